#pragma once

#include <string>

#include "yamlx/stream/io.hpp"
#include "yamlx/stream/origins.hpp"

namespace yamlx::tools {

/// Passes on what is to be read as YAML or JSON, unless its name or its first bytes show that it is RDF. Much
/// of that happens to be valid YAML, in which shapes would find nothing to check.
class RdfWatch final : public ByteSource {
 public:
  /// It and `read` throw `RunError` for a syntax that cannot be read, and `InputError` for one that --from
  /// names.
  RdfWatch(ByteSource& source, Origins& origins);

  std::size_t read(std::span<char> buffer) override;
  [[nodiscard]] bool is_stalled() const override { return source_.is_stalled(); }
  [[nodiscard]] std::string name() const override { return source_.name(); }
  [[nodiscard]] bool is_rereadable() const override { return source_.is_rereadable(); }

 private:
  void look_at_head() const;
  [[noreturn]] void refuse_syntax(std::string_view syntax) const;
  [[nodiscard]] Position start() const;

  ByteSource& source_;
  Origins& origins_;
  std::string head_;  ///< without zero bytes, so that ASCII can be found in each encoding
};

}  // namespace yamlx::tools
