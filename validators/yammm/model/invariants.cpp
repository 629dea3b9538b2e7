// Resolves the names in invariants, prepares their patterns and datatypes, and notes which fields they read.

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "validators/values/go_pattern.hpp"
#include "validators/yammm/invariants/evaluator.hpp"
#include "validators/yammm/invariants/functions.hpp"
#include "validators/yammm/model/compiled.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {
namespace {

using Kind = Expression::Kind;

class InvariantCompiler {
 public:
  InvariantCompiler(CompiledModel& compiled, Invariant& invariant, const std::vector<const Record*>& users,
                    DiagnosticSink& problems)
      : compiled_(compiled), invariant_(invariant), users_(users), problems_(problems) {}

  void compile() {
    Scanner in(invariant_.source->expression.text, invariant_.source->expression.position);
    invariant_.expression = parse_expression(in, compiled_.limits);
    if (!in.rest().empty()) in.refuse("the end of the expression");
    resolve(invariant_.expression);
  }

 private:
  void resolve(Expression& expression) {
    if (expression.kind == Kind::Slice && is_constant_datatype(expression)) return make_datatype(expression);
    for (Expression& operand : expression.operands) {
      const std::size_t outer = variables_.size();
      if (expression.kind == Kind::Call && &operand == &expression.operands.back()) open_block(expression);
      resolve(operand);
      variables_.resize(outer);
    }
    invariant_.reads_all |= expression.kind == Kind::Self;
    if (expression.kind == Kind::Member) resolve_member(expression);
    compiled_.reads_ids_of_parts |=
        expression.kind == Kind::Member && (expression.text == "id" || expression.operands.size() > 1);
    if (expression.kind == Kind::Name) resolve_name(expression);
    if (expression.kind == Kind::Regexp)
      make_constant(expression, &compiled_.patterns.emplace_back(
                                    values::go_pattern(expression.text, expression.position)));
    if (expression.kind == Kind::Variable && !expression.variable)
      warn(expression, "no block around it sets " + expression.text + ", so it is nil");
  }

  /// The last parameter is the receiver or one of its items.
  void open_block(const Expression& call) {
    const std::size_t parameters = call.function->parameters.value_or(0);
    const Record* const receiver = parameters > 0 ? record_of(call.operands.front()) : nullptr;
    variables_.resize(variables_.size() + parameters);
    if (parameters > 0) variables_.back() = receiver;
  }

  /// That of a value, or of its items, where that is plain to see. Else null.
  [[nodiscard]] const Record* record_of(const Expression& value) const {
    if (value.kind == Kind::Variable && value.variable) return variables_[*value.variable];
    if (value.kind == Kind::Slice) return record_of(value.operands.front());
    if (value.kind == Kind::Self) return users_.front();
    const Record* owner = value.kind == Kind::Name ? users_.front() : nullptr;
    if (value.kind == Kind::Member && value.operands.size() == 1) owner = record_of(value.operands.front());
    const std::optional<std::size_t> slot = owner != nullptr ? owner->slot_of(value.symbol) : std::nullopt;
    return slot ? owner->fields[*slot].record : nullptr;
  }

  void resolve_member(Expression& member) {
    const Record* const owner = record_of(member.operands.front());
    const bool may_be_association = owner == nullptr || owner->target != nullptr;
    if (member.operands.size() > 1) {
      invariant_.reads_targets |= may_be_association;
      compiled_.asks_targets_anything |= may_be_association;
      return;
    }
    member.symbol = compiled_.symbol_of(member.text);
    if (owner != nullptr && owner->slot_of(member.symbol)) return;
    if (may_be_association) {
      invariant_.reads_targets = true;
      compiled_.asked_of_targets.insert(member.symbol);
    }
    check_that_some_have(member, owner);
  }

  /// A target and $self may be of a subtype, and what is not plain to see may be of any type.
  void check_that_some_have(const Expression& member, const Record* owner) {
    const bool is_self = member.operands.front().kind == Kind::Self;
    const auto may_be_asked = [&](const Record& record) {
      if (owner == nullptr || owner == &record) return record.kind != Record::Kind::Document;
      return is_self ? std::ranges::count(users_, &record) > 0
                     : std::ranges::count(record.scopes, owner->target, &Scope::type) > 0;
    };
    SpellingGuess guess(member.text);
    for (const Record& record : compiled_.records) {
      if (!may_be_asked(record)) continue;
      if (record.slot_of(member.symbol)) return;
      for (const Field& field : record.fields) guess.consider(field.name);
    }
    std::string subject = owner == nullptr ? "no type or association has a" : owner->name + " has no";
    if (owner != nullptr && owner->target != nullptr)
      subject = fmt::format("neither {} nor its target {} has a", owner->name, owner->target->name);
    warn(member, fmt::format("{} key {}, so it is nil{}", subject, in_quotes(member.text), guess.hint()));
  }

