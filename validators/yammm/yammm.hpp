#pragma once

#include <cstdint>
#include <memory>

#include "validators/core/codes.hpp"
#include "validators/core/data_validator.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code bad_datatype{"bad-datatype"};
inline constexpr Code bad_inheritance{"bad-inheritance"};
inline constexpr Code invariant{"invariant"};
inline constexpr Code evaluation{"evaluation"};
inline constexpr Code repeated_primary_key{"repeated-primary-key"};
}  // namespace codes

namespace yammm {

struct CompiledModel;

class Schema : Pinned {
 public:
  /// Reads Yammm's language, or the JSON that `write_json` gives. Null if `problems` has had an error.
  static std::unique_ptr<const Schema> load(Context& context, ByteSource& source, DiagnosticSink& problems);

  explicit Schema(std::unique_ptr<const CompiledModel> model);
  ~Schema();

  void write_json(Output& output) const;
  void write_markdown(Output& output) const;

  /// The schema must outlive it.
  [[nodiscard]] std::unique_ptr<DataValidator> make_validator(Context& context,
                                                              DiagnosticSink& findings) const;

 private:
  std::unique_ptr<const CompiledModel> model_;
};

}  // namespace yammm
}  // namespace yamlx
