#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/manual.hpp"
#include "yamlx/stream/sink.hpp"

namespace CLI {  // NOLINT(readability-identifier-naming): the library's name
class App;
}

namespace yamlx::tools {

/// Throws `RunError`.
[[noreturn]] void refuse_value(std::string_view option, std::string_view expected, std::string_view found);

/// The kinds of options that the tools have. Wrong usage is a `RunError`.
class CommandLine : Pinned {
 public:
  CommandLine(const std::string& name, const std::string& description, const char* examples,
              std::span<const char* const> words);
  ~CommandLine();

  /// The heading in the help for the options that follow.
  void set_group(std::string group) { group_ = std::move(group); }

  void add_files(const std::string& help, std::vector<std::string>& target);
  void add_action(const std::string& name, const std::string& help, const std::function<void()>& act);
  void add_flag(const std::string& name, bool& target, const std::string& help);

  /// `take` is called for each use of the option, in the order of the command line.
  void add(const std::string& name, const std::string& value, const std::string& help,
           const std::function<void(const std::string&)>& take);

  void add_text(const std::string& name, const std::string& value, const std::string& help,
                std::string& target);
  void add_list(const std::string& name, const std::string& value, const std::string& help,
                std::vector<std::string>& target);
  void add_count(const std::string& name, const std::string& help, std::uint64_t minimum,
                 std::uint64_t& target);
  void add_size(const std::string& name, const std::string& help, std::uint64_t& target);

  /// `choose` gets the index of the word that is given.
  void add_choice(const std::string& name, const std::string& help, const std::vector<std::string>& words,
                  const std::function<void(std::size_t)>& choose);

  template <typename Choice, typename Target>
  void add_choice(const std::string& name, const std::string& help,
                  std::vector<std::pair<std::string, Choice>> choices, Target& target) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& choice : choices) words.push_back(choice.first);
    add_choice(name, help, words, [choices, &target](std::size_t index) { target = choices[index].second; });
  }

  void add_manual_option();

  /// False after --help, --version or --manual.
  bool parse();

 private:
  [[nodiscard]] ToolHelp help() const;
  /// Also notes that there is such an option.
  bool is_needed(std::string_view names);
  [[noreturn]] void refuse_unknown(const std::string& word) const;

  std::span<const char* const> words_;
  std::vector<std::string_view> used_;            ///< the words that look like options
  std::string long_names_ = "--help --version ";  ///< of all options, each with a space after it
  std::unique_ptr<CLI::App> app_;
  std::optional<ManualFormat> manual_;
  std::string group_ = "Output";
};

}  // namespace yamlx::tools
