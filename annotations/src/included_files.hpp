#pragma once

#include <string>

#include "losses.hpp"
#include "source_tape.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::annotations {

/// The files that a stream includes. Each is parsed once, however many loop turns include it.
class IncludedFiles {
 public:
  IncludedFiles(Context& context, ProcessorOptions options, Losses& losses)
      : context_(context),
        options_(std::move(options)),
        losses_(losses),
        source_(context.budget()),
        by_name_(context.budget()),
        by_real_path_(context.budget()) {}

  enum class Reading : char { Yaml = 'y', Text = 't' };

  /// The first root of the file that the text at `site` names with `path`, or its text as a scalar. Two roots
  /// begin at the same offset exactly if they are of the same file. Throws `InputError`.
  TapeNode load(const std::string& path, Reading reading, const Position& site);

  /// False only if it is missing from a folder where it would be allowed.
  bool is_present(const std::string& path, const Position& site);

 private:
  const std::string& key_of(const std::string& path, Reading reading, const Position& site);
  Tape::Offset read(const NamedFile& file, Reading reading, const Position& site);
  Tape::Offset parse(const NamedFile& file, ByteSource& input, const Position& site);
  bool looks_like_text(const TapeNode& root);

  Context& context_;
  ProcessorOptions options_;
  Losses& losses_;
  SourceTape source_;
  KeyStore<Tape::Offset> by_name_;
  KeyStore<Tape::Offset> by_real_path_;
  std::string key_;
};

}  // namespace yamlx::annotations
