#pragma once

#include <string_view>

#include "yamlx/annotations/value.hpp"
#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/scalar_typer.hpp"
#include "yamlx/stream/surprises.hpp"

namespace yamlx::annotations {

/// Warns where an annotation takes a value apart, and its result lacks some of what the value meant. Each
/// kind is reported once.
class Losses {
 public:
  /// Without `warnings`, nothing is reported.
  Losses(Batch<Event>& out, DiagnosticSink* warnings) : out_(out), warnings_(warnings) {}

  /// Whether using only the scalar's text might be worth a warning. A quick test, which errs on the side of
  /// yes.
  static bool may_be_in_text_of(const Value& scalar, std::string_view text) {
    return scalar.node().has_tag() || text.empty() ||
           (text[0] >= 'N' && text.size() <= 4 && plain_type(text, YamlVersion::V1_2) == ScalarType::Null);
  }

  /// The value's text, if it is a scalar and that is certain to need no warning.
  static std::optional<std::string_view> ordinary_text_of(const Value& value, std::string& scratch) {
    if (value.kind() != EventKind::Scalar) return std::nullopt;
    const std::string_view text = value.text(scratch);
    return may_be_in_text_of(value, text) ? std::nullopt : std::optional(text);
  }

  /// `annotated` is the annotation's own node, whose tag the result has.
  void check_tag(const Value& value, const TapeNode& annotated);

  void check_null(const Value& scalar, const ScalarTyper& typer, std::string_view annotation);

  /// For the tag of a string whose text an expression works on.
  void note_tag_in_expression(std::string_view tag, const Position& position);

  // For values that an expression reads by YAML 1.2, though they may be written for 1.1.
  void check_integer(const Event& scalar, const ScalarTyper& typer);
  void note_old_boolean(std::string_view word, const Position& position);

  /// `text` is what the number at that position has become.
  void note_lost_zero(std::string_view text, const Position& position);

  /// For a "${...}" that @@interpolate has left as text, though it may have been meant for it.
  void note_unfilled(std::string_view placeholder, const Position& position);

  /// For a script or the like that has been included as YAML. This is reported for each file.
  void note_text_as_yaml(std::string_view path, const Position& site);

 private:
  Batch<Event>& out_;
  DiagnosticSink* warnings_;
  bool has_dropped_tag_ = false;
  bool has_written_null_ = false;
  bool has_left_placeholder_ = false;
  bool has_lost_zero_ = false;
  bool has_met_old_boolean_ = false;
  Surprises surprises_{ResolveOptions::Warnings::Values};
};

}  // namespace yamlx::annotations
