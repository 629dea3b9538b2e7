#pragma once

// The keywords that look at a scalar itself.

#include "validators/json_schema/schema/subschema.hpp"

namespace yamlx::json_schema {

/// Whether a scalar of this type could violate any. Its `type` is settled by then, unless that asks for a
/// whole float.
bool has_assertions(const Subschema& schema, JsonType type);

/// Throws `InputError` if a pattern is too costly.
EnumSet<Keyword> violations_by(const Event& scalar, const Subschema& schema, PatternMatcher& matcher);

/// `enum` and `const` alone, for any value.
EnumSet<Keyword> violations_by(const Digest& value, const Subschema& schema);

}  // namespace yamlx::json_schema
