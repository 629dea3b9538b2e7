#pragma once

#include <cstddef>

#include "instance/combination.hpp"
#include "instance/held_node.hpp"
#include "yamlx/aml/dialects.hpp"

namespace yamlx::aml {

/// Finds the node mapping that reads a node, where the range leaves that open: for a union, `anyNode`,
/// `oneOf`, `allOf` and `conditional`.
class MappingChoice : Pinned {
 public:
  /// `findings` is where a failed choice will be reported.
  MappingChoice(Dialects& dialects, const DiagnosticSink& findings)
      : dialects_(dialects), findings_(findings), combination_(dialects, *this) {}

  ChosenMapping choose(const NodeMapping& range, const Question& question);

  /// The tape that was looked at is going to change.
  void forget() { combination_.forget(); }

  // Choices nest, as unions and combinations do. These two bound how deep.
  void descend(const Question& question) {
    dialects_.context().limits().check_recursion(++depth_, question.node.position(),
                                                 "choices of a node mapping");
  }
  void ascend() { --depth_; }

 private:
  ChosenMapping by_dialect_directive(const Question& question);
  ChosenMapping by_discriminator(const NodeMapping& range, const Question& question);
  ChosenMapping by_inference(const NodeMapping& range, const Question& question);
  ChosenMapping blame_closest(const NodeMapping& range, const Question& question);

  using VisitCandidate = FunctionRef<void(const NodeMapping& member, const ChosenMapping& result)>;
  /// Visits each member with the mapping that it would read the node with. False if that is not known yet.
  bool for_each_candidate(const NodeMapping& range, const Question& question, VisitCandidate visit);

  Dialects& dialects_;
  const DiagnosticSink& findings_;
  Combination combination_;
  std::size_t depth_ = 0;
};

}  // namespace yamlx::aml
