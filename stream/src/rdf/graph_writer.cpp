#include "rdf/graph_writer.hpp"

#include <charconv>
#include <limits>

#include "yamlx/stream/rdf_terminals.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

Multiplicity next_after(Multiplicity first) {
  return first == Multiplicity::ListFirst ? Multiplicity::ListNext : first;
}

/// Makes a link to ".../7" a run of one.
bool start_run(Statement& link) {
  const std::string_view digits = link.text.substr(link.text.rfind('/') + 1);
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  if (error != std::errc() || end != digits.end() || (digits[0] == '0' && digits.size() > 1)) return false;
  link.text.remove_suffix(digits.size());
  link.head.number = number;
  link.head.run_length = 1;
  return true;
}

/// The listed datatypes are those whose literals a writer may put bare, so they need a form that allows it.
Term datatype_of(const RdfNode& literal) {
  if (literal.datatype.empty()) return Term::XsdString;
  if (literal.datatype == xsd_boolean && (literal.text == "true" || literal.text == "false"))
    return Term::XsdBoolean;
  const terminals::Numeral numeral = terminals::numeral(literal.text);
  const std::string_view digits = literal.text.substr(literal.text.starts_with('-') ? 1 : 0);
  const bool is_bare_integer = numeral.size == literal.text.size() && numeral.datatype == xsd_integer &&
                               is_digit(digits[0]) && (digits[0] != '0' || digits.size() == 1);
  return literal.datatype == xsd_integer && is_bare_integer ? Term::XsdInteger : Term::Unlisted;
}

}  // namespace

std::string blank_node_id(std::string_view label) {
  if (label.starts_with('-')) return "_:anon" + std::string(label);
  return (label.starts_with("anon") || label.starts_with("cell") ? "_:anon_" : "_:") + std::string(label);
}

GraphWriter::GraphWriter(Output& output, const Terms& terms, MemoryBudget& budget)
    : RdfWriter(output),
      terms_(terms),
      held_(budget),
      deferred_(budget),
      resolved_(budget),
      resolved_iris_(budget) {}

void GraphWriter::write(std::span<const Triple> triples) {
  for (const Triple& triple : triples) {
    switch (triple.kind) {
      case TripleKind::Literal:
      case TripleKind::Constant:
      case TripleKind::Link:
      case TripleKind::Forward: hold(triple); break;
      case TripleKind::NodeStart:
      case TripleKind::RootStart: open(triple); break;
      case TripleKind::NodeEnd: close(triple.text); break;
      case TripleKind::Predicate: unlisted_predicate_ = triple.text; break;
      case TripleKind::Resolution:
        resolved_.append(bytes_of(Resolved{resolved_iris_.size(), triple.text.size()}));
        if (!triple.text.empty()) resolved_iris_.append(triple.text);
        break;
      case TripleKind::DocumentStart: start_document(triple.text); break;
      case TripleKind::DocumentEnd: write_deferred(); break;
      case TripleKind::ValuesEnd:
      case TripleKind::Unmapped: break;
    }
  }
}

void GraphWriter::add_prefix(std::string_view name, std::string_view iri) {
  end_rdf_subject();
  declare_prefix(name, iri);
}

void GraphWriter::add(const RdfStatement& statement) {
  const RdfNode& object = statement.object;
  std::string_view subject = statement.subject.text;
  if (statement.subject.kind == NodeKind::Blank) subject = object_ = blank_node_id(subject);
  if (subject != rdf_subject_) {
    end_rdf_subject();
    start_description(rdf_subject_ = subject);
  }
  const Term predicate = statement.predicate == rdf_type ? Term::RdfType : Term::Unlisted;
  Statement written{
      {TripleKind::Link, Multiplicity::Several, predicate, Term::Unlisted}, object.text, statement.predicate};
  if (object.kind == NodeKind::Blank) written.text = object_ = blank_node_id(object.text);
  if (object.kind == NodeKind::Iri && predicate == Term::RdfType) written.head.kind = TripleKind::Constant;
  if (object.kind == NodeKind::Literal) {
    written.head.kind = TripleKind::Literal;
    written.head.object = datatype_of(object);
  }
  unlisted_object_ = object.kind == NodeKind::Literal ? object.datatype : object.text;
  language_ = object.language;
  put(written);
  language_ = {};
}

void GraphWriter::end_rdf_subject() {
  if (!rdf_subject_.empty()) end_description();
  rdf_subject_.clear();
}

void GraphWriter::hold(const Triple& triple) {
  Statement statement{{triple.kind, triple.multiplicity, triple.predicate, triple.object}, triple.text};
  if (triple.predicate == Term::Unlisted) statement.unlisted_predicate = unlisted_predicate_;
  if (triple.kind == TripleKind::Forward) {
    statement.head.number = forwards_++;
    open_.back().has_forward = true;
  }
  open_.back().run.reset();
  held_.push(statement);
}

