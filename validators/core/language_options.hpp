#pragma once

#include <cstdint>
#include <functional>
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
  JsonSchemaOptions json_schema{};
  bool one_graph = false;

  // What follows from other options of the run.
  bool allows_duplicate_keys = false;
  bool allows_empty = false;
  bool wants_node_results = false;
  bool wants_shacl_results = false;
  bool serves_many_runs =
      false;  ///< so the schemas' files should be read now, not when the data reaches them
};

/// An option on the command line that belongs to one language.
struct LanguageOption {
  /// A field that takes one of a few words.
  struct Choice {
    /// The words are those of the enumeration's values, in their order.
    template <typename Enumeration>
    Choice(std::optional<Enumeration>& field, std::vector<std::string_view> choices)
        : words(std::move(choices)),
          choose([&field](std::size_t index) { field = static_cast<Enumeration>(index); }),
          is_given(field.has_value()) {}

    std::vector<std::string_view> words;
    std::function<void(std::size_t)> choose;
    bool is_given;
  };

  /// The field that it sets. The type tells how it is read: as a flag, a count, a text, a list or a choice.
  using Field = std::variant<bool*, std::uint64_t*, std::string*, std::optional<std::string>*,
                             std::vector<std::string>*, Choice>;

  enum class Purpose : std::uint8_t {
    Checking,
    Reading,  ///< it is also for inputs in that language, so `yamlx` has it too
    Tuning,   ///< it changes no verdict, so it is harmless when the language is not in use
  };

  std::string_view name;
  std::string_view value;  ///< what the help calls its value; "FILE" and "PATH" mark names of files
  std::string help;
  Field field;
  Purpose purpose = Purpose::Checking;
};

}  // namespace yamlx::validators
