#include "yaml/parse/json_rules.hpp"

#include <fmt/core.h>

#include "yaml/parse/plain_scalar.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::yaml {
namespace {

using Slip = JsonRules::Slip;

/// A number, true, false or null, as RFC 8259 has them.
bool is_json_literal(std::string_view text) {
  const auto skip = [&text](char one, char other) {
    const bool is_next = !text.empty() && (text.front() == one || text.front() == other);
    if (is_next) text.remove_prefix(1);
    return is_next;
  };
  if (!text.empty() && text.front() > '9') return text == "true" || text == "false" || text == "null";
  skip('-', '-');
  const std::string_view whole = take_digits(text);
  if (whole.empty() || (whole.size() > 1 && whole.front() == '0')) return false;
  if (skip('.', '.') && take_digits(text).empty()) return false;
  if (!skip('e', 'E')) return text.empty();
  skip('+', '-');
  return !take_digits(text).empty() && text.empty();
}

struct SlipWording {
  std::string_view complaint;
  std::string_view reading;  ///< what YAML makes of it
};

SlipWording wording_of(Slip slip) {
  switch (slip) {
    case Slip::MissingValue: return {"a key or a value is missing here", "as null"};
    case Slip::TrailingComma:
      return {"JSON allows no comma before a closing bracket", "as if it were not there"};
    case Slip::MissingComma:
      return {"a comma is missing after this value", "as one string with what follows"};
    case Slip::BareWord:
      return {
          R"(in JSON, all but numbers, true, false and null needs double quotes, as do keys; "//" starts no comment)",
          "as in YAML"};
    case Slip::SingleQuotes: return {"JSON has only double quotes", "as in YAML"};
    case Slip::BrokenString:
      return {R"(a string of JSON cannot hold a line break; write "\n", or check for a missing quote)",
              "as in YAML, where a line break is a space"};
    case Slip::Escape: return {"this string has an escape that JSON lacks", "as in YAML"};
    default:
      return {"JSON needs brackets around items and braces around members, and has no other structure",
              "as in YAML"};
  }
}

}  // namespace

void JsonRules::report(Slip slip, const Position& position) {
  if (is_template_ && (slip == Slip::BareWord || slip == Slip::YamlStructure)) return;
  const auto [complaint, reading] = wording_of(slip);
  if (scanner_.options().strict)
    Scanner::fail(position, fmt::format("{}; --from yaml reads this file as YAML", complaint));
  if (scanner_.options().warnings == nullptr || reported_[static_cast<std::size_t>(slip)]) return;
  reported_.set(static_cast<std::size_t>(slip));
  scanner_.warn(warning(codes::syntax, position,
                        fmt::format("{}; it is read {}, and --strict refuses it", complaint, reading)));
}

void JsonRules::check_plain(bool is_key) {
  const Event& scalar = scanner_.events().last();
  if (is_key || !is_json_literal(scalar.text)) check_word(scalar.text, scalar.position, is_key);
}

void JsonRules::check_word(std::string_view text, const Position& position, bool is_key) {
  const std::string_view first_word = text.substr(0, text.find_first_of(" \t\n\""));
  report(!is_key && is_json_literal(first_word) ? Slip::MissingComma : Slip::BareWord, position);
}

void JsonRules::check_quoted(const char* source) {
  const Event& scalar = scanner_.events().last();
  if (*source == '\'') return report(Slip::SingleQuotes, scalar.position);
  if (scalar.position.line != scanner_.line()) return report(Slip::BrokenString, scalar.position);
  static constexpr CharacterSet is_json_escape{"\"\\/bfnrtu"};
  const std::string_view written(source, scanner_.cursor());
  for (std::size_t at = written.find('\\'); at != std::string_view::npos; at = written.find('\\', at + 2)) {
    if (!is_json_escape(written[at + 1])) return report(Slip::Escape, scalar.position);
  }
}

void JsonRules::check_root() {
  const char first = scanner_.peek();
  if (first == '|' || first == '>') return report(Slip::YamlStructure, scanner_.position());
  if (!starts_plain(scanner_.cursor(), Surround::Block)) return;
  const char* const stop = find_plain_stop(scanner_, scanner_.cursor() + 1, Surround::Block);
  const std::string_view text = trim_end(scanner_.cursor(), stop);
  if (*stop != ':' && !is_json_literal(text)) check_word(text, scanner_.position(), false);
}

}  // namespace yamlx::yaml
