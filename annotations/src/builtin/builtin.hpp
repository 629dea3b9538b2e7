#pragma once

#include <vector>

#include "yamlx/annotations/annotation.hpp"

namespace yamlx::annotations {

void apply_concat(Call& call);
void apply_condition(Call& call);
void apply_default(Call& call);
void apply_entries(Call& call);
void apply_for(Call& call);
void apply_include(Call& call);
void apply_inject(Call& call);
void apply_interpolate(Call& call);
void apply_merge(Call& call);
void apply_range(Call& call);
void apply_vars(Call& call);
bool keeps_if(Call& call);
bool keeps_unless(Call& call);

inline std::vector<Annotation> built_in_annotations() {
  return {
      {"concat", "@@concat [a, b]", 0, 0, apply_concat},
      {"default", "@@default(value) *alias", 1, 1, apply_default},
      {"entries", "@@entries {a: 1}", 0, 0, apply_entries},
      {"for", "@@for(name, sequence) body", 2, 2, apply_for},
      {"if", "@@if(condition) node", 1, 2, apply_condition, keeps_if},
      {"include", "@@include file.yaml", 0, 0, apply_include},
      {"inject", "- @@inject [a, b]", 0, 0, apply_inject},
      {"interpolate", "@@interpolate '${name}'", 0, 0, apply_interpolate},
      {"merge", "@@merge(deep) [{a: 1}, {b: 2}]", 0, 1, apply_merge},
      {"range", "@@range [first, last, step]", 0, 0, apply_range},
      {"unless", "@@unless(condition) node", 1, 2, apply_condition, keeps_unless},
      {"vars", "--- @@vars", 0, 0, apply_vars},
  };
}

}  // namespace yamlx::annotations
