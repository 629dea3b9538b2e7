#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "yamlx/annotations/processor.hpp"
#include "yamlx/annotations/yaml_cpp.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/yaml_cpp.hpp"

namespace yamlx {
namespace {

/// yaml-cpp counts from 0.
int mark_number(std::uint64_t number) {
  return static_cast<int>(std::min<std::uint64_t>(number, std::numeric_limits<int>::max())) - 1;
}

YAML::ParserException to_exception(const Diagnostic& diagnostic, const Origins& origins) {
  YAML::Mark mark;
  mark.line = mark_number(diagnostic.position.line);
  mark.column = mark_number(diagnostic.position.column);
  std::string message = fmt::format("{}: {} [{}]", origins.file(diagnostic.position.origin).name,
                                    diagnostic.message, diagnostic.code.name);
  for (const Note& note : origins.notes_for(diagnostic)) {
    message += fmt::format("\n{}:{}:{}: note: {}", origins.file(note.position.origin).name,
                           note.position.line, note.position.column, note.message);
  }
  return {mark, message};
}

}  // namespace

std::vector<YAML::Node> load_all_from_file(const std::string& path, const ExternalNodes& externals,
                                           const Limits& limits) {
  Context context(limits);
  std::vector<YAML::Node> documents;
  StopAtError diagnostics;
  const auto builder =
      make_yaml_cpp_sink([&documents](const YAML::Node& root) { documents.push_back(root); });
  const auto resolver = make_resolver(context, {}, *builder, diagnostics);
  const auto processor = make_annotation_processor(context, *resolver);
  try {
    context.allowed_folders().add_folder_of(path);
    for (const auto& external : externals) {
      const Position position{1, 1, context.origins().add_file({.name = "<" + external.first + ">"})};
      processor->define(external.first,
                        [&](EventSink& sink) { write_yaml_cpp_node(external.second, position, sink); });
    }
    parse_yaml(context, *open_input(path), *processor);
  } catch (const InputError& error) {
    throw to_exception(error.diagnostic(), context.origins());
  } catch (const RunError& error) {
    throw YAML::BadFile(error.what());
  }
  return documents;
}

YAML::Node load_file(const std::string& path, const ExternalNodes& externals, const Limits& limits) {
  const std::vector<YAML::Node> documents = load_all_from_file(path, externals, limits);
  return documents.empty() ? YAML::Node() : documents.front();
}

}  // namespace yamlx
