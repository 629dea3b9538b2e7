#pragma once

#include <cstddef>
#include <string>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/event.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {

struct ParserOptions {
  /// Report comments, blank lines, spellings and layout, which only the YAML writer needs.
  bool keep_presentation = false;
  /// Refuse the slight mistakes that libyaml and PyYAML accept, such as an under-indented bracket.
  bool strict = false;
  /// As in JSON Lines, a line after a complete root node starts the next document.
  bool json_lines = false;
  /// A name that iconv knows. When empty, UTF-8, UTF-16 and UTF-32 are told apart by their first bytes.
  std::string encoding{};
  /// How many bytes to ask the source for at a time.
  std::size_t read_size = std::size_t{64} * 1024;

  // For the library's own use.
  /// Report the comments of `yamlx --line-marks`, even if no others.
  bool keep_line_marks = false;
  /// The input is meant to be JSON. What only YAML allows is then an error if `strict`, and else goes to
  /// `warnings`.
  bool expects_json = false;
  /// Also told of a space of Unicode that passes for indentation.
  DiagnosticSink* warnings = nullptr;
  /// Report a comment outside any node that names a JSON Schema as a `Header`.
  bool keep_modelines = false;
};

/// Reads YAML 1.2 with annotations to its end, and writes one stream of events. Throws `InputError` for
/// ill-formed input, after writing the events of the lines before it.
void parse_yaml(Context& context, ByteSource& source, EventSink& sink, const ParserOptions& options = {});

}  // namespace yamlx
