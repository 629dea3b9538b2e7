#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "yamlx/aml/mappings.hpp"
#include "yamlx/stream/event.hpp"
#include "yamlx/stream/spelling_guess.hpp"

namespace yamlx::aml {

std::optional<LiteralRange> find_literal_range(std::string_view name);
void consider_literal_ranges(SpellingGuess& guess);

/// For a message.
std::string literal_range_names();

/// Interns each range's datatype, in the order of the enumeration.
void intern_datatypes(Terms& terms);

struct Literal {
  std::string_view lexical_form;
  LiteralRange datatype;
};

/// The literal for a scalar that is not null. It has the range's datatype if YAML's type for the scalar fits
/// the range, and else the datatype of that type: "8" in quotes stays a string under `integer`. The lexical
/// form points into the scalar or into `buffer`.
Literal to_literal(const Event& scalar, LiteralRange range, std::string& buffer);

}  // namespace yamlx::aml
