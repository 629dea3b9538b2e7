#pragma once

#include <vector>

#include "shortcut.hpp"

namespace yamlx::annotations {

std::vector<KnownAnnotation> built_in_annotations();

/// The first parameter of @@for and @@let.
std::string local_name_of(Call& call);

void apply_concat(Call& call);
void apply_condition(Call& call);
void apply_default(Call& call);
void apply_entries(Call& call);
void apply_eval(Call& call);
void apply_for(Call& call);
void apply_include(Call& call);
void apply_inject(Call& call);
void apply_interpolate(Call& call);
void apply_let(Call& call);
void apply_merge(Call& call);
void apply_optional(Call& call);
void apply_patch(Call& call);
void apply_range(Call& call);
void apply_require(Call& call);
void apply_text(Call& call);
void apply_vars(Call& call);

bool keeps_else(Call& call);
bool keeps_if(Call& call);
bool keeps_optional(Call& call);
bool keeps_unless(Call& call);
bool keeps_when(Call& call);

Shortcut compile_concat(Call& call);
Shortcut compile_condition(Call& call);
Shortcut compile_default(Call& call);
Shortcut compile_eval(Call& call);
Shortcut compile_interpolate(Call& call);
Shortcut compile_let(Call& call);
Shortcut compile_optional(Call& call);
Shortcut compile_require(Call& call);
Shortcut compile_when(Call& call);

}  // namespace yamlx::annotations
