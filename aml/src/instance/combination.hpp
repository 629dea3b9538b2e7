#pragma once

#include <optional>

#include "instance/chosen_mapping.hpp"
#include "instance/trials.hpp"

namespace yamlx::aml {

/// Chooses the mapping for `allOf`, `oneOf` and `conditional`. Each is reduced to the plain mappings that
/// apply to the node, its *components*, and those are read as one.
class Combination {
 public:
  /// `choice` decides the unions among the components.
  Combination(Dialects& dialects, MappingChoice& choice)
      : dialects_(dialects), choice_(choice), trials_(dialects, choice) {}

  ChosenMapping choose(const NodeMapping& range, const Question& question);
  void forget() { trials_.forget(); }

 private:
  /// The mappings that together read a node.
  struct Components {
    NodeMapping::List mappings;
    std::optional<Diagnostic> failure;
  };

  void check_overridden(const NodeMapping& combined, const Question& question, Components& components);
  void collect(const NodeMapping& mapping, const Question& question, bool has_all_keys,
               Components& components);
  void collect_one_of(const NodeMapping& mapping, const Question& question, bool has_all_keys,
                      Components& components);
  Verdict judge(const NodeMapping& mapping, const Question& question, bool has_all_keys,
                Components& components, Trials::Detail detail = Trials::Detail::Counts);

  Dialects& dialects_;
  MappingChoice& choice_;
  Trials trials_;
};

}  // namespace yamlx::aml
