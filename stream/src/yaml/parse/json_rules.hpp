#pragma once

// JSON is read as the YAML that it is. But most of JSON's typical mistakes are valid YAML too, with another
// meaning: a missing value is null, and two numbers without a comma are one string. The grammar reports those
// here.

#include <bitset>
#include <cstdint>
#include <string_view>

#include "yaml/parse/scalars.hpp"
#include "yaml/scan/scanner.hpp"

namespace yamlx::yaml {

class JsonRules {
 public:
  enum class Slip : std::uint8_t {
    MissingValue,
    TrailingComma,
    MissingComma,
    BareWord,
    SingleQuotes,
    BrokenString,
    Escape,
    YamlStructure,
    Count
  };

  explicit JsonRules(Scanner& scanner) : scanner_(scanner), applies_(scanner.options().expects_json) {}

  /// `report` and the checks are only for input to which this says yes.
  [[nodiscard]] bool applies() const { return applies_; }

  /// Throws if the parser is strict, and else warns once for each kind.
  void report(Slip slip, const Position& position);

  /// For the plain scalar that has just been emitted.
  void check_plain(bool is_key);

  /// Parses the quoted scalar at the cursor, and checks it if the rules apply.
  void parse_quoted() {
    const char* const source = scanner_.cursor();
    yaml::parse_quoted(scanner_);
    // Only a scalar with an escape or several lines does not point into the source.
    if (applies_ && (*source != '"' || scanner_.events().last().text.data() != source + 1))
      check_quoted(source);
  }

  /// At a document's root.
  void check_root();

  /// Annotations are accepted in JSON, and are written with bare words. So those are no slips from here on.
  void note_annotation() { is_template_ = true; }

 private:
  void check_quoted(const char* source);
  void check_word(std::string_view text, const Position& position, bool is_key);

  Scanner& scanner_;
  bool applies_;
  bool is_template_ = false;
  std::bitset<static_cast<std::size_t>(Slip::Count)> reported_;
};

}  // namespace yamlx::yaml
