// The only file that includes CLI11, which is slow to compile.

#include "options.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <limits>

#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/text.hpp"

namespace yamlx::tools {
namespace {

constexpr const char* yamlx_examples = R"(Examples:
  yamlx site.yaml --set replicas=3                  expand a template
  yamlx site.yaml | validate --dialect d.yaml       expand it and check the result
  yamlx --to json config.yaml                       one line of JSON for each document
  yamlx --to turtle --dialect d.yaml data.yaml      the RDF graph of a dialect instance
  yamlx --to jsonld --vocab http://x.org/ a.yaml    the RDF graph of any YAML

Exit status: 0 done, 1 the input is at fault, 2 could not run.)";

constexpr const char* validate_examples = R"(Examples:
  validate --dialect d.yaml a.yaml b.yaml           check files, expanding their annotations
  yamlx site.yaml | validate --dialect d.yaml       check standard input
  validate --dialect d.yaml --report json a.yaml    one line of JSON for each finding
  validate --check-schema d.yaml                    check the dialect itself
  validate --dialect d.yaml --export shacl          the dialect as SHACL shapes

Exit status: 0 valid, 1 the input is at fault, 2 could not run.)";

[[noreturn]] void refuse(std::string_view option, std::string_view expected, std::string_view found) {
  throw RunError(codes::usage, {},
                 fmt::format("{} expects {}, found {}", option, expected, in_quotes(found)));
}

void require(bool condition, const std::string& message) {
  if (!condition) throw RunError(codes::usage, {}, message);
}

std::string checked_iri(std::string_view option, const std::string& iri) {
  if (to_valid_utf8(iri) != iri || !is_absolute_iri(iri)) refuse(option, "an absolute IRI", iri);
  return iri;
}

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
    refuse(option, "a size of up to 4T, such as 64M or 2G", text);
  }
  return *number << shift;
}

class CommandLine {
 public:
  CommandLine(const std::string& name, const std::string& description, const char* examples)
      : app_(description, name) {
    app_.footer(examples);
    app_.set_version_flag("--version", name + " " YAMLX_VERSION, "Print the version and exit");
    app_.get_formatter()->column_width(32);
  }

  void set_group(std::string group) { group_ = std::move(group); }

  void add_action(const std::string& name, const std::string& help, const std::function<void()>& act) {
    app_.add_flag_callback(name, act, help)->trigger_on_parse()->group(group_);
  }

  void add_flag(const std::string& name, bool& target, const std::string& help) {
    add_action(name, help, [&target] { target = true; });
  }

  /// `take` is called for each use of the option, in the order of the command line.
  void add(const std::string& name, const std::string& value, const std::string& help,
           const std::function<void(const std::string&)>& take) {
    app_.add_option_function<std::string>(name, take, help)
        ->type_name(value)
        ->trigger_on_parse()
        ->group(group_);
  }

  void add_text(const std::string& name, const std::string& value, const std::string& help,
                std::string& target) {
    add(name, value, help, [&target](const std::string& text) { target = text; });
  }

  void add_count(const std::string& name, const std::string& help, std::uint64_t minimum,
                 std::uint64_t& target) {
    add(name, "N", help, [name, minimum, &target](const std::string& text) {
      std::string_view rest = text;
      const std::optional<std::uint64_t> number = take_number(rest);
      if (!number || !rest.empty() || *number < minimum) {
        refuse(name, fmt::format("a whole number from {}", minimum), text);
      }
      target = *number;
    });
  }

  template <typename Target, typename Choice>
  void add_choice(const std::string& name, const std::string& help,
                  std::vector<std::pair<std::string, Choice>> choices, Target& target) {
    std::string names;
    for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
    add(name, names, help, [name, names, choices, &target](const std::string& text) {
      const auto found = std::ranges::find(choices, text, &std::pair<std::string, Choice>::first);
      if (found == choices.end()) refuse(name, "one of " + names, text);
      target = found->second;
    });
  }

  void add_chain_options(ChainOptions& options) {
    app_.add_option("FILE", options.files, "Input files; standard input if there is none, or for -")
        ->type_name("");
    add_value_options(options);
    add_dialect_options(options);
    add_reading_options(options);
    add_limit_options(options.limits);
  }

