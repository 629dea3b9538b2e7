#include "cli/options.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <functional>

#include "cli/command_line.hpp"
#include "cli/fetch_helper.hpp"
#include "cli/folders.hpp"
#include "cli/schema_options.hpp"
#include "pipeline/input_formats.hpp"
#include "pipeline/regular_file.hpp"
#include "pipeline/reshaping.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/output_files.hpp"
#include "yamlx/stream/processors.hpp"
#include "yamlx/stream/wording.hpp"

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
  validate --schema s.json a.yaml b.yaml            check files against a JSON Schema
  validate a.yaml                                   check a file that names its own schema
  validate --kubernetes schemas/ manifests/         check Kubernetes manifests by their kinds
  validate --dialect d.yaml a.yaml b.yaml           check instances of an AML dialect
  yamlx site.yaml | validate --dialect d.yaml       check standard input
  validate --dialect d.yaml --report json a.yaml    one line of JSON for each finding
  validate --vocab urn:x: --schema s.shex a.yaml    check any YAML against ShEx
  validate --schema s.shex --shape-map "<n>@<S>" a.ttl
                                                    check a node of an RDF graph
  validate --schema shapes.ttl a.ttl                check an RDF graph against SHACL
  validate --check-schema d.yaml                    check the dialect itself
  validate --dialect d.yaml --export shacl          the dialect as SHACL shapes

Exit status: 0 valid, 1 the input is at fault, 2 could not run.)";

std::string checked_iri(std::string_view option, const std::string& iri) {
  if (to_valid_utf8(iri) != iri || !is_absolute_iri(iri)) refuse_value(option, "an absolute IRI", iri);
  return iri;
}

void add_assignment(CommandLine& line, const std::string& name, const std::string& value,
                    const std::string& help, External::Kind kind, std::vector<External>& externals) {
  line.add(name, value, help, [name, value, kind, &externals](const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) refuse_value(name, value, text);
    externals.push_back({kind, text.substr(0, equals), text.substr(equals + 1)});
  });
}

void add_value_options(CommandLine& line, RunOptions& options) {
  using Kind = External::Kind;
  std::vector<External>& externals = options.externals;
  line.set_group("Templates");
  add_assignment(line, "--set", "NAME=YAML",
                 "Give a name, or a path such as image.tag, a value; later options win", Kind::Yaml,
                 externals);
  add_assignment(line, "--set-string", "NAME=TEXT", "The same, with a string that is taken as it is",
                 Kind::String, externals);
  add_assignment(line, "--set-file", "NAME=FILE", "The same, with a file's text", Kind::FileText, externals);
  line.add("--vars", "FILE", "Give each key of a mapping its value", [&externals](const std::string& file) {
    externals.push_back({Kind::File, "", file});
  });
  line.add("--values", "FILE", "Lay a mapping over the values so far; null removes a key",
           [&externals](const std::string& file) {
             externals.push_back({Kind::Overlay, "", file});
           });
  line.add_action("--env", "Give each environment variable's name its value, as a string",
                  [&externals] { externals.push_back({Kind::Environment}); });
}

void add_query(CommandLine& line, const std::string& name, const std::string& value, const std::string& help,
               std::string& target) {
  line.add(name, value, help, [name, value, &target](const std::string& text) {
    if (text.empty() && name != "--select") refuse_value(name, value, text);
    require_usage(target.empty(), name + " can be given only once");
    target = text;
  });
}

void add_selecting_options(CommandLine& line, ReshapeOptions& options) {
  line.set_group("Parts of the input");
  add_query(line, "--select", "PATH", "Make each match a document; * is any key or index, as in '/items/*'",
            options.select);
  add_query(line, "--where", "EXPR",
            "Keep the documents for which this is truthy; it sees their keys, and item", options.where);
}

void add_layout_options(CommandLine& line, ReshapeOptions& options) {
  add_query(line, "--split-to", "PATTERN", "Write each document to a file, as in 'out/${kind}-${index}.yaml'",
            options.split_to);
  line.add_flag("--no-aliases", options.no_aliases, "Write YAML without anchors, aliases and <<");
  line.add_choice<bool>("--style", "block lays out all collections as blocks, with few quotes (keep)",
                        {{"keep", false}, {"block", true}}, options.block_style);
  line.add_count("--indent", "Indent JSON, or the levels of --style block, by so many spaces", 0,
                 options.indent);
}

