#include "included_files.hpp"

#include "yamlx/stream/iri.hpp"

namespace yamlx::annotations {

TapeNode IncludedFiles::load(const std::string& path, const Position& site) {
  const SourceFile& includer = context_.origins().file(site.origin);
  key_.assign(includer.name).append(1, '\0').append(path);
  std::optional<Tape::Offset> root = by_name_.find(key_);
  if (!root) {
    const NamedFile file = context_.allowed_folders().find(path, includer, site);
    root = by_real_path_.find(file.real_path);
    if (!root) root = parse(file, site);
    by_real_path_.set(file.real_path, *root);
    by_name_.set(key_, *root);
  }
  return {source_.tape(), *root};
}

Tape::Offset IncludedFiles::parse(const NamedFile& file, const Position& site) {
  std::unique_ptr<ByteSource> input;
  try {
    input = open_input(file.path == "-" ? file.real_path : file.path);
    ParserOptions parsing = options_.parsing;
    parsing.expects_json = extension_of(file.path) == ".json";
    parsing.warnings = options_.warnings;
    return source_.append_document([&](EventSink& sink) { parse_yaml(context_, *input, sink, parsing); },
                                   options_.version);
  } catch (const InputError& error) {
    Diagnostic diagnostic = error.diagnostic();
    diagnostic.position.origin = context_.origins().inclusion(site, diagnostic.position.origin);
    throw InputError(diagnostic);
  } catch (const RunError& error) {
    throw RunError(error.diagnostic().code, site, error.what());
  }
}

}  // namespace yamlx::annotations
