// The only file that includes CLI11, which is slow to compile.

#include "cli/command_line.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/io.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::tools {
namespace {

/// Removes the digits from the text.
std::optional<std::uint64_t> take_number(std::string_view& text) {
  const std::string_view digits = take_digits(text);
  std::uint64_t number = 0;
  return std::from_chars(digits.begin(), digits.end(), number).ec == std::errc() ? std::optional(number)
                                                                                 : std::nullopt;
}

std::uint64_t parse_size(std::string_view option, const std::string_view text) {
  constexpr std::string_view units = "KMGTkmgt";
  constexpr std::uint64_t max_size = std::uint64_t{1} << 42U;
  std::string_view rest = text;
  const std::optional<std::uint64_t> number = take_number(rest);
  std::size_t shift = 0;
  if (const std::size_t unit = rest.empty() ? std::string_view::npos : units.find(rest[0]);
      unit != std::string_view::npos) {
    shift = 10 * (unit % 4 + 1);
    rest.remove_prefix(1);
  }
  if (!number || *number > max_size >> shift || !(rest.empty() || rest == "B" || rest == "iB")) {
    refuse_value(option, "a size of up to 4T, such as 64M or 2G", text);
  }
  return *number << shift;
}

}  // namespace

void refuse_value(std::string_view option, std::string_view expected, std::string_view found) {
  throw RunError(codes::usage, {},
                 fmt::format("{} expects {}, found {}", option, expected, in_quotes(found)));
}

CommandLine::CommandLine(const std::string& name, const std::string& description, const char* examples,
                         std::span<const char* const> words)
    : words_(words), app_(std::make_unique<CLI::App>(description, name)) {
  std::ranges::copy_if(words, std::back_inserter(used_), [](const char* word) { return *word == '-'; });
  app_->footer(examples);
  app_->set_version_flag("--version", name + " " YAMLX_VERSION, "Print the version and exit");
  app_->get_formatter()->column_width(32);
}

CommandLine::~CommandLine() = default;

// To declare all options to CLI11 would take a tenth of a short run. `names` are like "-o,--output".
bool CommandLine::is_needed(std::string_view names) {
  const std::string_view first = names.substr(0, names.find(','));
  const std::string_view last = names.substr(names.find(',') + 1);
  long_names_.append(last).append(" ");
  return std::ranges::any_of(used_, [&](std::string_view word) {
    return word.starts_with(first) || word.starts_with(last) || word.starts_with("-h") ||
           word.starts_with("--help") || word.starts_with("--manual");
  });
}

void CommandLine::add_files(const std::string& help, std::vector<std::string>& target) {
  app_->add_option("FILE", target, help)->type_name("");
}

void CommandLine::add_action(const std::string& name, const std::string& help,
                             const std::function<void()>& act) {
  if (is_needed(name)) app_->add_flag_callback(name, act, help)->trigger_on_parse()->group(group_);
}

void CommandLine::add_flag(const std::string& name, bool& target, const std::string& help) {
  add_action(name, help, [&target] { target = true; });
}

void CommandLine::add(const std::string& name, const std::string& value, const std::string& help,
                      const std::function<void(const std::string&)>& take) {
  if (!is_needed(name)) return;
  // As in --dialect "$UNSET", or --dialect= before another word, which CLI11 would take for the value.
  const bool lacks_value = std::ranges::count(used_, name.substr(name.find(',') + 1) + "=") > 0;
  const auto take_checked = [name, value, take, lacks_value](const std::string& text) {
    if (lacks_value) refuse_value(name, value + R"( after its "=")", "");
    if (text.empty() && value == "FILE") refuse_value(name, "a file's name", text);
    take(text);
  };
  app_->add_option_function<std::string>(name, take_checked, help)
      ->type_name(value)
      ->trigger_on_parse()
      ->group(group_);
}

