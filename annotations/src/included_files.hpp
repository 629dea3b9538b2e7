#pragma once

#include <string>

#include "source_tape.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::annotations {

/// The files that a stream includes. Each is parsed once, however many loop turns include it.
class IncludedFiles {
 public:
  IncludedFiles(Context& context, ProcessorOptions options)
      : context_(context),
        options_(std::move(options)),
        source_(context.budget()),
        by_name_(context.budget()),
        by_real_path_(context.budget()) {}

  /// The root of the file that the text at `site` names with `path`. Two roots begin at the same offset
  /// exactly if they are of the same file. Throws `InputError`.
  TapeNode load(const std::string& path, const Position& site);

 private:
  Tape::Offset parse(const NamedFile& file, const Position& site);

  Context& context_;
  ProcessorOptions options_;
  SourceTape source_;
  KeyStore<Tape::Offset> by_name_;
  KeyStore<Tape::Offset> by_real_path_;
  std::string key_;
};

}  // namespace yamlx::annotations
