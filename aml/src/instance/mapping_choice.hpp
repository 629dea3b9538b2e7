#pragma once

#include <memory>
#include <optional>

#include "instance/held_node.hpp"
#include "instance/trials.hpp"
#include "yamlx/aml/dialects.hpp"

namespace yamlx::aml {

/// Finds the node mapping that reads a node, where the range leaves that open: for a union, `anyNode`,
/// `oneOf`, `allOf` and `conditional`.
class MappingChoice : Pinned {
 public:
  /// With neither a mapping nor a failure, more of the node must be seen.
  struct Result {
    const NodeMapping* mapping = nullptr;
    const NodeMapping* union_mapping = nullptr;  ///< that it is a member of
    bool is_arbitrary = false;                   ///< for a link that tells no member from another
    std::unique_ptr<Diagnostic> failure{};       ///< its path starts at the node

    [[nodiscard]] bool is_open() const { return mapping == nullptr && !failure; }
  };

  explicit MappingChoice(Dialects& dialects) : dialects_(dialects), trials_(dialects, *this) {}

  Result choose(const NodeMapping& range, const Question& question);

  /// The tape that was looked at is going to change.
  void forget() { trials_.forget(); }

 private:
  /// The mappings that together read a node.
  struct Components {
    NodeMapping::List mappings;
    std::optional<Diagnostic> failure;
  };

  /// The caller lowers `depth_` again.
  void descend(const Question& question) {
    dialects_.context().limits().check_recursion(++depth_, question.node.position(),
                                                 "choices of a node mapping");
  }

  Result by_dialect_directive(const Question& question);
  Result by_discriminator(const NodeMapping& range, const Question& question);
  Result by_inference(const NodeMapping& range, const Question& question);
  Result blame_closest(const NodeMapping& range, const Question& question);

  using VisitCandidate = FunctionRef<void(const NodeMapping& member, const Result& result)>;
  /// Visits each member with the mapping that it would read the node with. False if that is not known yet.
  bool for_each_candidate(const NodeMapping& range, const Question& question, VisitCandidate visit);

  // These are in combination.cpp.
  Result by_combination(const NodeMapping& range, const Question& question);
  void check_overridden(const NodeMapping& combined, const Question& question, Components& components);
  void collect(const NodeMapping& mapping, const Question& question, bool has_all_keys,
               Components& components);
  void collect_one_of(const NodeMapping& mapping, const Question& question, bool has_all_keys,
                      Components& components);
  Verdict judge(const NodeMapping& mapping, const Question& question, bool has_all_keys,
                Components& components, Trials::Detail detail = Trials::Detail::Counts);

  Dialects& dialects_;
  Trials trials_;
  std::size_t depth_ = 0;
};

}  // namespace yamlx::aml
