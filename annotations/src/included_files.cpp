#include "included_files.hpp"

#include "yamlx/stream/compression.hpp"
#include "yamlx/stream/file_text.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/source_lines.hpp"

namespace yamlx::annotations {
namespace {

bool is_named_as_data(const NamedFile& file) {
  const std::string extension(extension_of(file.path));
  return extension == ".yaml" || extension == ".yml" || extension == ".json";
}

}  // namespace

const std::string& IncludedFiles::key_of(const std::string& path, Reading reading, const Position& site) {
  return key_.assign(1, static_cast<char>(reading))
      .append(context_.origins().file(site.origin).name)
      .append(1, '\0')
      .append(path);
}

TapeNode IncludedFiles::load(const std::string& path, Reading reading, const Position& site) {
  std::optional<Tape::Offset> root = by_name_.find(key_of(path, reading, site));
  if (!root) {
    const NamedFile file = context_.allowed_folders().find(path, context_.origins().file(site.origin), site);
    const std::string identity = static_cast<char>(reading) + file.real_path;
    root = by_real_path_.find(identity);
    if (!root) root = read(file, reading, site);
    by_real_path_.set(identity, *root);
    by_name_.set(key_of(path, reading, site), *root);
  }
  return {source_.tape(), *root};
}

bool IncludedFiles::is_present(const std::string& path, const Position& site) {
  return by_name_.find(key_of(path, Reading::Yaml, site)) ||
         context_.allowed_folders().find_if_present(path, context_.origins().file(site.origin), site);
}

Tape::Offset IncludedFiles::read(const NamedFile& file, Reading reading, const Position& site) {
  std::unique_ptr<ByteSource> input;
  try {
    input = open_input(file.path == "-" ? file.real_path : file.path);
    if (reading == Reading::Yaml) return parse(file, *decompressed(context_, *input), site);
    const FileText text = read_file_text(context_, *input);
    const Event scalar{text.text, text.position, EventKind::Scalar, Style::Literal};
    return source_.append_documents([&scalar](EventSink& sink) { sink.write({&scalar, 1}); }, std::nullopt);
  } catch (const InputError& error) {
    Diagnostic diagnostic = error.diagnostic();
    diagnostic.position.origin = context_.origins().inclusion(site, diagnostic.position.origin);
    if (diagnostic.code == codes::syntax && !is_named_as_data(file))
      diagnostic.message += "; if this is not YAML, @@text gives its text";
    throw InputError(diagnostic);
  } catch (const RunError& error) {
    throw RunError(error.diagnostic().code, site, error.what());
  }
}

Tape::Offset IncludedFiles::parse(const NamedFile& file, ByteSource& input, const Position& site) {
  ParserOptions parsing = options_.parsing;
  parsing.expects_json = extension_of(file.path) == ".json";
  parsing.warnings = options_.warnings;
  const Tape::Offset root = source_.append_documents(
      [&](EventSink& sink) { parse_yaml(context_, input, sink, parsing); }, options_.version);
  if (!is_named_as_data(file) && looks_like_text({source_.tape(), root}))
    losses_.note_text_as_yaml(file.path, site);
  return root;
}

/// A script, or lines that YAML has joined into one string.
bool IncludedFiles::looks_like_text(const TapeNode& root) {
  const Position start = root.head().position;
  SourceLines lines(context_.origins());
  if (lines.find({1, 1, start.origin}).value_or("").starts_with("#!")) return true;
  if (root.kind() != EventKind::Scalar || root.style() != Style::Plain) return false;
  const std::string line = lines.find(start).value_or("");
  return line.size() < SourceLines::max_line_size && line.find(root.text()) == std::string::npos;
}

}  // namespace yamlx::annotations
