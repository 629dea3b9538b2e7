#include "yamlx/stream/surprises.hpp"

#include <fmt/core.h>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

/// Whether the two versions of YAML give this decimal integer different values.
bool has_telling_zero(std::string_view text) {
  if (!is_digit(text.front())) text.remove_prefix(1);
  if (text.size() < 2 || text[0] != '0' || !is_digit(text[1])) return false;
  text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
  return text.size() > 1 || text.front() > '7';
}

}  // namespace

std::optional<Diagnostic> Surprises::in_integer(const Event& scalar, const ScalarTyper& typer) {
  if (typer.is_version_chosen() || !has_telling_zero(scalar.text) || !is_first(Kind::LeadingZero))
    return std::nullopt;
  std::string buffer;
  return warning(
      codes::leading_zero, scalar.position,
      fmt::format("{} is the decimal number {} in YAML 1.2, but not in YAML 1.1, where a leading zero means "
                  "octal; say which with --yaml-version, or quote it if it is text",
                  abridged(scalar.text),
                  abridged(canonical_text({.text = scalar.text, .type = ScalarType::Integer}, buffer))));
}

std::optional<Diagnostic> Surprises::in_tag(const Event& tag) {
  using Warnings = ResolveOptions::Warnings;
  const bool is_dropped =
      level_ == Warnings::AndTags || (level_ == Warnings::AndTagsButIncludes && tag.text != "!include");
  if (!is_dropped || !is_first(Kind::Tag)) return std::nullopt;
  return warning(codes::dropped_tag, tag.position,
                 fmt::format("the tag {} is dropped, as are any others, since this output has no tags; --to "
                             "yaml keeps them, or write what they mean as data",
                             describe_tag(tag.text)));
}

std::optional<Diagnostic> Surprises::in_key(const Event& start) {
  if (start.kind != EventKind::MappingStart || start.style != Style::Flow || !is_first(Kind::Braces))
    return std::nullopt;
  return warning(codes::unquoted_braces, start.position,
                 R"(this is a mapping as a key; if "{{ }}" is meant as text, put it in quotes)");
}

}  // namespace yamlx
