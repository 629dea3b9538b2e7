#pragma once

#include <cstdint>

#include "included_files.hpp"
#include "yamlx/annotations/annotation.hpp"

namespace yamlx::annotations {

/// The files that are being included, as a list from the innermost.
struct Inclusion {
  Tape::Offset root;
  const Inclusion* outer;
};

/// Expands the document of another file in place of an @@include.
class Includer {
 public:
  Includer(Expander& expander, Context& context, const ProcessorOptions& options, Losses& losses)
      : expander_(expander), files_(context, options, losses) {}

  /// As `IncludedFiles::load`. The expansion may then be the larger for it.
  TapeNode load(const Value& path, IncludedFiles::Reading reading, const Position& site);
  bool is_present(const Value& path, const Position& site) { return files_.is_present(path.text(), site); }

  void include(const Value& path, const Position& site, Place place, Layout layout);

  /// Visits the one root of the file as it is written, in the surroundings in which it is to be expanded.
  void with_root(const Value& path, const Position& site, FunctionRef<void(const TapeNode&)> visit);

 private:
  void enter(const TapeNode& root, const Value& path, const Position& site, FunctionRef<void()> work);
  void expand_root(const TapeNode& root, Place place, Layout layout);
  void expand_documents(const TapeNode& first, const Position& site);

  Expander& expander_;
  IncludedFiles files_;
  std::uint64_t included_size_ = 0;  ///< of all the files that the expansion meter has allowed for
};

}  // namespace yamlx::annotations
