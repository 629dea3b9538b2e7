#pragma once

// The objects, and what has been said of them. Each name and each assignment knows the context that it was
// made in. Each question is asked from an *aspect*, which sees the contexts around it and their supertypes.

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "validators/adl/model/syntax.hpp"
#include "yamlx/stream/function_ref.hpp"

namespace yamlx::adl {

struct Object;

/// A child under its name, or an alias.
struct Member {
  std::string name;                 ///< empty for an anonymous child
  Object* object = nullptr;         ///< null if the name is hidden
  const Object* context = nullptr;  ///< null unless it is contextual
  const Member* earlier = nullptr;  ///< of the same owner and name
};

struct Object {
  std::string name;
  Object* parent = nullptr;
  const Object* super = nullptr;
  Position position{};
  std::size_t generation = 0;  ///< how many supertypes it has
  bool is_array = false;
  bool is_built_in = false;
  std::vector<const Member*> members{};

  /// An object is of its own type, and within itself.
  [[nodiscard]] bool is_a(const Object& type) const;
  [[nodiscard]] bool is_within(const Object& outer) const;

  /// From TOP. For an anonymous one, a description.
  [[nodiscard]] std::string path() const;
};

struct Value {
  std::string text{};  ///< a string's is without its quotes and escapes
  Object* object = nullptr;
  Syntax* syntax = nullptr;
  Position position{};
};

/// Where a value is kept: a variable in an object that has it, or without `variable` the object itself.
struct Cell {
  const Object* owner = nullptr;
  const Object* variable = nullptr;

  [[nodiscard]] const Object& declaration() const { return variable != nullptr ? *variable : *owner; }
  friend bool operator==(Cell, Cell) = default;
};

struct Assignment {
  Cell cell;
  const Object* made_in = nullptr;
  bool is_contextual = false;
  bool is_final = false;
  bool is_shorthand = false;  ///< the target of "->" or "=>"
  bool is_built_in = false;
  std::vector<Value> values{};
  const Assignment* earlier = nullptr;  ///< to the same cell
};

/// Those that the language or the parameters give a meaning. They are null until they have been read.
struct BuiltIns {
  const Object* object = nullptr;
  const Object* regular_expression = nullptr;
  const Object* reference = nullptr;
  const Object* syntax = nullptr;
  const Object* is_sterile = nullptr;
  const Object* is_array = nullptr;
  const Object* true_value = nullptr;
  const Object* false_value = nullptr;
  const Object* number = nullptr;
  const Object* minimum = nullptr;
  const Object* maximum = nullptr;
  const Object* min_length = nullptr;
  const Object* max_length = nullptr;
  const Syntax* string_syntax = nullptr;
  std::vector<const Object*> fixed{};  ///< the variables whose values follow from the declaration
};

class Model : Pinned {
 public:
  /// With TOP, and the built-ins that ADL cannot declare.
  explicit Model(const Limits& limits);

  [[nodiscard]] Object& top() { return objects_.front(); }
  [[nodiscard]] const Object& top() const { return objects_.front(); }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const BuiltIns& built_ins() const { return built_ins_; }

  /// What has been added so far is built in.
  void end_built_ins();

  // These throw `InputError` at a limit.
  Object& add_object(std::string name, Object& parent, const Object& super, const Position& position);
  void add_member(Object& owner, Member member);
  void add_assignment(Assignment assignment);
  Syntax& add_syntax(text::Cursor& in);

  /// Null if the owner itself says nothing of that name.
  [[nodiscard]] const Member* own_member(const Object& owner, std::string_view name,
                                         const Object& aspect) const;

  /// Its own or an inherited one. Null if there is none, or it is hidden.
  [[nodiscard]] Object* member(const Object& owner, std::string_view name, const Object& aspect) const;

  /// The named members that `member` finds, inherited ones first.
  [[nodiscard]] std::vector<const Member*> members(const Object& owner, const Object& aspect) const;

  /// The last one, whatever its context.
  [[nodiscard]] const Assignment* last_assignment(Cell cell) const;

  /// Visits those that apply, from the effective one on, until `visit` returns true. Returns that one.
  const Assignment* find_assignment(Cell cell, const Object& aspect,
                                    FunctionRef<bool(const Assignment&)> visit) const;
  [[nodiscard]] const Assignment* effective(Cell cell, const Object& aspect) const;

  [[nodiscard]] const std::deque<Assignment>& assignments() const { return assignments_; }

 private:
  using MemberKey = std::pair<const Object*, std::string_view>;

  struct Hash {
    std::size_t operator()(const MemberKey& key) const;
    std::size_t operator()(Cell cell) const;
  };

  const Assignment* find_own_assignment(Cell cell, const Object& aspect,
                                        FunctionRef<bool(const Assignment&)> visit) const;
  void charge(std::size_t bytes, const Position& position);

  const Limits& limits_;
  std::uint64_t size_ = 0;
  std::deque<Object> objects_;
  std::deque<Member> members_;
  std::deque<Assignment> assignments_;
  std::deque<Syntax> syntaxes_;
  std::unordered_map<MemberKey, const Member*, Hash> last_members_;
  std::unordered_map<Cell, const Assignment*, Hash> last_assignments_;
  BuiltIns built_ins_;
};

/// Whether what has been made in a context can be seen from the aspect. Null stands for no context.
bool sees(const Object& aspect, const Object* context);

/// The rest of the built-in objects.
std::string_view built_in_definitions();

}  // namespace yamlx::adl