void add_dialect_options(CommandLine& line, ToolOptions& tool) {
  RunOptions& options = tool.run;
  line.set_group("Dialects and links");
  line.add_list("--dialect", "FILE", "Load an AML dialect, from a file or a URL", options.dialects);
  line.add("--vocab", "IRI", "Map YAML without a dialect: each key is a predicate under IRI",
           [&options](const std::string& iri) { options.languages.vocab = checked_iri("--vocab", iri); });
  line.add("--base", "IRI", "The document's IRI (default: its file: IRI)",
           [&options](const std::string& iri) {
             options.base = checked_iri("--base", iri.substr(0, iri.find('#')));
           });
  line.add("--include-dir", "DIR", "Let inputs name files below this folder too; repeatable",
           [&options](const std::string& folder) {
             if (folder.empty()) refuse_value("--include-dir", "a folder's name", folder);
             options.include_dirs.push_back(folder);
           });
  line.add("--map-url", "PREFIX=DIR", "Read the URLs that start with PREFIX from DIR; repeatable",
           [&options](const std::string& text) {
             const std::size_t equals = text.find('=');
             if (equals == std::string::npos || !has_scheme(text))
               refuse_value("--map-url", "PREFIX=DIR, such as https://example.org/=copies", text);
             options.mapped_urls.emplace_back(text.substr(0, equals), text.substr(equals + 1));
           });
  line.add_flag("--allow-net", tool.allow_net, "Fetch the other http and https URLs");
  line.add_count("--net-timeout", "How many seconds fetching one URL may take (30)", 1,
                 tool.net_timeout_seconds);
}

void add_reading_options(CommandLine& line, RunOptions& options) {
  line.set_group("Reading");
  std::vector<std::pair<std::string, InputFormat>> formats;
  for (const InputSyntax& syntax : input_syntaxes()) formats.emplace_back(syntax.name, syntax.format);
  line.add_choice("--from", "The input's format (default: by extension, else yaml)", std::move(formats),
                  options.from);
  line.add_choice<Parser>("--parser", "libyaml reads no annotations and keeps no comments (native)",
                          {{"native", Parser::Native}, {"libyaml", Parser::Libyaml}}, options.parser);
  line.add_choice<YamlVersion>(
      "--yaml-version", "How plain scalars are typed (default: as %YAML says, else 1.2)",
      {{"1.1", YamlVersion::V1_1}, {"1.2", YamlVersion::V1_2}}, options.resolve.version);
  line.add_text("--encoding", "NAME", "The input's encoding, unless it is UTF-8, -16 or -32",
                options.parsing.encoding);
  line.add_flag("--strict", options.parsing.strict, "Refuse the slight mistakes that libyaml accepts");
  line.add_flag("--allow-duplicate-keys", options.resolve.allow_duplicate_keys,
                "Accept a key that a mapping repeats");
}

void add_limit_options(CommandLine& line, Limits& limits, std::uint64_t& jobs) {
  line.set_group("Limits");
  line.add_size("--memory", "What may be kept in memory; the rest goes to disk (256M)", limits.memory);
  line.add_text("--temp-dir", "DIR", "Where that is ($TMPDIR, else /tmp)", limits.temp_dir);
  line.add_count("--max-depth", "How deep collections may be nested (1000)", 1, limits.max_depth);
  line.add_count("--max-recursion", "How deep annotations, includes and schemas may be (500)", 1,
                 limits.max_recursion);
  line.add_count("--max-backtracking",
                 fmt::format("How many steps one pattern match may take ({})", limits.max_backtracking), 1,
                 limits.max_backtracking);
  line.add_count("--max-expansion",
                 fmt::format("How many events a document may expand to ({})", limits.max_expansion), 1,
                 limits.max_expansion);
  line.add_count(
      "--jobs", "How many threads may be used (one for each processor, within a container's quota)", 1, jobs);
}

void add_run_options(CommandLine& line, ToolOptions& tool) {
  RunOptions& options = tool.run;
  options.jobs = available_processors();
  line.add_files("Input files or folders; standard input if there is none, or for -", options.files);
  add_selecting_options(line, options.reshape);
  add_value_options(line, options);
  add_dialect_options(line, tool);
  add_reading_options(line, options);
  add_limit_options(line, options.limits, options.jobs);
  line.set_group("Information");
  line.add_flag("--stats", tool.stats, "At the end, show the sizes, time and memory of the run");
  line.add_flag("--no-progress", tool.no_progress, "Show no progress line on a terminal");
  line.add_manual_option();
}