  /// False after --help or --version.
  bool parse(int argc, const char* const* argv, ChainOptions& options) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::Success& request) {
      app_.exit(request);
      return false;
    } catch (const CLI::ParseError& error) {
      throw RunError(codes::usage, {}, fmt::format("{}; see {} --help", error.what(), app_.get_name()));
    }
    require(options.vocab.empty() || options.dialects.empty(),
            "--vocab is for YAML without a dialect, so it excludes --dialect");
    return true;
  }

 private:
  void add_assignment(const std::string& name, const std::string& value, const std::string& help,
                      External::Kind kind, std::vector<External>& externals) {
    add(name, value, help, [name, value, kind, &externals](const std::string& text) {
      const std::size_t equals = text.find('=');
      if (equals == std::string::npos) refuse(name, value, text);
      externals.push_back({kind, text.substr(0, equals), text.substr(equals + 1)});
    });
  }

  void add_value_options(ChainOptions& options) {
    using Kind = External::Kind;
    std::vector<External>& externals = options.externals;
    set_group("Templates");
    add_assignment("--set", "NAME=YAML", "Give the alias *NAME a value; later options win", Kind::Yaml,
                   externals);
    add_assignment("--set-string", "NAME=TEXT", "The same, with a string that is taken as it is",
                   Kind::String, externals);
    add("--vars", "FILE", "The same for each key of a mapping", [&externals](const std::string& file) {
      externals.push_back({Kind::File, "", file});
    });
    add_action("--env", "The same for each environment variable, as a string",
               [&externals] { externals.push_back({Kind::Environment}); });
  }

  void add_dialect_options(ChainOptions& options) {
    set_group("Dialects and links");
    add("--dialect", "FILE", "Load an AML dialect, from a file or a URL; repeatable",
        [&options](const std::string& file) { options.dialects.push_back(file); });
    add("--vocab", "IRI", "Map YAML without a dialect: each key is a predicate under IRI",
        [&options](const std::string& iri) { options.vocab = checked_iri("--vocab", iri); });
    add("--base", "IRI", "The document's IRI (default: its file: IRI)", [&options](const std::string& iri) {
      options.base = checked_iri("--base", iri.substr(0, iri.find('#')));
    });
    add("--include-dir", "DIR", "Let inputs name files below this folder too; repeatable",
        [&options](const std::string& folder) { options.include_dirs.push_back(folder); });
    add("--map-url", "PREFIX=DIR", "Read the URLs that start with PREFIX from DIR; repeatable",
        [&options](const std::string& text) {
          const std::size_t equals = text.find('=');
          if (equals == std::string::npos || !has_scheme(text))
            refuse("--map-url", "PREFIX=DIR, such as https://example.org/=copies", text);
          options.mapped_urls.emplace_back(text.substr(0, equals), text.substr(equals + 1));
        });
    add_flag("--allow-net", options.allow_net, "Fetch the other http and https URLs");
    add_count("--net-timeout", "How many seconds fetching one URL may take (30)", 1,
              options.net_timeout_seconds);
  }

  void add_reading_options(ChainOptions& options) {
    set_group("Reading");
    add_choice<std::optional<InputFormat>, InputFormat>(
        "--from", "The input's format (default: by extension, else yaml)",
        {{"yaml", InputFormat::Yaml}, {"json", InputFormat::Json}}, options.from);
    add_choice<Parser, Parser>("--parser", "libyaml reads no annotations and keeps no comments (native)",
                               {{"native", Parser::Native}, {"libyaml", Parser::Libyaml}}, options.parser);
    add_choice<std::optional<YamlVersion>, YamlVersion>(
        "--yaml-version", "How plain scalars are typed (default: as %YAML says, else 1.2)",
        {{"1.1", YamlVersion::V1_1}, {"1.2", YamlVersion::V1_2}}, options.resolve.version);
    add_text("--encoding", "NAME", "The input's encoding, unless it is UTF-8, -16 or -32",
             options.parsing.encoding);
    add_flag("--strict", options.parsing.strict, "Refuse the slight mistakes that libyaml accepts");
    add_flag("--allow-duplicate-keys", options.resolve.allow_duplicate_keys,
             "Accept a key that a mapping repeats");
  }

  void add_limit_options(Limits& limits) {
    set_group("Limits");
    add("--memory", "SIZE", "What may be kept in memory; the rest goes to disk (256M)",
        [&limits](const std::string& text) { limits.memory = parse_size("--memory", text); });
    add_text("--temp-dir", "DIR", "Where that is ($TMPDIR, else /tmp)", limits.temp_dir);
    add_count("--max-depth", "How deep collections may be nested (1000)", 1, limits.max_depth);
    add_count("--max-expansion",
              fmt::format("How many events a document may expand to ({})", limits.max_expansion), 1,
              limits.max_expansion);
    add_count("--jobs", "How many threads may be used; this version uses one", 1, jobs_);
  }

  CLI::App app_;
  std::string group_ = "Output";
  std::uint64_t jobs_ = 1;
};

