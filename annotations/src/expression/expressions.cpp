#include "expression/expressions.hpp"

#include "expander.hpp"
#include "expression/placement.hpp"
#include "expression/spelling.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::annotations::expression {
namespace {

/// For an undefined name or key, which may be written as YAML would have it.
std::string_view hint_for_word(std::string_view expression, std::size_t offset) {
  const std::string_view rest = expression.substr(offset);
  const std::string_view after(
      std::ranges::find_if(rest,
                           [](char byte) { return !is_letter(byte) && !is_digit(byte) && byte != '_'; }),
      rest.end());
  if (rest.starts_with("null") && rest.size() == after.size() + 4) return "; null is written none";
  if (after.size() < 2 || after[0] != '-' || !is_letter(after[1])) return {};
  return R"(; "-" subtracts, so write a key with it as in a['b-c'], and give such a name another with @@let)";
}

}  // namespace

Style style_for(std::string_view text) {
  if (text.find('\n') != std::string_view::npos) return Style::Literal;
  return is_string_to_every_reader(text) ? Style::Plain : Style::DoubleQuoted;
}

Expressions::Expressions(Expander& expander)
    : expander_(expander), work_(expander), functions_(expander.context().limits()) {}

Written Expressions::compile(const Event& scalar, std::size_t start, std::size_t size,
                             std::string_view hint) {
  const std::string_view text = scalar.text.substr(start, size);
  try {
    return {compiled(text, scalar.position), scalar, start};
  } catch (const Mistake& mistake) {
    refuse({nullptr, scalar, start}, mistake, mistake.offset == text.size() ? hint : "");
  }
}

bool Expressions::is_well_formed(std::string_view text, const Position& position) try {
  return compiled(text, position) != nullptr;
} catch (const Mistake&) {
  expander_.meter().count({}, position, 64 * ExpansionMeter::slow);  // to throw takes that long
  return false;
}

std::shared_ptr<const Expression> Expressions::compiled(std::string_view text, const Position& position) {
  if (const auto known = by_text_.find(text); known != by_text_.end()) return known->second;
  expander_.meter().count(text, position, 4 * ExpansionMeter::slow);
  auto expression = std::make_shared<const Expression>(text, functions_, work_.limits(), position);
  cached_size_ += text.size();
  if (cached_size_ > 2 * Expression::longest) {
    by_text_.clear();
    cached_size_ = text.size();
  }
  by_text_.emplace(expression->text(), expression);
  return expression;
}

void Expressions::refuse(const Written& written, const Mistake& mistake, std::string_view hint) const {
  Event scalar = written.scalar;
  scalar.position.origin = expander_.origin();
  throw InputError(codes::expression,
                   position_in_scalar(expander_.context().origins(), scalar, written.start + mistake.offset),
                   mistake.message + std::string(hint));
}

template <typename Work>
auto Expressions::run(const Written& written, const Work& work) {
  const Position& position = written.scalar.position;
  const Workspace::Session session(work_, {position.line, position.column, expander_.origin()});
  work_.count(4 * written.expression->text().size());
  try {
    return work(written.expression->root());
  } catch (const Mistake& mistake) {
    refuse(written, mistake,
           mistake.is_about_undefined ? hint_for_word(written.expression->text(), mistake.offset) : "");
  }
}

bool Expressions::is_truthy(const Written& written) {
  return run(written, [this](const Node& root) { return work_.is_truthy(interpreter_.evaluate(root)); });
}

bool Expressions::is_truthy(const Value& value) try {
  const Workspace::Session session(work_, value.position());
  return work_.is_truthy(work_.read(value));
} catch (const Mistake& mistake) {
  throw InputError(codes::expression, value.position(), mistake.message);
}

bool Expressions::is_path_from_nowhere(const Written& written) {
  const Node* start = &written.expression->root();
  while (start->kind == Node::Kind::Child) start = start->operands.data();
  return start->kind == Node::Kind::Name &&
         run(written, [&](const Node& /*root*/) { return interpreter_.evaluate(*start).is<Undefined>(); });
}

bool Expressions::append_text(const Written& written, std::string& text, bool tolerates_undefined) {
  return run(written, [&](const Node& root) {
    const std::optional<Value> node = interpreter_.locate(root);
    std::string scratch;
    if (const std::optional<std::string_view> as_written =
            node ? Losses::ordinary_text_of(*node, scratch) : std::nullopt) {
      text += *as_written;
      return true;
    }
    try {
      const Datum value = interpreter_.evaluate(root);
      work_.point_at(0);
      text += text_of(work_, value);
      return true;
    } catch (const Mistake& mistake) {
      if (!tolerates_undefined || !mistake.is_about_undefined) throw;
      return false;
    }
  });
}

void Expressions::give(const Written& written, Layout layout) {
  run(written, [&](const Node& root) {
    if (const std::optional<Value> node = interpreter_.locate(root))
      return expander_.emitter().emit_copy(node->node(), {.position = work_.position(), .layout = layout});
    emit(interpreter_.evaluate(root), layout, 0);
  });
}

void Expressions::emit(const Datum& datum, Layout layout, std::size_t depth) {
  if (!datum.is_list() && !datum.is_dict()) return emit_scalar(datum, layout);
  work_.check_depth(depth);
  Emitter& emitter = expander_.emitter();
  const Position position = work_.position();
  if (datum.is<WrittenList>() || datum.is<WrittenDict>()) {
    const Value node =
        work_.value_at(datum.is_list() ? datum.get<WrittenList>().handle : datum.get<WrittenDict>().handle);
    if (node.node().has_tag()) emitter.emit({node.tag(), position, EventKind::Tag});
  }
  const auto emit_child = [&](const Datum& child) {
    emit(child, {}, depth + 1);
    return true;
  };
  emitter.emit(
      {{}, position, datum.is_list() ? EventKind::SequenceStart : EventKind::MappingStart, Style::Block});
  if (datum.is_list()) {
    work_.scan(datum, emit_child);
  } else {
    work_.scan_entries(
        datum, [&](const Datum& key, const Datum& value) { return emit_child(key) && emit_child(value); });
  }
  emitter.emit(
      {{}, position, datum.is_list() ? EventKind::SequenceEnd : EventKind::MappingEnd, Style::Block});
}

void Expressions::emit_scalar(const Datum& datum, Layout layout) {
  work_.require_defined(datum);
  Emitter& emitter = expander_.emitter();
  Event event{"null", work_.position(), EventKind::Scalar, Style::Plain, {}, layout};
  std::string number;
  if (const Text* const text = datum.get_if<Text>()) {
    work_.note_taken_as_string(datum);
    if (text->has(Remark::Kind::Tag))
      emitter.emit(
          {text->remark->tag, event.position, EventKind::Tag, {}, {}, std::exchange(event.layout, {})});
    event.text = text->view;
    event.style = style_for(text->view);
  } else if (datum.is<double>()) {
    event.text = number = yaml_float(datum.get<double>());
  } else if (!datum.is<Null>()) {
    event.text = text_of(work_, datum);
  }
  emitter.emit(event);
}

}  // namespace yamlx::annotations::expression
