#include "yamlx/stream/scalar_typer.hpp"

#include "yaml/characters.hpp"
#include "yaml/tag_handles.hpp"

namespace yamlx {

void ScalarTyper::observe_framing(const Event& event) {
  if (event.kind == EventKind::DocumentEnd) version_ = default_version();
  if (event.kind != EventKind::Directive || forced_) return;
  const yaml::DirectiveWords words(event.text);
  if (words.name == "%YAML" && (words.first == "1.1" || words.first == "1.0")) version_ = YamlVersion::V1_1;
}

bool ScalarTyper::take_tag(std::string_view tag) {
  tag_ = Tagged::String;
  if (!tag.starts_with(yaml::core_tag_prefix)) return tag == "!";
  const std::string_view name = tag.substr(yaml::core_tag_prefix.size());
  if (name == "null") tag_ = Tagged::Null;
  if (name == "bool") tag_ = Tagged::Boolean;
  if (name == "int") tag_ = Tagged::Integer;
  if (name == "float") tag_ = Tagged::Float;
  if (name == "merge") tag_ = Tagged::Merge;
  return tag_ != Tagged::String || name == "str" || name == "seq" || name == "map";
}

// A tag leaves no doubt, so the other version's spellings are welcome too: !!bool yes.
std::optional<ScalarType> ScalarTyper::tagged_type_of(std::string_view text) const {
  if (tag_ == Tagged::String || tag_ == Tagged::Merge) return ScalarType::String;
  ScalarType type = plain_type(text, version_);
  if (type == ScalarType::String) {
    type = plain_type(text, version_ == YamlVersion::V1_1 ? YamlVersion::V1_2 : YamlVersion::V1_1);
  }
  if (tag_ == Tagged::Float && is_number(type)) return ScalarType::Float;
  const bool fits = (tag_ == Tagged::Null && type == ScalarType::Null) ||
                    (tag_ == Tagged::Boolean && type == ScalarType::Boolean) ||
                    (tag_ == Tagged::Integer && is_number(type) && type != ScalarType::Float);
  return fits ? std::optional(type) : std::nullopt;
}

std::string_view ScalarTyper::expected() const {
  switch (tag_) {
    case Tagged::Null: return "null";
    case Tagged::Boolean: return "a boolean";
    case Tagged::Integer: return "an integer";
    default: return "a number";
  }
}

}  // namespace yamlx