void GraphWriter::open(const Triple& start) {
  OpenNode& node = open_.emplace_back();
  node.start = held_.size();
  if (start.kind == TripleKind::RootStart) return;
  node.edge = {TripleKind::Link, start.multiplicity, start.predicate};
  if (start.predicate == Term::Unlisted) node.unlisted_predicate = unlisted_predicate_;
}

void GraphWriter::close(std::string_view iri) {
  const OpenNode node = std::move(open_.back());
  open_.pop_back();
  node.has_forward ? defer(iri, node.start) : describe(iri, held_, node.start, held_.size());
  held_.truncate(node.start);
  if (node.edge) hold_edge({*node.edge, iri, node.unlisted_predicate});
}

// The items of a sequence mostly have automatic IDs. As a run, any number of them take the same room.
void GraphWriter::hold_edge(Statement edge) {
  std::optional<std::uint64_t>& run = open_.back().run;
  const bool is_run = start_run(edge);
  if (is_run && run && extend_run(*run, edge)) return;
  run = is_run ? std::optional(held_.size()) : std::nullopt;
  held_.push(edge);
}

bool GraphWriter::extend_run(std::uint64_t offset, const Statement& next) {
  std::uint64_t end = offset;
  Statement run = held_.read(end);
  if (next.head.number != run.head.number + run.head.run_length || next.text != run.text ||
      next.head.multiplicity != next_after(run.head.multiplicity) ||
      predicate_of(next) != predicate_of(run) ||
      run.head.run_length == std::numeric_limits<std::uint32_t>::max()) {
    return false;
  }
  ++run.head.run_length;
  held_.replace_head(offset, run.head);
  return true;
}

// Each deferred description starts with its subject and its size.
void GraphWriter::defer(std::string_view subject, std::uint64_t start) {
  deferred_.push({{.kind = TripleKind::RootStart, .number = held_.size() - start}, subject});
  while (start < held_.size()) deferred_.push(held_.read(start));
}

void GraphWriter::write_deferred() {
  std::string subject;
  for (std::uint64_t offset = 0; offset < deferred_.size();) {
    const Statement start = deferred_.read(offset);
    subject = start.text;
    describe(subject, deferred_, offset, offset + start.head.number);
    offset += start.head.number;
  }
  deferred_.truncate(0);
  resolved_.truncate(0);
  resolved_iris_.truncate(0);
  forwards_ = 0;
}

[[gnu::always_inline]] inline void GraphWriter::put_in_order(const Statement& statement) {
  if (unwritten_subject_) start_description(*std::exchange(unwritten_subject_, std::nullopt));
  const Multiplicity multiplicity = statement.head.multiplicity;
  const bool was_in_list = std::exchange(is_in_list_, is_in_list(multiplicity));
  if (was_in_list && multiplicity != Multiplicity::ListNext) end_list();
  if (was_in_list || multiplicity != Multiplicity::ListNext) return put(statement);
  Statement first = statement;  // those before it led nowhere
  first.head.multiplicity = Multiplicity::ListFirst;
  put(first);
}

void GraphWriter::describe(std::string_view subject, StatementStack& stack, std::uint64_t offset,
                           std::uint64_t end) {
  unwritten_subject_ = subject;
  while (offset < end) {
    const Statement statement = stack.read(offset);
    if (statement.head.run_length != 0) {
      put_run(statement);
    } else if (statement.head.kind == TripleKind::Forward) {
      put_forward(statement);
    } else {
      put_in_order(statement);
    }
  }
  if (std::exchange(is_in_list_, false)) end_list();
  if (!unwritten_subject_) end_description();
}

void GraphWriter::put_run(Statement run) {
  const std::string_view stem = run.text;
  for (std::uint32_t index = 0; index < run.head.run_length; ++index) {
    run.text = object_.assign(stem).append(std::to_string(run.head.number + index));
    put_in_order(run);
    run.head.multiplicity = next_after(run.head.multiplicity);
  }
}

void GraphWriter::put_forward(Statement forward) {
  const auto resolved = resolved_.load<Resolved>(forward.head.number * sizeof(Resolved));
  if (resolved.size == 0) {
    if (forward.head.multiplicity != Multiplicity::ListNext && std::exchange(is_in_list_, false)) end_list();
    return;
  }
  forward.head.kind = TripleKind::Link;
  forward.text = resolved_iris_.view(resolved.offset, resolved.size, object_);
  put_in_order(forward);
}

}  // namespace yamlx
