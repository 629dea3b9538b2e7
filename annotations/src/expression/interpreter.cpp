#include "expression/interpreter.hpp"

#include "expander.hpp"
#include "expression/comparison.hpp"

namespace yamlx::annotations::expression {
namespace {

std::optional<Datum> field_of_loop(const LoopTurn& turn, std::string_view name) {
  if (name == "index") return datum_of_count(turn.index + 1);
  if (name == "index0") return datum_of_count(turn.index);
  if (name == "first") return turn.index == 0;
  return name == "last" ? std::optional<Datum>(turn.is_last) : std::nullopt;
}

/// The turn that a node stands for, if it is the name `loop`. A loop's own variable may have that name too.
const LoopTurn* turn_named_by(const Node& node, const Scopes& scopes) {
  const bool is_loop = node.kind == Node::Kind::Name && node.value.get<Text>().view == "loop";
  return is_loop && scopes.find_local("loop") == nullptr ? scopes.innermost_turn() : nullptr;
}

}  // namespace

Datum Interpreter::evaluate(const Node& node) {
  switch (node.kind) {
    case Node::Kind::Constant: return node.value;
    case Node::Kind::Name: return evaluate_name(node);
    case Node::Kind::Child: return evaluate_child(node);
    case Node::Kind::Calculation: {
      const Datum left = evaluate(node.operands[0]);
      const Datum right = evaluate(node.operands[1]);
      work_.point_at(node.offset);
      return calculate(work_, node.operation, left, right);
    }
    case Node::Kind::Not: return !work_.is_truthy(evaluate(node.operands[0]));
    case Node::Kind::Comparison: return evaluate_comparison(node);
    case Node::Kind::And:
    case Node::Kind::Or: return evaluate_logical(node);
    case Node::Kind::Call: return evaluate_call(node);
    default: return evaluate_other(node);
  }
}

std::optional<Value> Interpreter::locate(const Node& node) {
  if (node.kind == Node::Kind::Name)
    return turn_named_by(node, work_.expander().scopes()) == nullptr ? find_name(node) : std::nullopt;
  const std::optional<Value> owner = node.kind == Node::Kind::Child ? locate(node.operands[0]) : std::nullopt;
  if (!owner || owner->kind() == EventKind::Scalar) return std::nullopt;
  return work_.written_child(work_.read(*owner), evaluate(node.operands[1]));
}

std::optional<Value> Interpreter::find_name(const Node& name) {
  return work_.expander().lookup(work_.position()).find_name(name.value.get<Text>().view, name.path);
}

Datum Interpreter::evaluate_name(const Node& name) {
  work_.point_at(name.offset);
  if (const LoopTurn* const turn = turn_named_by(name, work_.expander().scopes())) {
    DictDraft loop(work_);
    for (const std::string_view field : {"index", "index0", "first", "last"})
      loop.set(Text{field}, *field_of_loop(*turn, field));
    return loop.finish();
  }
  if (const Value* const local = work_.expander().scopes().find_local(name.value.get<Text>().view))
    return work_.read(*local);
  const std::optional<Value> value = find_name(name);
  return value ? work_.read(*value) : work_.undefined(Absence::Kind::Name, name.value);
}

Datum Interpreter::evaluate_child(const Node& node) {
  const Node& owner_node = node.operands[0];
  const Node& key_node = node.operands[1];
  const Datum key = key_node.kind == Node::Kind::Constant ? key_node.value : evaluate(key_node);
  if (owner_node.kind == Node::Kind::Name && key.is<Text>()) {
    work_.point_at(node.offset);
    if (const std::optional<Datum> field = field_of_local(owner_node, key.get<Text>().view)) return *field;
  }
  const Datum owner = evaluate(owner_node);
  work_.point_at(node.offset);
  const Datum child = work_.child(owner, key);
  if (!child.is<Undefined>() || node.path.empty()) return child;
  const std::optional<Value> dotted_name =
      work_.expander().lookup(work_.position()).find_name(node.path, node.path);
  return dotted_name ? work_.read(*dotted_name) : child;
}

/// A quicker way to `item.key` and `loop.index`, which are most of what a loop reads.
std::optional<Datum> Interpreter::field_of_local(const Node& name, std::string_view key) {
  Expander& expander = work_.expander();
  const Value* const local = expander.scopes().find_local(name.value.get<Text>().view);
  if (local == nullptr) {
    const LoopTurn* const turn = turn_named_by(name, expander.scopes());
    if (turn == nullptr) return std::nullopt;
    if (const std::optional<Datum> field = field_of_loop(*turn, key)) return field;
    work_.refuse("a loop has only index, index0, first and last, since it streams");
  }
  if (local->kind() != EventKind::MappingStart) return std::nullopt;
  const std::optional<Value> field = expander.lookup(work_.position()).find_entry(*local, key);
  return field ? std::optional(work_.read(*field)) : std::nullopt;
}

/// The last operand of a comparison. In `k in m.keys()`, the mapping itself is searched, and no list is made.
Datum Interpreter::evaluate_container(const Node& operand) {
  const bool is_searched = operand.relation == Operator::In || operand.relation == Operator::NotIn;
  if (is_searched && operand.kind == Node::Kind::Call && operand.function->kind == Function::Kind::Method &&
      operand.function->name() == "keys") {
    const Datum owner = evaluate(operand.operands[0]);
    work_.point_at(operand.offset);
    if (!owner.is_dict()) work_.refuse_type("a mapping", owner);
    return owner;
  }
  return evaluate(operand);
}

bool Interpreter::evaluate_comparison(const Node& node) {
  Datum left = evaluate(node.operands[0]);
  for (const Node& operand : std::span(node.operands).subspan(1)) {
    const Datum right = &operand == &node.operands.back() ? evaluate_container(operand) : evaluate(operand);
    work_.point_at(node.offset);
    if (!compare(work_, operand.relation, left, right)) return false;
    left = right;
  }
  return true;
}

// The result is the operand that decides, which need not be a boolean.
Datum Interpreter::evaluate_logical(const Node& node) {
  for (const Node& operand : std::span(node.operands).first(node.operands.size() - 1)) {
    const Datum value = evaluate(operand);
    if (work_.is_truthy(value) == (node.kind == Node::Kind::Or)) return value;
  }
  return evaluate(node.operands.back());
}

Datum Interpreter::evaluate_call(const Node& node) {
  const Datum input = evaluate(node.operands[0]);
  const std::span<const Node> written = std::span(node.operands).subspan(1);
  std::array<Datum, 2> few;
  std::vector<Datum> many(written.size() > few.size() ? written.size() : 0);
  const std::span<Datum> values = many.empty() ? std::span(few).first(written.size()) : std::span(many);
  std::vector<std::string_view> keywords;
  for (std::size_t index = 0; index < written.size(); ++index) {
    values[index] = evaluate(written[index]);
    if (!written[index].keyword.empty()) keywords.push_back(written[index].keyword);
  }
  work_.point_at(node.offset);
  const Arguments arguments{values.first(values.size() - keywords.size()), keywords,
                            values.last(keywords.size())};
  return Invocation(work_, functions_, *node.function, input, arguments).run();
}

Datum Interpreter::evaluate_other(const Node& node) {
  if (node.kind == Node::Kind::Choice) {
    if (work_.is_truthy(evaluate(node.operands[0]))) return evaluate(node.operands[1]);
    if (node.operands.size() > 2) return evaluate(node.operands[2]);
    work_.point_at(node.offset);
    return work_.undefined(Absence::Kind::NoElse, Text{R"(this condition is false, and there is no "else")"});
  }
  ListDraft values(work_);
  for (const Node& operand : node.operands) values.add(evaluate(operand));
  work_.point_at(node.offset);
  const std::vector<Datum>& operands = values.items();
  if (node.kind == Node::Kind::List) return values.finish();
  if (node.kind == Node::Kind::Slice)
    return slice_of(work_, operands[0], operands[1], operands[2], operands[3]);
  if (node.kind == Node::Kind::Sign) {
    if (!operands[0].is_number()) work_.refuse_type("a number after a sign", operands[0]);
    return calculate(work_, Operator::Multiply, operands[0],
                     std::int64_t{node.operation == Operator::Add ? 1 : -1});
  }
  DictDraft dict(work_);
  for (std::size_t key = 0; key < operands.size(); key += 2) dict.set(operands[key], operands[key + 1]);
  return dict.finish();
}

}  // namespace yamlx::annotations::expression
