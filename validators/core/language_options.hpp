#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "yamlx/validators/options.hpp"

namespace yamlx::validators {

/// What the schema languages are told. docs/command-line.md explains the fields.
struct LanguageOptions {
  std::string vocab{};
  bool all_types = false;
  std::string type{};
  std::string aspect{};
  ShexOptions shex{};

  // What follows from other options of the run.
  bool allows_duplicate_keys = false;
  bool wants_node_results = false;
};

/// An option on the command line that belongs to one language.
struct LanguageOption {
  /// The field that it sets. The type tells how it is read: as a flag, a count, a text or a list.
  using Field = std::variant<bool*, std::uint64_t*, std::string*, std::optional<std::string>*,
                             std::vector<std::string>*>;

  enum class Purpose : std::uint8_t {
    Checking,
    Reading,  ///< it is also for inputs in that language, so `yamlx` has it too
    Tuning,   ///< it changes no verdict, so it is harmless when the language is not in use
  };

  std::string_view name;
  std::string_view value;  ///< what the help calls its value; "FILE" marks the name of a file
  std::string help;
  Field field;
  Purpose purpose = Purpose::Checking;
};

}  // namespace yamlx::validators
