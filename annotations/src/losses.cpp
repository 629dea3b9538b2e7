#include "losses.hpp"

#include <fmt/core.h>

#include "mapping_entries.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {

void Losses::check_tag(const Value& value, const TapeNode& annotated) {
  if (warnings_ == nullptr || has_dropped_tag_) return;
  const std::string tag = value.tag();
  const bool only_gives_type = ScalarTyper(std::nullopt).take_tag(tag);
  if (only_gives_type || tag == annotated.tag()) return;
  has_dropped_tag_ = true;
  out_.report(
      *warnings_,
      warning(codes::dropped_tag, value.position(),
              fmt::format(
                  "@@{} drops the tag {} of this value; a tag for the result goes before the annotation{}",
                  annotated.text(), describe_tag(tag),
                  value.kind() == EventKind::SequenceStart
                      ? ", and one more pair of brackets makes this an item that keeps its tag"
                      : "")));
}

void Losses::check_null(const Value& scalar, const ScalarTyper& typer, std::string_view annotation) {
  if (warnings_ == nullptr || has_written_null_ || typed_scalar(scalar, typer).type != ScalarType::Null)
    return;
  has_written_null_ = true;
  out_.report(*warnings_, warning(codes::null_as_text, scalar.position(),
                                  fmt::format("this value is null, and @@{} writes it as the text {}; quote "
                                              "the value if that is meant, or test it with @@if",
                                              annotation, in_quotes(scalar.text()))));
}

void Losses::note_tag_in_expression(std::string_view tag, const Position& position) {
  if (warnings_ == nullptr || std::exchange(has_dropped_tag_, true)) return;
  out_.report(*warnings_,
              warning(codes::dropped_tag, position,
                      fmt::format("this expression uses the text of a value with the tag {}, and drops the "
                                  "tag; a tag for the result goes before the annotation",
                                  describe_tag(tag))));
}

void Losses::check_integer(const Event& scalar, const ScalarTyper& typer) {
  if (warnings_ == nullptr || !Surprises::may_have_leading_zero(scalar.text)) return;
  if (const std::optional<Diagnostic> surprise = surprises_.in_integer(scalar, typer))
    out_.report(*warnings_, *surprise);
}

void Losses::note_old_boolean(std::string_view word, const Position& position) {
  if (warnings_ == nullptr || std::exchange(has_met_old_boolean_, true)) return;
  out_.report(
      *warnings_,
      warning(codes::old_boolean, position,
              fmt::format("an expression takes {} for a string, as YAML 1.2 does, though it is a boolean in "
                          "1.1; say which with --yaml-version, write true or false, or quote it",
                          word)));
}

void Losses::note_lost_zero(std::string_view text, const Position& position) {
  if (warnings_ == nullptr || std::exchange(has_lost_zero_, true)) return;
  out_.report(
      *warnings_,
      warning(codes::number_as_text, position,
              fmt::format(
                  "this is a number, and an expression takes {} for its text; quote it if it is a version",
                  in_quotes(text))));
}

void Losses::note_unfilled(std::string_view placeholder, const Position& position) {
  if (warnings_ == nullptr || std::exchange(has_left_placeholder_, true)) return;
  out_.report(
      *warnings_,
      warning(
          codes::unfilled_placeholder, position,
          fmt::format(
              R"({} stays as text, since it is no expression on known names; write "$${{" if that is meant)",
              in_quotes(fmt::format("${{{}}}", placeholder)))));
}

void Losses::note_text_as_yaml(std::string_view path, const Position& site) {
  if (warnings_ == nullptr) return;
  out_.report(*warnings_, warning(codes::text_as_yaml, site,
                                  fmt::format("@@include reads {} as YAML, which joins its lines and drops "
                                              "what follows a \"#\"; @@text gives a file's text as it is",
                                              in_quotes(path))));
}

}  // namespace yamlx::annotations
