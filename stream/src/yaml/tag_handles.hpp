#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "yamlx/stream/event.hpp"

namespace yamlx::yaml {

/// The words of a directive's line: "%TAG", a handle and a prefix, or "%YAML" and a version.
struct DirectiveWords {
  explicit DirectiveWords(std::string_view line);

  /// Whether the directives of this document also hold for the next, if that has none.
  [[nodiscard]] bool makes_directives_last() const { return name == "%YAML" && first == "1.1"; }

  std::string_view name;
  std::string_view first;
  std::string_view second;
  std::string_view excess;
};

/// What a parser sends before such a document, so that no stage has to remember the document before it.
constexpr Event inherited_directive(const Position& position) {
  return {"%YAML 1.1", position, EventKind::Directive, Style::Inherited};
}

/// The tag handles of one document (YAML 1.2.2, section 6.8.2).
class TagHandles {
 public:
  /// False if the handle has been declared already.
  bool declare(std::string_view handle, std::string_view prefix);
  void clear() { declared_.clear(); }

  [[nodiscard]] std::size_t size() const { return declared_.size(); }
  [[nodiscard]] std::optional<std::string_view> prefix(std::string_view handle) const;

  /// How to write a full tag: as a shorthand if a handle fits, else verbatim.
  [[nodiscard]] std::string spell(std::string_view tag) const;

 private:
  std::map<std::string, std::string, std::less<>> declared_;
};

}  // namespace yamlx::yaml
