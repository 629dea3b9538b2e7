#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "yamlx/annotations/annotation.hpp"
#include "yamlx/annotations/filter.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/scalar.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code unknown_annotation{"unknown-annotation"};
inline constexpr Code bad_annotation{"bad-annotation"};
inline constexpr Code null_as_text{"null-as-text"};
inline constexpr Code expression{"expression"};
inline constexpr Code number_as_text{"number-as-text"};
inline constexpr Code old_boolean{"old-boolean"};
inline constexpr Code requirement{"requirement"};
inline constexpr Code unfilled_placeholder{"unfilled-placeholder"};
inline constexpr Code unused_value{"unused-value"};
inline constexpr Code text_as_yaml{"text-as-yaml"};
}  // namespace codes

class AnnotationProcessor;

struct ProcessorOptions {
  /// For the files that @@include reads.
  ParserOptions parsing{};
  /// For the scalars whose type matters, as in @@if. When absent, the %YAML directive decides.
  std::optional<YamlVersion> version{};
  /// Told of each repeated key that an annotation consumes, and that no later stage can therefore see.
  DiagnosticSink* repeated_keys = nullptr;
  /// Told of meaning that an annotation loses, such as a tag, once for each kind.
  DiagnosticSink* warnings = nullptr;

  // For the library's own use.

  /// A processor that never gets a stream, and whose external scope this one shares. It must outlive this
  /// one.
  const AnnotationProcessor* externals = nullptr;
};

/// The stage that expands annotations in one stream. Each document of its output is plain YAML that stands
/// alone: every alias has its anchor above it. It throws `InputError` for a wrong annotation or an
/// unresolvable alias.
///
/// The members below are for before the stream starts.
class AnnotationProcessor : public EventSink {
 public:
  /// Writes one node, or a stream of at most one document. It may use annotations and earlier names.
  using WriteNode = FunctionRef<void(EventSink&)>;

  /// Adds an annotation, in place of any that has the same name.
  virtual void add(annotations::Annotation annotation) = 0;
  /// The same for a filter of expressions.
  virtual void add_filter(annotations::Filter filter) = 0;

  // Each adds to the external scope.
  virtual void define(std::string_view name, WriteNode write_value) = 0;
  virtual void define_all(WriteNode write_mapping) = 0;
};

std::unique_ptr<AnnotationProcessor> make_annotation_processor(Context& context, EventSink& next,
                                                               const ProcessorOptions& options = {});

/// Whether an alias can have this name.
bool is_anchor_name(std::string_view name);

}  // namespace yamlx
