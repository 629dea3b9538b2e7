#pragma once

#include <vector>

#include "validators/shex/match/actions.hpp"
#include "validators/shex/match/bag.hpp"

namespace yamlx::shex {

/// One reason why a bag does not match a shape.
struct Mismatch {
  enum class Kind : std::uint8_t {
    Counts,      ///< of `component`
    Action,      ///< `action` has failed
    Expression,  ///< `expression`, which is extended, does not hold
    Division,    ///< no way to share the arcs among the shape and what it extends will do
  };

  Kind kind = Kind::Counts;
  const Expression* expression = nullptr;  ///< the shape, unless the kind says otherwise
  const Component* component = nullptr;
  Bag bag{};
  const SemAct* action = nullptr;
};

/// Decides whether the arcs of one node, once they are classified, match a shape.
class Matcher {
 public:
  Matcher(const RdfNode& focus, const Position& position, const Actions& actions, SearchMeter& meter)
      : focus_(focus), position_(position), actions_(actions), meter_(meter) {}

  bool matches(const Expression& shape, const Bag& bag);

  /// Empty if it matches.
  std::vector<Mismatch> mismatches(const Expression& shape, const Bag& bag);

 private:
  /// Arcs that an extension is given.
  struct Share {
    std::vector<const Constraint*> constraints;  ///< that they match
    bool is_optional;
    std::uint64_t count;
  };

  bool matches_own(const Expression& shape, const Bag& bag);
  bool matches_component(const Expression& shape, const Component& component, const Bag& bag);
  const Part* first_refused(const Part& group, const Part& root, const std::vector<std::uint64_t>& counts,
                            const SemAct*& failed);

  // In extensions.cpp.
  class Division;
  bool matches_with_extensions(const Expression& shape, const Bag& bag);
  bool matches_as_divided(const Expression& shape, const Division& division);
  bool satisfies(const Expression& extension, const std::vector<Share>& shares);
  bool satisfies_quietly(const Expression& extension, const std::vector<Share>& shares);
  bool shares_match(const Expression& shape, const std::vector<Share>& shares);

  /// Always false.
  bool fail(Mismatch mismatch);

  const RdfNode& focus_;
  const Position& position_;
  const Actions& actions_;
  SearchMeter& meter_;
  std::vector<Mismatch>* mismatches_ = nullptr;  ///< while they are wanted
};

}  // namespace yamlx::shex
