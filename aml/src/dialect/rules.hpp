#pragma once

// The specification's rules for a dialect, by its sections. They look at mappings that are complete.

#include <optional>
#include <string_view>

#include "dialect/problems.hpp"
#include "yamlx/aml/mappings.hpp"

namespace yamlx::aml {

void check_nesting(const PropertyMapping& source, Problems& problems);

void check_union(const NodeMapping& mapping, Problems& problems);
void report_discriminator_without_union(const Position& position, Problems& problems);

/// Checks that the members can still be told apart when this key-mapped property is not written.
void check_union_without_key(const NodeMapping& mapping, const PropertySelector& key, Problems& problems);

std::optional<IdTemplate> read_id_template(std::string_view text, const Position& position,
                                           Problems& problems);

void check_template_variables(const NodeMapping& mapping, Problems& problems);

}  // namespace yamlx::aml