/// False after --help, --version or --manual.
bool parse(CommandLine& line, ToolOptions& options) {
  if (!line.parse()) return false;
  require_usage(std::ranges::count(options.run.files, "") == 0,
                "an empty argument stands where a file's name should");
  require_usage(options.run.languages.vocab.empty() || options.run.dialects.empty(),
                "--vocab is for YAML without a dialect, so it excludes --dialect");
  if (options.allow_net) options.run.fetch = std::bind_front(fetch_with_helper, options.net_timeout_seconds);
  return true;
}

std::vector<std::string_view> data_extensions(bool with_rdf) {
  std::vector<std::string_view> all;
  for (const InputSyntax& syntax : input_syntaxes()) {
    if (syntax.is_parsed() || (with_rdf && syntax.rdf))
      all.insert(all.end(), syntax.extensions.begin(), syntax.extensions.end());
  }
  return all;
}

void settle_standard_input(RunOptions& options, bool is_default_input = true) {
  if (options.files.empty() && is_default_input) options.files.emplace_back("-");
  require_usage(
      std::ranges::count(options.files, "-") + std::ranges::count(options.supporting_files(), "-") <= 1,
      "standard input can be read only once; name a file for the others");
}

/// Reading a file while it is appended to would never end, and one that ">" has opened is empty by now.
void refuse_output_as_input(const RunOptions& options, const std::string& output) {
  const std::optional<int> descriptor = descriptor_named_by(output);
  const std::optional<RegularFile> written = descriptor ? RegularFile::behind(*descriptor) : std::nullopt;
  if (!written) return;
  for (const std::string& file : options.files) {
    const std::optional<RegularFile> read =
        file == "-" ? RegularFile::behind(STDIN_FILENO) : RegularFile::at(file);
    if (!read || read->identity != written->identity) continue;
    throw RunError(
        codes::usage, {},
        fmt::format(
            "the output goes to the input {}; write to another file, or have yamlx -o FILE replace it",
            in_quotes(file)));
  }
}

void refuse_schemas_as_data(const RunOptions& options) {
  if (options.from || !options.dialects.empty() || !options.schemas.empty()) return;
  for (const std::string& file : options.files) {
    if (languages_by_name(file).empty() || !input_syntax_of(file).is_parsed()) continue;
    throw RunError(codes::usage, {},
                   fmt::format("{} is a schema; --schema FILE checks data against it, and --check-schema "
                               "checks the schema itself",
                               in_quotes(file)));
  }
}

void check_export(const ValidateOptions& options) {
  const RunOptions& run = options.run;
  require_usage(!options.check_schema, "--export and --check-schema exclude each other");
  require_usage(options.report == ReportFormat::Text, "--export checks nothing, so it makes no --report");
  require_usage(run.files.empty() && (run.dialects.empty() ? run.schemas.size() == 1 : run.schemas.empty()),
                "--export takes either --dialect FILE or one --schema FILE, and no other files");
}

void check_combination(const ValidateOptions& options) {
  const RunOptions& run = options.run;
  require_usage((run.reshape.select.empty() && run.reshape.where.empty()) ||
                    !(options.export_format || options.check_schema),
                "--select and --where are for data, so they exclude --export and --check-schema");
  if (options.export_format) return check_export(options);
  require_usage(!run.languages.shex.shape_map || run.languages.shex.shape_map_file.empty(),
                "--shape-map and --shape-map-file exclude each other");
  if (options.check_schema) return;
  refuse_schemas_as_data(run);
  // A document may name its own dialect or schema. But nobody types such a one.
  const bool has_input =
      !run.files.empty() || !files_in(run.languages).empty() || ::isatty(STDIN_FILENO) == 0;
  require_usage(!run.dialects.empty() || !run.schemas.empty() || (has_input && run.languages.vocab.empty()),
                no_schema);
}

}  // namespace

