#pragma once

#include <memory>
#include <optional>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/event.hpp"
#include "yamlx/stream/scalar.hpp"

namespace yamlx {

class TapeNode;

struct ResolveOptions {
  /// When absent, each document's %YAML directive decides, and without one it is 1.2.
  std::optional<YamlVersion> version{};
  bool allow_duplicate_keys = false;

  // For the library's own use.

  /// Of what is valid but surprising, such as `0755`. Tags are worth one if the output will lack them; a
  /// dialect reads `!include`.
  enum class Warnings : std::uint8_t { None, Values, AndTagsButIncludes, AndTags };
  Warnings warnings = Warnings::None;
};

/// The stage that turns YAML into plain data. It replaces aliases, applies `<<`, reports and drops repeated
/// keys, and types scalars. Its input must be free of annotations. Its output has no anchors, no aliases,
/// no presentation, and only those tags that YAML does not define.
std::unique_ptr<EventSink> make_resolver(Context& context, const ResolveOptions& options, EventSink& next,
                                         DiagnosticSink& diagnostics);

/// A stage that reports the same repeated keys, and changes nothing. `version` is as in `ResolveOptions`.
std::unique_ptr<EventSink> make_repeated_key_check(Context& context, EventSink& next,
                                                   DiagnosticSink& diagnostics,
                                                   std::optional<YamlVersion> version = {});

// For the library's own use.
/// A stage that respells the numbers of JSON which YAML 1.1 would take for strings: `1e3` becomes `1.0e+3`.
std::unique_ptr<EventSink> make_json_number_speller(EventSink& next);

/// The finding for a key that its mapping has had at `first`.
Diagnostic repeated_key(std::string_view key, const Position& position, const Position& first);

/// The finding for a value of "<<" that is no mapping.
Diagnostic bad_merge(const TapeNode& source, const Position& position, std::string path = {});

}  // namespace yamlx
