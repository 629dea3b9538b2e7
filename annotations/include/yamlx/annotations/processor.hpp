#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code unknown_annotation{"unknown-annotation"};
inline constexpr Code bad_annotation{"bad-annotation"};
}  // namespace codes

/// The stage that expands annotations in one stream. Each document of its output is plain YAML that stands
/// alone: every alias has its anchor above it. It throws `InputError` for a wrong annotation or an
/// unresolvable alias.
class AnnotationProcessor : public EventSink {
 public:
  /// Adds to the external scope, before the stream starts. `write_value` writes one node, or a stream of at
  /// most one document. That may use annotations and earlier names.
  virtual void define(std::string_view name, const std::function<void(EventSink&)>& write_value) = 0;
  virtual void define_yaml(std::string_view name, std::string_view yaml) = 0;
  virtual void define_string(std::string_view name, std::string_view text) = 0;
};

std::unique_ptr<AnnotationProcessor> make_annotation_processor(Context& context, EventSink& next);

}  // namespace yamlx
