#pragma once

#include <serd/serd.h>

#include <array>
#include <exception>
#include <map>
#include <optional>
#include <string>

#include "rdf/turtle_cursor.hpp"
#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/rdf_reader.hpp"

namespace yamlx {

/// serd, with exceptions, positions, and prefixed names and relative IRIs resolved.
class SerdParser : Pinned {
 public:
  /// Gives the next bytes, or none at the end.
  using Refill = FunctionRef<std::string_view()>;

  SerdParser(const Limits& limits, RdfSyntax syntax, std::string base, RdfSink& sink)
      : limits_(limits), syntax_(syntax), base_(std::move(base)), sink_(sink) {}

  /// Reads to the end. The first byte is at `start`.
  void read(Refill refill, const Position& start);

 private:
  /// Runs a callback's work. An exception must not pass through serd, so it is kept for later.
  template <typename Work>
  static SerdStatus guard(void* self, Work work);

  static std::size_t read_byte(void* buffer, std::size_t size, std::size_t count, void* self);
  static SerdStatus on_error(void* self, const SerdError* error);
  void add_prefix(std::string_view name, std::string_view iri);
  void add(const std::array<const SerdNode*, 3>& triple, const SerdNode* datatype, const SerdNode* language);
  RdfNode resolved(const SerdNode& node, std::string& scratch) const;

  const Limits& limits_;
  RdfSyntax syntax_;
  std::string base_;
  RdfSink& sink_;
  std::map<std::string, std::string, std::less<>> prefixes_;
  std::uint64_t prefixes_size_ = 0;
  std::optional<Refill> refill_;
  std::string_view bytes_;
  std::optional<TurtleCursor> cursor_;
  std::exception_ptr failure_;
  std::array<std::string, 4> scratch_;
};

}  // namespace yamlx
