#pragma once

// A check is a run of an automaton that is built as the data needs it.
//
// A *plan* is a state: all the subschemas that apply to one value of a known type, with `$ref`, `allOf`,
// `anyOf`, `if` and the like unfolded into a flat table. Each subschema has one *slot* there, however many
// ways lead to it, so nested unions cost no more than they have distinct members. A *step* is a transition:
// it leads from the plan of a collection, by a key or an index, to the subschemas of that child, and says
// whose verdict depends on which.
//
//   oneOf: [{properties: {a: X}}, {properties: {a: X, b: Y}}]
//
//   plan   slot 0: the first branch   slot 1: the second   slot 2: oneOf(0, 1)
//   "a"    X, for slots 0 and 1
//   "b"    Y, for slot 1
//
// No branch is ever dropped on the way, so the order of the keys does not matter.

#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "validators/json_schema/schema/subschema.hpp"

namespace yamlx::json_schema {

using SlotIndex = std::uint32_t;
inline constexpr SlotIndex no_slot = std::numeric_limits<SlotIndex>::max();

/// Numbers the keys of a plan whose presence matters.
using Mark = std::uint32_t;
inline constexpr Mark no_mark = std::numeric_limits<Mark>::max();

/// The keys that a mapping has had, of those with a mark.
class Marks {
 public:
  static constexpr Mark word_size = 64;

  void clear() {
    first_ = 0;
    further_.clear();
  }

  void set(Mark mark) {
    if (mark < word_size) {
      first_ |= std::uint64_t{1} << mark;
    } else if (mark != no_mark) {
      further_.resize(std::max<std::size_t>(further_.size(), mark + 1));
      further_[mark] = true;
    }
  }

  [[nodiscard]] bool has(Mark mark) const {
    return mark < word_size ? (first_ >> mark & 1U) != 0 : mark < further_.size() && further_[mark];
  }

  /// The other must have none from `word_size` on.
  [[nodiscard]] bool has_all_of(const Marks& other) const { return (other.first_ & ~first_) == 0; }

 private:
  std::uint64_t first_ = 0;
  std::vector<bool> further_;
};

/// What is wanted of a subschema. Of two uses, the later one here serves both.
enum class Use : std::uint8_t {
  None,
  Verdict,   ///< below `if`, `not` or `contains`, whose faults are never shown
  Held,      ///< in a branch that may turn out not to matter, so its faults wait
  Reported,  ///< the document is invalid if it fails
};

/// What a value says about the branch of a union that its mapping is meant for.
enum class Hint : std::uint8_t { None, Enumeration, Constant };

struct Slot {
  struct Union {
    Keyword keyword;
    std::vector<SlotIndex> branches;
  };

  struct Dependent {
    Mark trigger;
    SlotIndex slot;
  };

  struct Requirement {
    const Subschema::RequiredKey* source;
    Mark key;
    Mark trigger;
  };

  const Subschema* schema = nullptr;
  Use use = Use::None;
  Hint hint = Hint::None;
  bool is_doomed = false;           ///< no value of this type fits
  bool is_active = true;            ///< its own keywords are checked
  std::optional<Keyword> misfit{};  ///< the keyword of its own that dooms it

  // These are all earlier slots.
  std::vector<SlotIndex> conjuncts{};
  std::vector<Union> unions{};
  SlotIndex negated = no_slot;
  SlotIndex condition = no_slot;
  SlotIndex then = no_slot;
  SlotIndex otherwise = no_slot;
  std::vector<Dependent> dependents{};

  std::vector<Requirement> requirements{};
};

struct Seed {
  const Subschema* schema;
  Use use;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees the "< 0" that the compiler writes
  friend auto operator<=>(const Seed&, const Seed&) = default;
};

struct Plan;

struct Step {
  /// How the child bears on one slot of its parent's plan.
  struct Edge {
    enum class Role : std::uint8_t { Property, Other, Contains, Unevaluated };

    /// For a key that the parent allows with no value at all.
    static constexpr std::uint32_t refusal = std::numeric_limits<std::uint32_t>::max();

    SlotIndex parent;
    Role role;
    std::uint32_t seed;

    // For `Unevaluated`: the slots that evaluate the child, if they turn out to apply.
    std::vector<SlotIndex> evaluators{};
    std::vector<SlotIndex> containers{};  ///< these do so only if it fits their `contains`
  };

  std::vector<Seed> seeds{};
  std::vector<Edge> edges{};
  std::array<Plan*, json_type_count> plans{};  ///< each made when a value of that type first comes
  bool is_plain = true;                        ///< a valid child changes nothing in its parent
  bool refuses_key = false;
  bool drops_null = false;  ///< as Kubernetes does, to which such a field is absent
};

/// A key that some slot of a plan names.
struct Member {
  std::string_view name;
  Mark mark = no_mark;
  Step* step = nullptr;
  Member* successor = nullptr;  ///< the one that came after it last time, which mostly saves a look-up
};

struct Plan {
  struct Default {
    const Member* member;
    const TreeNode* value;
  };

  std::vector<Seed> seeds;
  JsonType type;
  std::vector<Slot> slots{};
  std::vector<SlotIndex> seed_slots{};

  /// A value is valid if it passes `asserting` and has `required`, and its children are valid.
  bool is_simple = true;
  std::vector<const Subschema*> asserting{};
  Marks required{};

  bool needs_digest = false;
  const Subschema* with_cel_rules = nullptr;

  // Of objects.
  std::unordered_map<std::string_view, Member> members{};
  Member* first_member = nullptr;  ///< as `Member::successor`
  std::vector<const Pattern*> patterns{};
  std::map<std::vector<bool>, Step*> other_steps{};  ///< for other keys, by which of the patterns they match
  Step* key_step = nullptr;                          ///< for `propertyNames`
  Step* exempt_step = nullptr;
  std::vector<Default> defaults{};

  // Of arrays.
  std::vector<Step*> item_steps{};  ///< the last is for all further items
  std::vector<SlotIndex> unique_slots{};
  std::span<const TreeNode> list_keys{};
};

}  // namespace yamlx::json_schema
