// A failure is followed depth first, with a stack of its own, into the shapes that a value fails. Nodes are
// told apart by their terms, since the log may have been cut back between two findings.

#include "validators/shacl/check/reporter.hpp"

#include <algorithm>

#include "validators/graph/witnesses.hpp"

namespace yamlx::shacl {
namespace {

bool is_error(const Result& result) {
  return (result.outer != nullptr ? result.outer : result.shape)->is_violation;
}

bool tells_kind(const Constraint& constraint) {
  return constraint.component == Component::Class || constraint.component == Component::Datatype ||
         constraint.component == Component::NodeKind;
}

}  // namespace

void Reporter::set_scope(graph::Scope data) {
  scope_ = std::move(data);
  wording_.reset();
}

void Reporter::report(const Reached& focus, Handle<Node> holder, const Position& position,
                      const Shape& shape) {
  target_position_ = position;
  const Result start{.focus = focus, .shape = &shape, .holder = holder};
  std::string key = "target" + std::string(bytes_of(shape.number));
  append_identity(key, focus);
  if (reported_.insert(key, true)) return;
  ++targets_;
  parts_.evaluator.recursion().below(focus.node, shape, [&] {
    push_faults(start);
    for (std::uint64_t steps = 0; tasks_.size() > 0; ++steps) {
      if (steps > parts_.max_search) refuse_long_search(position, "listing the results");
      const auto result = tasks_.load<Result>(tasks_.size() - sizeof(Result));
      tasks_.truncate(tasks_.size() - sizeof(Result));
      take(result);
    }
  });
}

void Reporter::push_faults(Result next) {
  if (!is_first_visit(next)) return;
  std::uint64_t low = tasks_.size();
  parts_.evaluator.find_faults(next.focus, position_of(next.focus.arc), *next.shape, [&](const Fault& fault) {
    next.fault = fault;
    tasks_.append(bytes_of(next));
    return true;
  });
  for (std::uint64_t high = tasks_.size(); high > low + sizeof next; low += sizeof next) {
    high -= sizeof next;
    const auto first = tasks_.load<Result>(low);
    tasks_.write(low, bytes_of(tasks_.load<Result>(high)));
    tasks_.write(high, bytes_of(first));
  }
}

// SHACL repeats the results of a property shape for each way that leads to it, so only a cycle ends those.
bool Reporter::is_first_visit(const Result& visit) {
  if (parts_.detail == Detail::Results && !visit.shape->is_recursive) return true;
  std::string key = "visit" + std::string(bytes_of(visit.shape->number));
  if (parts_.detail == Detail::Results) key += bytes_of(targets_);
  if (visit.outer != nullptr) key += is_error(visit) ? 'e' : 'w';
  append_identity(key.append(1, ' '), visit.focus);
  return !reported_.insert(key, true);
}

// A literal that is wrong in two places is one node to SHACL, but two mistakes to its author.
void Reporter::append_identity(std::string& key, const Reached& reached) {
  if (!exists(reached.node)) return;
  const RdfNode term = parts_.graph.term_of(reached.node, scratch_);
  graph::append_identity(key, term);
  if (parts_.detail == Detail::Causes && term.kind == NodeKind::Literal)
    key += bytes_of(position_of(reached.arc));
}

void Reporter::take(const Result& result) {
  const std::vector<const Shape*> inner = shapes_with_cause(result.fault);
  if (inner.empty()) return add_finding(result);
  Result next = result;
  next.focus = result.fault.value;
  if (result.shape->path) {
    next.holder = result.focus.node;
    next.role = result.shape;
  }
  if (next.outer == nullptr && result.fault.constraint->component != Component::Property)
    next.outer = result.shape;
  for (std::size_t left = inner.size(); left > 0; --left) {
    next.shape = inner[left - 1];
    push_faults(next);
  }
}

// Where a recursion has a negation, a value's verdict depends on the way to it, and so has no cause of its
// own.
std::vector<const Shape*> Reporter::shapes_with_cause(const Fault& fault) {
  const Constraint& constraint = *fault.constraint;
  if (constraint.component == Component::Property) return constraint.shapes;
  if (parts_.detail == Detail::Results ||
      std::ranges::count(constraint.shapes, Method::OnTrail, &Shape::method) > 0)
    return {};
  const Position position = position_of(fault.value.arc);
  const Focus value{fault.value.node, position};
  std::vector<const Shape*> failed;
  if (constraint.component == Component::Node || constraint.component == Component::And) {
    std::ranges::copy_if(constraint.shapes, std::back_inserter(failed),
                         [&](const Shape* shape) { return !parts_.evaluator.conforms(value, *shape); });
  } else if (constraint.component == Component::Or || constraint.component == Component::Xone) {
    if (const Shape* const meant = meant_alternative(value, constraint)) failed.push_back(meant);
  }
  return failed;
}

/// The only one whose class, datatype and kind of node the value has, if the value fails it.
const Shape* Reporter::meant_alternative(const Focus& value, const Constraint& alternatives) {
  const Shape* meant = nullptr;
  for (const Shape* const shape : alternatives.shapes) {
    const auto excludes = [&](const Constraint& constraint) {
      const bool has_datatype =
          constraint.component == Component::Datatype &&
          parts_.graph.term_of(value.node, scratch_).datatype == constraint.parameter.text;
      return tells_kind(constraint) && !has_datatype && !parts_.evaluator.accepts(value, constraint);
    };
    if (!shape->path && std::ranges::any_of(shape->constraints, excludes)) continue;
    if (meant != nullptr) return nullptr;
    meant = shape;
  }
  const bool tells = meant != nullptr && !meant->path && std::ranges::any_of(meant->constraints, tells_kind);
  return tells && !parts_.evaluator.conforms(value, *meant) ? meant : nullptr;
}

void Reporter::add_finding(const Result& result) {
  const Constraint& constraint = *result.fault.constraint;
  const Handle<Arc> site = site_of(result);
  Diagnostic finding{facts_of(constraint.component).code, position_of(site)};
  finding.severity = is_error(result) ? Severity::Error : Severity::Warning;
  if (parts_.detail == Detail::Causes) {
    std::string key = std::string(name_of(finding.severity))
                          .append(bytes_of(constraint.position))
                          .append(bytes_of(finding.position));
    for (const Reached& part : {result.focus, result.fault.value, result.fault.other})
      append_identity(key, part);
    if (reported_.insert(key, true)) return;
  }
  if (finding.severity == Severity::Warning || parts_.findings.shows_errors()) {
    if (!wording_) wording_.emplace(parts_.shapes, parts_.graph, scope_);
    finding.message = wording_->message(result);
    finding.path = parts_.graph.path_of(site, parts_.mapping);
    finding.notes.push_back({constraint.position, wording_->rule(*result.shape)});
    graph::add_note_on_witness(
        finding, std::max({result.focus.count, result.fault.value.count, result.fault.other.count}));
    if (parts_.detail == Detail::Results)
      finding.shacl_result = wording_->statements(result, finding.message);
  }
  parts_.findings.report(finding);
}

// A fault of a value is where that is named, and one of a node's triples as a whole is where it is described.
Handle<Arc> Reporter::site_of(const Result& result) const {
  const Fault& fault = result.fault;
  if (fault.constraint->component == Component::Closed) return fault.other.arc;
  if (exists(fault.value.arc)) return fault.value.arc;
  const Handle<Arc> description = parts_.graph.get(result.focus.node).site;
  return exists(description) ? description : result.focus.arc;
}

Position Reporter::position_of(Handle<Arc> site) const {
  return exists(site) ? parts_.graph.get(site).position : target_position_;
}

}  // namespace yamlx::shacl
