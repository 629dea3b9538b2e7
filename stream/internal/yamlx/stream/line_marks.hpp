#pragma once

// A *line mark* is a comment that gives the source positions of the nodes, anchors and tags after it, in
// order. It names a file where that changes:
//
//   #yamlx-at "site.yaml" 6:1 6:11
//   replicas: many

#include <memory>
#include <string_view>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx {

inline constexpr std::string_view line_mark_start = "#yamlx-at ";

constexpr bool is_marked(EventKind kind) {
  return is_content(kind) || is_property(kind);
}

/// The stage before the YAML writer that adds them. Its input must be free of annotations.
std::unique_ptr<EventSink> make_line_mark_writer(Context& context, EventSink& next);

/// The stage after the parser that applies and removes them, if the stream has one before its first document.
std::unique_ptr<EventSink> make_line_mark_reader(Context& context, EventSink& next);

}  // namespace yamlx
