// Events and triples know only where they start, which keeps them small. The few that a finding points at get
// their end afterwards, from the text of their line. That text has been parsed, so it is enough to see what
// could end it.

#include "io/token_end.hpp"

#include <algorithm>

namespace yamlx {
namespace {

constexpr bool has(std::string_view bytes, char byte) {
  return bytes.find(byte) != std::string_view::npos;
}

/// A flow collection may have started on an earlier line. Its lines then mostly have a quoted key, as JSON's
/// do.
bool is_in_flow(std::string_view before) {
  const auto count = [before](char byte) { return std::ranges::count(before, byte); };
  return count('[') + count('{') > count(']') + count('}') || before.find("\":") != std::string_view::npos;
}

}  // namespace

std::optional<std::size_t> end_of_quoted(std::string_view line, std::size_t from, char quote) {
  for (std::size_t at = from; at < line.size(); ++at) {
    const bool is_escape = quote == '"' ? line[at] == '\\' : line.substr(at, 2) == "''";
    if (is_escape) {
      ++at;
    } else if (line[at] == quote) {
      return at + 1;
    }
  }
  return std::nullopt;
}

std::size_t end_of_unquoted(std::string_view line, std::size_t start) {
  const auto is_blank = [line](std::size_t at) { return at >= line.size() || has(" \t", line[at]); };
  if (has("[]{}|>", line[start]) || (has("-?", line[start]) && is_blank(start + 1))) return start + 1;
  const bool is_name = has("*&!@", line[start]);
  const bool ends_at_indicator = is_name || is_in_flow(line.substr(0, start));
  std::size_t end = start + 1;
  for (std::size_t at = end; at < line.size(); ++at) {
    if ((line[at] == ':' && is_blank(at + 1)) || (line[at] == '#' && is_blank(at - 1)) ||
        (ends_at_indicator && has(",[]{}", line[at])) || (is_name && (is_blank(at) || line[at] == '(')))
      break;
    if (!is_blank(at)) end = at + 1;
  }
  return end;
}

}  // namespace yamlx
