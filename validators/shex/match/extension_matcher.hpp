#pragma once

#include <cstdint>
#include <vector>

#include "validators/shex/match/matcher.hpp"

namespace yamlx::shex {

/// Decides whether arcs match a shape that extends more than plain shapes.
///
/// Each arc goes to one constraint that it matches. If that is inherited, every extension that has the
/// constraint gets the arc, and must hold for the arcs that it has got as if the node had no others. Mostly
/// there is only one way to divide the arcs. Otherwise all are tried, by counts for each class.
class ExtensionMatcher {
 public:
  ExtensionMatcher(Matcher& matcher, SearchMeter& meter) : matcher_(matcher), meter_(meter) {}

  bool matches(const Expression& shape, const Bag& bag);

 private:
  class Division;

  /// Arcs that an extension is given.
  struct Share {
    std::vector<const Constraint*> constraints;  ///< that they match
    bool is_optional;
    std::uint64_t count;
  };

  std::vector<Mismatch> closest_mismatches(const Expression& shape, const Bag& bag);
  bool matches_as_divided(const Expression& shape, const Division& division);
  bool satisfies(const Expression& extension, const std::vector<Share>& shares);
  bool shares_match(const Expression& shape, const std::vector<Share>& shares);

  Matcher& matcher_;
  SearchMeter& meter_;
};

}  // namespace yamlx::shex
