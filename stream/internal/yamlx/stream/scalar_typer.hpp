#pragma once

#include <optional>
#include <string_view>

#include "yamlx/stream/scalar.hpp"

namespace yamlx {

/// Types scalars by their tag, their style and the document's version of YAML.
class ScalarTyper {
 public:
  explicit ScalarTyper(std::optional<YamlVersion> forced) : forced_(forced), version_(default_version()) {}

  /// Follows directives and the ends of documents.
  void observe_framing(const Event& event);

  /// The version that the document's %YAML directive has set, if it has one and that counts.
  [[nodiscard]] std::optional<YamlVersion> declared_version() const { return declared_; }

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
