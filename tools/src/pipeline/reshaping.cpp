#include "pipeline/reshaping.hpp"

#include <fmt/core.h>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::tools {
namespace {

constexpr Code no_match{"no-match"};

}  // namespace

void check_reshaping(const RunOptions& options, Format format) {
  constexpr std::uint64_t largest_indent = 16;
  const ReshapeOptions& wanted = options.reshape;
  const bool takes_apart = !wanted.select.empty() || !wanted.where.empty() || !wanted.split_to.empty();
  require_usage(
      !options.raw || !(takes_apart || wanted.no_aliases || wanted.block_style),
      "--raw changes nothing, so it excludes --select, --where, --split-to, --no-aliases and --style");
  require_usage(!wanted.block_style || format == Format::Yaml || format == Format::Events,
                "--style is for YAML output; --indent 2 lays out JSON");
  require_usage(wanted.indent == 0 || wanted.block_style || format == Format::Json,
                "--indent is for --to json and for --style block");
  require_usage(wanted.indent <= largest_indent, "--indent can be 16 at the most");
  require_usage(wanted.split_to.empty() || format != Format::None,
                "--to none writes nothing, so it excludes --split-to");
}

Reshaping::Reshaping(Context& context, const RunOptions& options) : context_(context), options_(options) {
  const ReshapeOptions& wanted = options.reshape;
  if (!wanted.select.empty()) selection.emplace(PathPattern(wanted.select));
  if (!wanted.where.empty()) condition = compiled(Query::Kind::Condition, "--where", wanted.where);
  if (!wanted.split_to.empty()) split_path = compiled(Query::Kind::Path, "--split-to", wanted.split_to);
}

// Each file compiles it anew. This is for its mistakes, which are the command's.
Reshaping::Query::Text Reshaping::compiled(Query::Kind kind, std::string_view option,
                                           const std::string& text) {
  const Query::Text source{
      kind, option, text,
      context_.origins().add_file({fmt::format("<{}>", option)}, to_valid_utf8(text) + '\n')};
  with_run_errors([&] {
    check_utf8(text, {1, 1, source.origin});
    const Query query(context_, {}, options_.filters, source);
  });
  return source;
}

void Reshaping::keep_paths() {
  if (selection && !selection->paths) selection->paths.emplace(context_.budget());
}

Diagnostic Reshaping::with_whole_path(Diagnostic finding) const {
  const std::optional<std::uint64_t> number = context_.origins().selection_of(finding.position.origin);
  if (number && selection && selection->paths) finding.path.insert(0, selection->paths->path_of(*number));
  return finding;
}

void Reshaping::note_unknown_names(const std::set<std::string>& names) {
  if (!unknown_names_) unknown_names_ = names;
  std::erase_if(*unknown_names_, [&names](const std::string& name) { return !names.contains(name); });
}

void Reshaping::warn_of_misses(DiagnosticSink& warnings) const {
  if (selection && selection->matches == 0)
    warnings.report(
        warning(no_match, {}, "--select " + in_quotes(options_.reshape.select) + " matches nothing"));
  const bool has_told_apart = documents_kept > 0 && documents_kept < documents_tested;
  if (has_told_apart || documents_tested == 0 || !unknown_names_) return;
  for (const std::string& name : *unknown_names_) {
    warnings.report(
        warning(no_match, {},
                fmt::format("no document has the key {}, which --where asks for; a string needs quotes there",
                            in_quotes(name))));
  }
}

}  // namespace yamlx::tools