std::optional<YamlxOptions> parse_yamlx_options(int argc, const char* const* argv) {
  YamlxOptions options;
  CommandLine line("yamlx", "Expands the annotations in YAML, and writes it as YAML, JSON or RDF.",
                   yamlx_examples, {argv, argv + argc});
  line.add_choice<Format>("--to", "The output's format (yaml)",
                          {{"yaml", Format::Yaml},
                           {"json", Format::Json},
                           {"events", Format::Events},
                           {"ntriples", Format::NTriples},
                           {"turtle", Format::Turtle},
                           {"jsonld", Format::JsonLd},
                           {"none", Format::None}},
                          options.format);
  line.add_text("-o,--output", "FILE",
                "Write this file, whole or not at all; compressed if it is .gz or .zst", options.output);
  add_layout_options(line, options.run.reshape);
  line.add_flag("--raw", options.run.raw, "Parse only: keep annotations, aliases and repeated keys");
  line.add_flag("--line-marks", options.run.writes_line_marks,
                "Add comments from which validate reports the template's positions");
  line.add_flag("--all-types", options.run.languages.all_types,
                "In RDF, also type nodes by their node mapping");
  add_language_options(line, options.run.languages, OptionScope::Reading);
  add_run_options(line, options);
  if (!parse(line, options)) return std::nullopt;
  settle_standard_input(options.run);
  require_usage(
      !options.run.raw || options.format == Format::Yaml || options.format == Format::Events ||
          options.format == Format::None,
      "--raw leaves aliases and annotations as they are, so it works only with --to yaml, events or none");
  require_usage(!options.run.writes_line_marks || (options.format == Format::Yaml && !options.run.raw),
                "--line-marks adds comments to expanded YAML, so it excludes --raw and any other --to");
  check_reshaping(options.run, options.format);
  require_usage(options.run.reshape.split_to.empty() || options.output == "-",
                "--split-to names the files itself, so it excludes -o");
  expand_folders(options.run, data_extensions(false), options.output);
  require_usage(!options.run.files.empty(), no_data_file);
  if (options.format != Format::None) refuse_output_as_input(options.run, options.output);
  options.run.prepare_for(options.format);
  return options;
}

std::optional<ValidateOptions> parse_validate_options(int argc, const char* const* argv) {
  ValidateOptions options;
  CommandLine line("validate",
                   "Checks YAML, JSON or RDF against JSON Schemas, AML dialects and other schemas, after "
                   "expanding annotations.",
                   validate_examples, {argv, argv + argc});
  line.add_flag("--check-schema", options.check_schema,
                "The files are schemas, dialects or vocabularies: check those");
  line.add_choice("--export", "Write the --schema or --dialect in another form", export_formats(),
                  options.export_format);
  line.add_choice<ReportFormat>("--report", "The report's format (text)",
                                {{"text", ReportFormat::Text},
                                 {"json", ReportFormat::Json},
                                 {"sarif", ReportFormat::Sarif},
                                 {"github", ReportFormat::Github},
                                 {"junit", ReportFormat::Junit},
                                 {"shacl", ReportFormat::Shacl},
                                 {"shapemap", ReportFormat::ShapeMap}},
                                options.report);
  line.add_count("--max-errors", "Show this many findings and count the rest (100; 0 for all)", 0,
                 options.max_errors);
  line.add_flag("--fail-fast", options.fail_fast, "Stop at the first error");
  line.add_flag("--quiet", options.quiet, "Show no findings; the exit status tells");
  line.add_flag("--allow-empty", options.run.allow_empty,
                "Succeed when there is no document or node to check");
  add_schema_options(line, options.run);
  line.add_flag("--one-graph", options.run.languages.one_graph,
                "For ShEx and SHACL, all the files are one graph");
  add_language_options(line, options.run.languages, OptionScope::All);
  add_run_options(line, options);
  if (!parse(line, options)) return std::nullopt;
  check_combination(options);
  if (options.check_schema) {
    options.named_as_schemas = options.run.schemas;
    std::vector<std::string>& files = options.run.files;
    for (std::vector<std::string>* const named : {&options.run.schemas, &options.run.dialects}) {
      files.insert(files.begin(), named->begin(), named->end());
      named->clear();
    }
  }
  settle_standard_input(options.run, !options.export_format);
  options.check_schema ? expand_folders(options.run, schema_extensions())
                       : expand_folders(options.run, data_extensions(has_schema_for_rdf(options.run)));
  require_usage(!options.check_schema || !options.run.files.empty(), "the folders have no schema");
  if (!options.quiet) refuse_output_as_input(options.run, "-");
  options.no_progress |= options.quiet;
  options.run.languages.wants_node_results = options.report == ReportFormat::ShapeMap && !options.quiet;
  options.run.languages.wants_shacl_results = options.report == ReportFormat::Shacl && !options.quiet;
  options.run.prepare_for_checks();
  return options;
}

}  // namespace yamlx::tools
