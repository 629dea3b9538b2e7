#pragma once

#include <vector>

#include "validators/shex/match/actions.hpp"
#include "validators/shex/match/bag.hpp"
#include "yamlx/stream/function_ref.hpp"

namespace yamlx::shex {

/// One reason why a bag does not match a shape.
struct Mismatch {
  enum class Kind : std::uint8_t {
    Counts,      ///< of `component`
    Action,      ///< `action` has failed
    Expression,  ///< `expression`, which is extended, does not hold
  };

  Kind kind = Kind::Counts;
  const Expression* expression = nullptr;  ///< the shape, unless the kind says otherwise
  const Component* component = nullptr;
  Bag bag{};
  const SemAct* action = nullptr;
  /// Set if there are several ways to share the arcs among this shape and what it extends, and none will do.
  const Expression* divided = nullptr;
};

/// Decides whether the arcs of one node, once they are classified, match a shape.
class Matcher {
 public:
  Matcher(const RdfNode& focus, const Position& position, const Actions& actions, PatternMatcher& patterns,
          SearchMeter& meter)
      : focus_(focus), position_(position), actions_(actions), patterns_(patterns), meter_(meter) {}

  bool matches(const Expression& shape, const Bag& bag);

  /// All the reasons why it does not match.
  std::vector<Mismatch> mismatches(const Expression& shape, const Bag& bag);

  // The rest is for `ExtensionMatcher`.

  /// Leaves out what the shape extends, and its actions.
  bool matches_own(const Expression& shape, const Bag& bag);
  bool satisfies(const NodeCheck& check) { return !check.check(focus_, position_, patterns_); }

  /// What the attempt has noted, which is kept from the other mismatches.
  std::vector<Mismatch> mismatches_of(FunctionRef<void()> attempt);

  /// Tries something whose failure is not yet a mismatch, such as one of several alternatives.
  bool quietly(FunctionRef<bool()> attempt);

  [[nodiscard]] bool wants_mismatches() const { return mismatches_ != nullptr; }

  /// Notes the mismatch if those are wanted, and returns false.
  bool fail(Mismatch mismatch);

 private:
  bool matches_component(const Expression& shape, const Component& component, const Bag& bag);
  const Part* first_refused(const Part& group, const Part& root, const std::vector<std::uint64_t>& counts,
                            const SemAct*& failed);

  const RdfNode& focus_;
  const Position& position_;
  const Actions& actions_;
  PatternMatcher& patterns_;
  SearchMeter& meter_;
  std::vector<Mismatch>* mismatches_ = nullptr;  ///< while they are wanted
};

}  // namespace yamlx::shex