  static bool is_constant_datatype(const Expression& slice) {
    const Expression& name = slice.operands.front();
    return name.kind == Kind::Name && Datatype::is_built_in(name.text) &&
           std::ranges::all_of(std::span(slice.operands).subspan(1), [](const Expression& operand) {
             return operand.kind == Kind::Constant || operand.kind == Kind::String;
           });
  }

  void make_datatype(Expression& slice) {
    DatatypeName name{{slice.operands.front().text, slice.operands.front().position}};
    for (const Expression& operand : std::span(slice.operands).subspan(1)) {
      name.arguments.push_back(
          argument_of(operand.kind == Kind::String ? Value(std::string_view(operand.text)) : operand.constant,
                      operand.position));
    }
    make_constant(slice, static_cast<const Datatype*>(&compiled_.datatypes.emplace_back(name)));
  }

  void resolve_name(Expression& name) {
    if (Datatype::is_built_in(name.text)) {
      return make_constant(name, static_cast<const Datatype*>(&compiled_.datatypes.emplace_back(
                                     DatatypeName{{name.text, name.position}})));
    }
    name.symbol = compiled_.symbol_of(name.text);
    invariant_.names.push_back(name.symbol);
    if (std::ranges::any_of(users_,
                            [&name](const Record* user) { return user->slot_of(name.symbol).has_value(); }))
      return;
    if (const auto alias = compiled_.aliases.find(name.text); alias != compiled_.aliases.end())
      return make_constant(name, alias->second);
    SpellingGuess guess(name.text);
    for (const Field& field : users_.front()->fields) guess.consider(field.name);
    warn(name,
         "there is no property or relationship " + in_quotes(name.text) + ", so it is nil" + guess.hint());
  }

  static void make_constant(Expression& expression, const Value& value) {
    expression = {.position = expression.position, .constant = value};
  }

  void warn(const Expression& expression, std::string message) {
    problems_.report(warning(codes::unknown_name, expression.position, std::move(message)));
  }

  CompiledModel& compiled_;
  Invariant& invariant_;
  const std::vector<const Record*>& users_;
  DiagnosticSink& problems_;
  std::vector<const Record*> variables_;
};

void mark_read_fields(Record& record, const Invariant& invariant) {
  for (Field& field : record.fields) field.is_read |= invariant.reads_all;
  for (const Symbol name : invariant.names) {
    if (const std::optional<std::size_t> slot = record.slot_of(name)) record.fields[*slot].is_read = true;
  }
}

/// Marks what has to outlive an instance, because an invariant may read it through an association.
void mark_shared_fields(CompiledModel& compiled) {
  std::set<const Record*> targets;
  for (const Record& record : compiled.records) targets.insert(record.target);
  for (Record& record : compiled.records) {
    if (std::ranges::none_of(record.scopes,
                             [&targets](const Scope& scope) { return targets.contains(scope.type); }))
      continue;
    for (std::size_t slot = 0; slot < record.fields.size(); ++slot) {
      Field& field = record.fields[slot];
      const auto& asked = compiled.asked_of_targets;
      if (!compiled.asks_targets_anything && !asked.contains(field.symbol) &&
          !(field.relationship && asked.contains(*field.relationship)))
        continue;
      field.is_read = true;
      record.shared_slots.push_back(slot);
    }
  }
}

}  // namespace

void compile_invariants(CompiledModel& compiled, DiagnosticSink& problems) {
  std::map<const Invariant*, std::vector<const Record*>> users;
  for (const Record& record : compiled.records) {
    for (const Invariant* const invariant : record.invariants) users[invariant].push_back(&record);
  }
  for (Invariant& invariant : compiled.invariants) {
    try {
      InvariantCompiler(compiled, invariant, users.at(&invariant), problems).compile();
    } catch (const InputError& error) {
      problems.report(error.diagnostic());
    }
    for (const Record* const user : users.at(&invariant))
      mark_read_fields(compiled.records[user->number], invariant);
  }
  mark_shared_fields(compiled);
}

}  // namespace yamlx::yammm
