#pragma once

#include <memory>
#include <string_view>

#include "validators/core/codes.hpp"
#include "validators/core/data_validator.hpp"
#include "yamlx/stream/context.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code final_value{"final-value"};
inline constexpr Code reassignment{"reassignment"};
inline constexpr Code sterile{"sterile"};
}  // namespace codes

namespace adl {

/// The objects that a row of files in the Aspect Definition Language define.
///
/// A `type` or an `aspect` is a path, as the last file could write it. The aspect is the context to see the
/// objects from; if it is empty, that is the last file's own. A path that leads nowhere is a `RunError`.
class Schema : Pinned {
 public:
  explicit Schema(Context& context);
  ~Schema();

  /// Reads a file inside the last top-level object of the one before. Throws `InputError` at any mistake.
  void read(ByteSource& source);

  /// After the last file. Reports values that break a parameter, such as a Maximum, or a later final value.
  void check_values(DiagnosticSink& findings) const;

  /// Writes a stream of one document: the objects, with their effective values.
  void write(std::string_view aspect, EventSink& sink) const;

  /// Checks each document, or each item of a root sequence, as an anonymous subtype.
  /// The schema must outlive the validator.
  [[nodiscard]] std::unique_ptr<DataValidator> make_validator(std::string_view type, std::string_view aspect,
                                                              DiagnosticSink& findings) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace adl
}  // namespace yamlx
