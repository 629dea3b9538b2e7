#pragma once

#include <optional>
#include <string_view>

#include "yamlx/stream/scalar.hpp"

namespace yamlx {

/// The name of a merge key. No other key has it, since it is not UTF-8.
inline constexpr std::string_view merge_key_name = "<<\xFF";

/// Whether a text that we have made can go without quotes, and still be a string in the common readers of
/// both versions.
bool is_string_to_every_reader(std::string_view text);

/// Types scalars by their tag, their style and the document's version of YAML.
class ScalarTyper {
 public:
  explicit ScalarTyper(std::optional<YamlVersion> forced) : forced_(forced), version_(default_version()) {}

  /// Follows directives and the ends of documents.
  void observe_framing(const Event& event);

  /// The version that the document's %YAML directive has set, if it has one and that counts.
  [[nodiscard]] std::optional<YamlVersion> declared_version() const { return declared_; }

  /// Whether the user has said which version the document is in, by either means.
  [[nodiscard]] bool is_version_chosen() const { return forced_ || declared_; }

  /// For the next node. False if YAML gives the tag no meaning here.
  bool take_tag(std::string_view tag);
  void drop_tag() { tag_ = Tagged::No; }

  [[nodiscard]] bool is_merge_key(const Event& key) const {
    return tag_ == Tagged::No ? key.text == "<<" && key.style == Style::Plain : tag_ == Tagged::Merge;
  }

  /// Nothing if the scalar is not what its tag says. Call `drop_tag` afterwards.
  [[nodiscard]] std::optional<ScalarType> type_of(const Event& scalar) const {
    if (tag_ != Tagged::No) return tagged_type_of(scalar.text);
    return scalar.style == Style::Plain ? plain_type(scalar.text, version_) : ScalarType::String;
  }

  /// What a key is compared by, so that `0x1` repeats `1` and `"1"`: JSON and dialects cannot tell those
  /// apart. The result points into the key's text or into `buffer`.
  static std::string_view key_name(const Event& key, ScalarType type, std::string& buffer) {
    if (type == ScalarType::String) return key.text;
    return canonical_text({.text = key.text, .position = key.position, .type = type}, buffer);
  }

  /// The same for a key whose type is not known yet. A "<<" that merges differs from the string "<<".
  [[nodiscard]] std::string_view key_name(const Event& key, std::string& buffer) const {
    // Most keys start with a small letter. In YAML 1.2 such a scalar is its own canonical text, whatever its
    // type.
    const bool starts_small = !key.text.empty() && key.text.front() >= 'a' && key.text.front() <= 'z';
    if (starts_small && tag_ == Tagged::No && version_ == YamlVersion::V1_2) return key.text;
    return is_merge_key(key) ? merge_key_name
                             : key_name(key, type_of(key).value_or(ScalarType::String), buffer);
  }

  /// What the tag asks for, for a message.
  [[nodiscard]] std::string_view expected() const;

 private:
  enum class Tagged : std::uint8_t { No, Null, Boolean, Integer, Float, String, Merge };

  [[nodiscard]] YamlVersion default_version() const { return forced_.value_or(YamlVersion::V1_2); }
  [[nodiscard]] std::optional<ScalarType> tagged_type_of(std::string_view text) const;

  std::optional<YamlVersion> forced_;
  std::optional<YamlVersion> declared_;
  YamlVersion version_;
  Tagged tag_ = Tagged::No;
};

/// Respells the plain scalars of a document with a %YAML directive that the two versions read differently, so
/// that they mean the same in any other: under 1.1, `yes` becomes `true` and `0640` becomes `416`.
class VersionNeutral {
 public:
  /// Without a version, nothing is changed.
  explicit VersionNeutral(std::optional<YamlVersion> version) : version_(version) {}

  /// For each event in turn. The result's text is valid until the next call.
  Event respell(Event event);

 private:
  enum class Tag : std::uint8_t { None, Integer, Other };

  std::optional<YamlVersion> version_;
  Tag tag_ = Tag::None;
  std::string buffer_;
};

}  // namespace yamlx