void default_to_standard_input(ChainOptions& options) {
  if (options.files.empty()) options.files.emplace_back("-");
}

void check_combination(const ValidateOptions& options) {
  const ChainOptions& chain = options.chain;
  if (options.export_format) {
    require(!options.check_schema, "--export and --check-schema exclude each other");
    return require(!chain.dialects.empty() && chain.files.empty(),
                   "--export takes its dialect from --dialect FILE, and no other files");
  }
  // Without --dialect, an instance may still link its own. But nobody types such a one.
  const bool has_input = !chain.files.empty() || ::isatty(STDIN_FILENO) == 0;
  require(options.check_schema || !chain.dialects.empty() || (has_input && chain.vocab.empty()),
          std::string(no_schema));
}

}  // namespace

std::optional<YamlxOptions> parse_yamlx_options(int argc, const char* const* argv) {
  YamlxOptions options;
  CommandLine line("yamlx", "Expands the annotations in YAML, and writes it as YAML, JSON or RDF.",
                   yamlx_examples);
  line.add_choice<Format, Format>("--to", "The output's format (yaml)",
                                  {{"yaml", Format::Yaml},
                                   {"json", Format::Json},
                                   {"events", Format::Events},
                                   {"ntriples", Format::NTriples},
                                   {"turtle", Format::Turtle},
                                   {"jsonld", Format::JsonLd},
                                   {"none", Format::None}},
                                  options.format);
  line.add_text("-o,--output", "FILE", "Write this file, whole or not at all", options.output);
  line.add_flag("--raw", options.chain.raw, "Parse only: keep annotations, aliases and repeated keys");
  line.add_flag("--all-types", options.chain.all_types, "In RDF, also type nodes by their node mapping");
  line.add_chain_options(options.chain);
  if (!line.parse(argc, argv, options.chain)) return std::nullopt;
  default_to_standard_input(options.chain);
  require(
      !options.chain.raw || options.format == Format::Yaml || options.format == Format::Events ||
          options.format == Format::None,
      "--raw leaves aliases and annotations as they are, so it works only with --to yaml, events or none");
  options.chain.parsing.strict |= options.chain.raw;
  options.chain.parsing.keep_presentation = options.chain.warns_of_repeated_keys =
      options.format == Format::Yaml;
  return options;
}

std::optional<ValidateOptions> parse_validate_options(int argc, const char* const* argv) {
  ValidateOptions options;
  CommandLine line("validate", "Checks YAML or JSON against an AML dialect, after expanding its annotations.",
                   validate_examples);
  line.add_flag("--check-schema", options.check_schema,
                "The files are dialects or vocabularies: check those");
  line.add_choice<std::optional<ExportFormat>, ExportFormat>(
      "--export", "Write the --dialect as shapes for its graphs",
      {{"shacl", ExportFormat::Shacl}, {"shexc", ExportFormat::Shexc}}, options.export_format);
  line.add_choice<ReportFormat, ReportFormat>("--report", "The report's format (text)",
                                              {{"text", ReportFormat::Text}, {"json", ReportFormat::Json}},
                                              options.report);
  line.add_count("--max-errors", "Show this many findings and count the rest (100; 0 for all)", 0,
                 options.max_errors);
  line.add_flag("--fail-fast", options.fail_fast, "Stop at the first error");
  line.add_flag("--quiet", options.quiet, "Show no findings; the exit status tells");
  line.add_flag("--allow-empty", options.allow_empty, "Succeed when there is no document to check");
  line.add_chain_options(options.chain);
  if (!line.parse(argc, argv, options.chain)) return std::nullopt;
  check_combination(options);
  if (options.check_schema) {
    std::vector<std::string>& files = options.chain.files;
    const std::vector<std::string> dialects = std::exchange(options.chain.dialects, {});
    files.insert(files.begin(), dialects.begin(), dialects.end());
  }
  default_to_standard_input(options.chain);
  return options;
}

}  // namespace yamlx::tools
