#include "cli/manual.hpp"

#include <fmt/core.h>

#include <utility>

#include "yamlx/stream/quoting.hpp"

namespace yamlx::tools {
namespace {

std::string joined(const std::vector<std::string>& names, std::string_view separator) {
  std::string text;
  for (const std::string& name : names) text.append(text.empty() ? "" : separator).append(name);
  return text;
}

/// The words that a value can be, or nothing.
std::string choices_of(const OptionHelp& option) {
  return option.value.find('|') == std::string::npos ? "" : replaced(option.value, {{'|', " "}});
}

std::string in_roff(std::string_view text) {
  return replaced(text, {{'\\', "\\e"}, {'-', "\\-"}});
}

std::string man_page(const ToolHelp& tool) {
  std::string page =
      fmt::format(".TH {0} 1 \"\" \"yamlx " YAMLX_VERSION
                  "\"\n.SH NAME\n{0} \\- {1}\n.SH SYNOPSIS\n.B {0}\n[\\fIOPTION\\fR]... [\\fIFILE\\fR]...\n"
                  ".SH DESCRIPTION\n{1}\nWith no \\fIFILE\\fR, or for \\-, it reads standard input.\n"
                  "A folder stands for the YAML and JSON files below it.\n.SH OPTIONS\n",
                  tool.name, in_roff(tool.description));
  std::string_view group;
  for (const OptionHelp& option : tool.options) {
    if (std::exchange(group, option.group) != option.group) page += fmt::format(".SS {}\n", option.group);
    page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}.\n", in_roff(joined(option.names, ", ")),
                        in_roff(option.value), in_roff(option.help));
  }
  const std::string_view examples = std::string_view(tool.examples).substr(tool.examples.find('\n') + 1);
  return page + fmt::format(
                    ".SH EXAMPLES\n.nf\n{}\n.fi\n.SH SEE ALSO\n.BR {} (1),\nand the manual in "
                    "\\fIshare/doc/yamlx\\fR.\n",
                    in_roff(examples), tool.name == "yamlx" ? "validate" : "yamlx");
}

// Where it offers nothing, bash falls back on file names.
std::string bash_completion(const ToolHelp& tool) {
  std::string cases;
  std::vector<std::string> names;
  for (const OptionHelp& option : tool.options) {
    names.push_back(joined(option.names, " "));
    if (!option.value.empty())
      cases += fmt::format("    {}) words='{}' ;;\n", joined(option.names, " | "), choices_of(option));
  }
  return fmt::format(R"(_{0}() {{
  local words= option=$3
  [[ $option != = ]] || option=${{COMP_WORDS[COMP_CWORD - 2]}}
  case $option in
{1}    *) [[ $2 != -* ]] || words='{2}' ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _{0} {0}
)",
                     tool.name, cases, joined(names, " "));
}

std::string zsh_completion(const ToolHelp& tool) {
  std::string script = fmt::format("#compdef {}\n\n_arguments \\\n", tool.name);
  for (const OptionHelp& option : tool.options) {
    std::string action = choices_of(option).empty() ? " " : fmt::format("({})", choices_of(option));
    if (option.value == "FILE" || option.value == "DIR")
      action = option.value == "FILE" ? "_files" : "_files -/";
    const std::string value = option.value.empty() ? "" : fmt::format(":{}:{}", option.value, action);
    const std::string help = replaced(option.help, {{'\'', "'\\''"}, {'[', "\\["}, {']', "\\]"}});
    for (const std::string& name : option.names) {
      const bool takes_equals = !value.empty() && name.starts_with("--");
      script += fmt::format("  '*{}{}[{}]{}' \\\n", name, takes_equals ? "=" : "", help, value);
    }
  }
  return script + "  '*:FILE:_files'\n";
}

}  // namespace

std::string manual_of(const ToolHelp& tool, ManualFormat format) {
  if (format == ManualFormat::Man) return man_page(tool);
  return format == ManualFormat::Bash ? bash_completion(tool) : zsh_completion(tool);
}

}  // namespace yamlx::tools
