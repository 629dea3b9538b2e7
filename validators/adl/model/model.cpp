// Nothing is ever overwritten. The names and the assignments of one cell each form a list from the latest
// back, and a question picks from it what the aspect can see, the nearest context first.

#include "validators/adl/model/model.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <tuple>

namespace yamlx::adl {
namespace {

/// About what a hash table and the allocator spend on an entry.
constexpr std::size_t entry_size = 64;
constexpr std::size_t compiled_syntax_size = 2048;

/// Lower is nearer to the aspect. A plain assignment counts as made in the nearest object around both.
using Distance = std::tuple<std::size_t, bool, std::size_t>;

std::optional<Distance> distance_of(const Assignment& assignment, const Object& aspect) {
  const Object& context = *assignment.made_in;
  std::size_t level = 0;
  for (const Object* around = &aspect; around != nullptr; around = around->parent, ++level) {
    if (!assignment.is_contextual && context.is_within(*around)) return Distance{level, true, 0};
    if (assignment.is_contextual && around->is_a(context))
      return Distance{level, false, around->generation - context.generation};
  }
  return std::nullopt;
}

}  // namespace

bool Object::is_a(const Object& type) const {
  const Object* ancestor = this;
  while (ancestor->generation > type.generation) ancestor = ancestor->super;
  return ancestor == &type;
}

bool Object::is_within(const Object& outer) const {
  const Object* around = this;
  while (around != nullptr && around != &outer) around = around->parent;
  return around != nullptr;
}

std::string Object::path() const {
  if (name.empty()) return "an anonymous " + super->path();
  std::string text = name;
  for (const Object* around = parent; around != nullptr && around->parent != nullptr && !around->name.empty();
       around = around->parent) {
    text.insert(0, around->name + ".");
  }
  return text;
}

bool sees(const Object& aspect, const Object* context) {
  const Object* around = &aspect;
  while (context != nullptr && around != nullptr && !around->is_a(*context)) around = around->parent;
  return around != nullptr;
}

Model::Model(const Limits& limits) : limits_(limits) {
  Object& root = objects_.emplace_back(Object{.name = "TOP", .generation = 1});
  Object& object = objects_.emplace_back(Object{"Object", &root});
  root.super = built_ins_.object = &object;
  add_member(root, {object.name, &object});
  const auto declare = [this](const std::string& name, Object& parent, const Object& super) {
    Object& child = add_object(name, parent, super, {});
    add_member(parent, {name, &child});
    return &child;
  };
  built_ins_.regular_expression = declare("Regular Expression", root, object);
  built_ins_.reference = declare("Reference", root, object);
  built_ins_.syntax = declare("Syntax", object, *built_ins_.regular_expression);
}

void Model::end_built_ins() {
  for (Object& object : objects_) object.is_built_in = true;
  for (Assignment& assignment : assignments_) assignment.is_built_in = true;
  const auto find = [this](const Object& owner, std::string_view name) { return member(owner, name, top()); };
  const Object& string = *find(top(), "String");
  BuiltIns& known = built_ins_;
  known.is_sterile = find(top(), "Is Sterile");
  known.is_array = find(top(), "Is Array");
  known.true_value = find(top(), "True");
  known.false_value = find(top(), "False");
  known.number = find(top(), "Number");
  known.minimum = find(*known.number, "Minimum");
  known.maximum = find(*known.number, "Maximum");
  known.min_length = find(string, "Min Length");
  known.max_length = find(string, "Max Length");
  known.string_syntax = effective({&string, known.syntax}, top())->values.front().syntax;
  for (const char* const name : {"Name", "Parent", "Super", "Aspect"})
    known.fixed.push_back(find(top(), name));
}

Object& Model::add_object(std::string name, Object& parent, const Object& super, const Position& position) {
  std::size_t depth = 0;
  for (const Object* around = &parent; around != nullptr; around = around->parent) ++depth;
  limits_.check_depth(std::max(depth, super.generation), position);
  charge(sizeof(Object) + name.size(), position);
  return objects_.emplace_back(Object{std::move(name), &parent, &super, position, super.generation + 1});
}

void Model::add_member(Object& owner, Member member) {
  charge(sizeof member + member.name.size() + entry_size,
         member.object != nullptr ? member.object->position : owner.position);
  Member& added = members_.emplace_back(std::move(member));
  owner.members.push_back(&added);
  if (!added.name.empty()) added.earlier = std::exchange(last_members_[{&owner, added.name}], &added);
}

void Model::add_assignment(Assignment assignment) {
  for (const Value& value : assignment.values) charge(sizeof value + value.text.size(), value.position);
  charge(sizeof assignment + entry_size, assignment.values.front().position);
  Assignment& added = assignments_.emplace_back(std::move(assignment));
  added.earlier = std::exchange(last_assignments_[added.cell], &added);
}

Syntax& Model::add_syntax(text::Cursor& in) {
  charge(compiled_syntax_size, in.position());
  return syntaxes_.emplace_back(in);
}

const Member* Model::own_member(const Object& owner, std::string_view name, const Object& aspect) const {
  const auto last = owner.members.empty() ? last_members_.end() : last_members_.find({&owner, name});
  const Member* plain = nullptr;
  for (const Member* member = last == last_members_.end() ? nullptr : last->second; member != nullptr;
       member = member->earlier) {
    if (member->context != nullptr && sees(aspect, member->context)) return member;
    if (member->context == nullptr && plain == nullptr) plain = member;
  }
  return plain;
}

Object* Model::member(const Object& owner, std::string_view name, const Object& aspect) const {
  for (const Object* type = &owner; type != nullptr; type = type->super) {
    if (const Member* const found = own_member(*type, name, aspect)) return found->object;
  }
  return nullptr;
}

std::vector<const Member*> Model::members(const Object& owner, const Object& aspect) const {
  std::vector<const Member*> found;
  std::set<std::string_view> names;
  for (const Object* type = &owner; type != nullptr; type = type->super) {
    std::for_each(type->members.rbegin(), type->members.rend(), [&](const Member* member) {
      if (own_member(*type, member->name, aspect) == member && names.insert(member->name).second &&
          member->object != nullptr)
        found.push_back(member);
    });
  }
  std::reverse(found.begin(), found.end());
  return found;
}

const Assignment* Model::last_assignment(Cell cell) const {
  const auto last = last_assignments_.find(cell);
  return last == last_assignments_.end() ? nullptr : last->second;
}

const Assignment* Model::find_assignment(Cell cell, const Object& aspect,
                                         FunctionRef<bool(const Assignment&)> visit) const {
  for (const Object* type = cell.owner; type != nullptr; type = type->super) {
    if (const Assignment* const found = find_own_assignment({type, cell.variable}, aspect, visit))
      return found;
  }
  return cell.variable != nullptr ? find_assignment({cell.variable}, aspect, visit) : nullptr;
}

const Assignment* Model::find_own_assignment(Cell cell, const Object& aspect,
                                             FunctionRef<bool(const Assignment&)> visit) const {
  const Assignment* const last = last_assignment(cell);
  if (last == nullptr || (last->earlier == nullptr && !last->is_contextual))
    return last != nullptr && visit(*last) ? last : nullptr;
  std::vector<std::pair<Distance, const Assignment*>> seen;
  for (const Assignment* assignment = last; assignment != nullptr; assignment = assignment->earlier) {
    const std::optional<Distance> distance = assignment->is_shorthand
                                                 ? Distance{limits_.max_depth + 1, true, 0}
                                                 : distance_of(*assignment, aspect);
    if (distance) seen.emplace_back(*distance, assignment);
  }
  std::ranges::stable_sort(seen, {}, [](const auto& entry) { return entry.first; });
  const auto found = std::ranges::find_if(seen, [&visit](const auto& entry) { return visit(*entry.second); });
  return found == seen.end() ? nullptr : found->second;
}

const Assignment* Model::effective(Cell cell, const Object& aspect) const {
  return find_assignment(cell, aspect, [](const Assignment& /*assignment*/) { return true; });
}

void Model::charge(std::size_t bytes, const Position& position) {
  size_ += bytes;
  if (size_ > 2 * limits_.max_schema_size())
    throw InputError(codes::limit, position,
                     "this model is too large; --memory raises this limit, half of it");
}

std::size_t Model::Hash::operator()(const MemberKey& key) const {
  return std::hash<std::string_view>()(key.second) ^ std::hash<const Object*>()(key.first);
}

std::size_t Model::Hash::operator()(Cell cell) const {
  constexpr std::size_t odd = 0x9E3779B97F4A7C15;
  return std::hash<const Object*>()(cell.owner) ^ odd * std::hash<const Object*>()(cell.variable);
}

}  // namespace yamlx::adl
