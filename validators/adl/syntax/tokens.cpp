#include "validators/adl/syntax/tokens.hpp"

#include <fmt/core.h>

#include "validators/text/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::adl {

bool Tokens::accept(std::string_view mark) {
  if (!is_at(mark)) return false;
  advance(mark.size());
  adl::skip_gaps(*this);
  return true;
}

Path Tokens::required_path(std::string_view expected) {
  Path path = take_path(*this);
  if (path.is_empty() || path.has_trailing_dot)
    refuse_other_than(path.is_empty() ? expected : "a name after the dot");
  return path;
}

void Tokens::refuse_other_than(std::string_view expected) const {
  const std::string_view ahead = rest();
  refuse(fmt::format(
      "expected {}, found {}", expected,
      ahead.empty() ? "the end" : in_quotes(text::trimmed(ahead.substr(0, ahead.find_first_of(";}\n", 1))))));
}

}  // namespace yamlx::adl
