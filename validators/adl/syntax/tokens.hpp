#pragma once

#include <string_view>

#include "validators/adl/syntax/path.hpp"

namespace yamlx::adl {

/// A cursor that knows ADL's marks and paths. Whatever it takes, it also skips the gaps after it.
class Tokens : public text::Cursor {
 public:
  explicit Tokens(const text::Cursor& start) : Cursor(start) {}

  [[nodiscard]] bool is_at(std::string_view mark) const { return rest().starts_with(mark); }
  [[nodiscard]] bool is_at_assignment() const { return is_at("~=") || (is_at("=") && !is_at("=>")); }
  bool accept(std::string_view mark);
  Path required_path(std::string_view expected);
  [[noreturn]] void refuse_other_than(std::string_view expected) const;
};

}  // namespace yamlx::adl