void CommandLine::add_text(const std::string& name, const std::string& value, const std::string& help,
                           std::string& target) {
  add(name, value, help, [&target](const std::string& text) { target = text; });
}

void CommandLine::add_list(const std::string& name, const std::string& value, const std::string& help,
                           std::vector<std::string>& target) {
  add(name, value, help + "; repeatable", [&target](const std::string& text) { target.push_back(text); });
}

void CommandLine::add_count(const std::string& name, const std::string& help, std::uint64_t minimum,
                            std::uint64_t& target) {
  add(name, "N", help, [name, minimum, &target](const std::string& text) {
    std::string_view rest = text;
    const std::optional<std::uint64_t> number = take_number(rest);
    if (!number || !rest.empty() || *number < minimum) {
      refuse_value(name, fmt::format("a whole number from {}", minimum), text);
    }
    target = *number;
  });
}

void CommandLine::add_size(const std::string& name, const std::string& help, std::uint64_t& target) {
  add(name, "SIZE", help, [name, &target](const std::string& text) { target = parse_size(name, text); });
}

void CommandLine::add_choice(const std::string& name, const std::string& help,
                             const std::vector<std::string>& words,
                             const std::function<void(std::size_t)>& choose) {
  std::string all;
  for (const std::string& word : words) all += (all.empty() ? "" : "|") + word;
  add(name, all, help, [name, all, words, choose](const std::string& text) {
    const auto found = std::ranges::find(words, text);
    if (found == words.end()) refuse_value(name, "one of " + all, text);
    choose(static_cast<std::size_t>(found - words.begin()));
  });
}

void CommandLine::add_manual_option() {
  add_choice<ManualFormat>(
      "--manual", "Print the manual page, or a shell's completion, and exit",
      {{"man", ManualFormat::Man}, {"bash", ManualFormat::Bash}, {"zsh", ManualFormat::Zsh}}, manual_);
}

ToolHelp CommandLine::help() const {
  ToolHelp tool{app_->get_name(), app_->get_description(), app_->get_footer()};
  for (const CLI::Option* const option : std::as_const(*app_).get_options()) {
    OptionHelp help{{},
                    option->get_expected_min() == 0 ? "" : option->get_type_name(),
                    option->get_description(),
                    option->get_group()};
    for (const std::string& name : option->get_snames()) help.names.push_back("-" + name);
    for (const std::string& name : option->get_lnames()) help.names.push_back("--" + name);
    if (!help.names.empty()) tool.options.push_back(std::move(help));
  }
  return tool;
}

void CommandLine::refuse_unknown(const std::string& word) const {
  const std::string name = word.substr(0, word.find('='));
  SpellingGuess guess(name);
  for (std::string_view rest = long_names_; !rest.empty(); rest.remove_prefix(rest.find(' ') + 1))
    guess.consider(rest.substr(0, rest.find(' ')));
  std::string hint = guess.hint();
  if (const std::size_t start = long_names_.find(name); name.starts_with("--") && start != std::string::npos)
    hint =
        "; did you mean " + in_quotes(long_names_.substr(start, long_names_.find(' ', start) - start)) + "?";
  throw RunError(codes::usage, {},
                 fmt::format("there is no option {}{}", in_quotes(name),
                             hint.empty() ? fmt::format("; see {} --help", app_->get_name()) : hint));
}

bool CommandLine::parse() {
  try {
    app_->parse(static_cast<int>(words_.size()), words_.data());
  } catch (const CLI::Success& request) {
    app_->exit(request);
    return false;
  } catch (const CLI::ParseError& error) {
    if (const std::vector<std::string> unknown = app_->remaining();
        !unknown.empty() && unknown.front() != "--")
      refuse_unknown(unknown.front());
    throw RunError(codes::usage, {}, fmt::format("{}; see {} --help", error.what(), app_->get_name()));
  }
  if (manual_) open_output("-")->write(manual_of(help(), *manual_));
  return !manual_;
}

}  // namespace yamlx::tools
