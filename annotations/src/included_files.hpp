#pragma once

#include <string>

#include "source_tape.hpp"
#include "yamlx/stream/key_store.hpp"
#include "yamlx/stream/parser.hpp"

namespace yamlx::annotations {

/// The files that a stream includes. Each is parsed once, however many loop turns include it.
class IncludedFiles {
 public:
  IncludedFiles(Context& context, ParserOptions parsing)
      : context_(context),
        parsing_(std::move(parsing)),
        source_(context.budget()),
        by_name_(context.budget()),
        by_real_path_(context.budget()) {}

  /// The root of the file that the text at `site` names with `path`. Two roots begin at the same offset
  /// exactly if they are of the same file. Throws `InputError`.
  TapeNode load(const std::string& path, const Position& site);

 private:
  Tape::Offset parse(const NamedFile& file, const Position& site);

  Context& context_;
  ParserOptions parsing_;
  SourceTape source_;
  KeyStore<Tape::Offset> by_name_;
  KeyStore<Tape::Offset> by_real_path_;
  std::string key_;
};

}  // namespace yamlx::annotations
