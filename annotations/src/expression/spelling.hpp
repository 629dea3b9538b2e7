#pragma once

// Between values and their texts.

#include <optional>
#include <string>
#include <string_view>

#include "expression/workspace.hpp"

namespace yamlx::annotations::expression {

/// Nothing unless all the text is a number. One that is out of range is zero or infinite.
std::optional<double> parse_float(std::string_view text);

/// Of a typed scalar, whose text it shares. Nothing for an integer that is too large.
std::optional<Datum> datum_of(const Event& scalar);

/// A string, a number or a boolean as part of a text. It warns if that loses a tag, and refuses any other
/// value.
std::string_view text_of(Workspace& work, const Datum& datum);

/// As Python writes it: "1.0", "1e+16", "inf".
std::string python_float(double number);

/// So that both versions of YAML read it: "1.0e+16", ".inf".
std::string yaml_float(double number);

/// For a message: "the number 3", "a mapping".
std::string describe(const Datum& datum);

/// Python's `format % values`.
Datum formatted(Workspace& work, std::string_view format, const Datum& values);

}  // namespace yamlx::annotations::expression
