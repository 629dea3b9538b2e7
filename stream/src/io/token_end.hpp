#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace yamlx {

/// Just after the quote that closes a scalar, in a line where that is open at `from`. Nothing if it goes on.
std::optional<std::size_t> end_of_quoted(std::string_view line, std::size_t from, char quote);

/// Where the token without quotes that starts at `start` ends.
std::size_t end_of_unquoted(std::string_view line, std::size_t start);

}  // namespace yamlx
