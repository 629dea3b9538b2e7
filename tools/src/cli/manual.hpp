#pragma once

// The manual page and the shells' completions, made from the options as they are declared.

#include <cstdint>
#include <string>
#include <vector>

namespace yamlx::tools {

struct OptionHelp {
  std::vector<std::string> names;  ///< with their dashes
  std::string value;               ///< empty for a flag; choices are joined by "|"
  std::string help;
  std::string group;
};

struct ToolHelp {
  std::string name;
  std::string description;
  std::string examples;
  std::vector<OptionHelp> options{};
};

enum class ManualFormat : std::uint8_t { Man, Bash, Zsh };

std::string manual_of(const ToolHelp& tool, ManualFormat format);

}  // namespace yamlx::tools
