#pragma once

#include "dialect/mapping_reader.hpp"

namespace yamlx::aml {

// These read what a dialect has besides its node mappings.

/// The title and the documents.
Dialect read_dialect(const Unit& unit, MappingReader& mappings, const Syntax& syntax);

Unit::ByName<Extension> read_annotation_mappings(const Unit& unit, MappingReader& mappings,
                                                 const Syntax& syntax);

/// Once the annotation mappings of all units have been read.
Unit::ByName<const Extension*> read_extensions(const Unit& unit, const Syntax& syntax);

}  // namespace yamlx::aml
