#pragma once

// A YAML stream as a flat series of events. Each event has at most one text, so whatever qualifies a node
// comes before it as an event of its own:
//
//   node    := prefix* (Scalar | Alias | SequenceStart node* SequenceEnd | MappingStart node* MappingEnd)
//   prefix  := Anchor | Tag | AnnotationStart node* AnnotationEnd
//
// Header, Comment, BlankLine and Spelling may stand anywhere and do not change what the data means.

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "yamlx/stream/position.hpp"
#include "yamlx/stream/sink.hpp"

namespace yamlx {

enum class EventKind : std::uint8_t {
  Scalar,  ///< text: the value, unescaped and folded
  MappingStart,
  MappingEnd,
  SequenceStart,
  SequenceEnd,
  Alias,            ///< text: the name
  Anchor,           ///< text: the name
  Tag,              ///< text: the full tag, or "!"
  AnnotationStart,  ///< text: the name; the parameters follow
  AnnotationEnd,
  Comment,  ///< text: from the "#" on
  BlankLine,
  Spelling,   ///< text: the next scalar as written. A stage that changes the scalar drops this.
  Header,     ///< text: a "#%" comment outside any node, which names a dialect
  Directive,  ///< text: from the "%" on; comes before its DocumentStart
  DocumentStart,
  DocumentEnd,
  StreamStart,
  StreamEnd,
};

enum class Style : std::uint8_t {
  Plain,
  SingleQuoted,
  DoubleQuoted,
  Literal,
  Folded,
  Block,
  Flow,
  FlowPair,   ///< a mapping without braces in a flow sequence, as in [a: b]
  Marked,     ///< a document's start or end, written as "---" or "..."
  Inherited,  ///< a "%YAML 1.1" that is not written here, but lasts from an earlier document
};

constexpr bool is_flow_style(Style style) {
  return style == Style::Flow || style == Style::FlowPair;
}

/// What a scalar means. It is `Unresolved` until the resolve stage has seen it.
enum class ScalarType : std::uint8_t {
  Unresolved,
  Null,
  Boolean,
  Integer,
  OctalInteger,  ///< YAML 1.1's 0640, whose digits YAML 1.2 would read as decimal
  Float,
  String,
};

enum class Placement : std::uint8_t { Unknown, SameLine, NewLine };

/// How the source spaced an event. Only a hint: the YAML writer ignores what would not be valid.
struct Layout {
  /// SameLine: the blanks before it. NewLine: its indentation, less that of the block around it.
  /// For a Spelling: the indentation of the block around it.
  std::int16_t offset = 0;
  Placement placement = Placement::Unknown;
  /// Whether "-", "?", ":" or "," lies between the event before and this one.
  /// For a DocumentEnd: whether the next line is a bare "---".
  bool after_indicator : 1 = false;
  /// For a plain scalar or a comment: whether it was written in a flow collection.
  bool in_flow : 1 = false;
};

struct Event {
  std::string_view text{};
  Position position{};
  EventKind kind = EventKind::Scalar;
  Style style = Style::Plain;
  ScalarType type = ScalarType::Unresolved;
  Layout layout{};
};
static_assert(std::is_trivially_copyable_v<Event> && sizeof(Event) <= 48);

using EventSink = Sink<Event>;

constexpr bool starts_collection(EventKind kind) {
  return kind == EventKind::MappingStart || kind == EventKind::SequenceStart;
}

constexpr bool ends_collection(EventKind kind) {
  return kind == EventKind::MappingEnd || kind == EventKind::SequenceEnd;
}

/// Whether the event is a node itself or the start of one, as opposed to a prefix, a comment or an end.
constexpr bool is_content(EventKind kind) {
  return kind == EventKind::Scalar || kind == EventKind::Alias || starts_collection(kind);
}

/// Whether the event is the last of a node, at whatever depth.
constexpr bool ends_node(EventKind kind) {
  return kind == EventKind::Scalar || kind == EventKind::Alias || ends_collection(kind);
}

/// Whether the event is a scalar, or a collection's start or end: all that resolved data has, tags aside.
constexpr bool is_data(EventKind kind) {
  return kind == EventKind::Scalar || starts_collection(kind) || ends_collection(kind);
}

constexpr bool is_property(EventKind kind) {
  return kind == EventKind::Anchor || kind == EventKind::Tag;
}

constexpr bool is_comment_or_blank(EventKind kind) {
  return kind == EventKind::Comment || kind == EventKind::BlankLine;
}

constexpr bool is_presentation(EventKind kind) {
  return is_comment_or_blank(kind) || kind == EventKind::Spelling;
}

/// Whether the event is a comment at the end of the line of the node before it.
constexpr bool is_trailing_comment(const Event& event) {
  return event.kind == EventKind::Comment && event.layout.placement == Placement::SameLine &&
         (!event.layout.after_indicator || event.layout.in_flow);
}

/// Whether the event is about a stream or a document, and so lies outside every node.
constexpr bool is_framing(EventKind kind) {
  return kind >= EventKind::Header;
}

/// Whether a resolved root stands for a document that has nothing in it, which is not checked or mapped.
constexpr bool is_empty_document(const Event& root) {
  return root.type == ScalarType::Null && root.text.empty();
}

/// Finds where a node ends, given the kinds of its events in order. It is then ready for the next node.
class NodeTracker {
 public:
  constexpr bool is_last(EventKind kind) {
    switch (kind) {
      case EventKind::Scalar:
      case EventKind::Alias: return depth_ == 0;
      case EventKind::MappingStart:
      case EventKind::SequenceStart:
      case EventKind::AnnotationStart: ++depth_; return false;
      case EventKind::MappingEnd:
      case EventKind::SequenceEnd: return --depth_ == 0;
      case EventKind::AnnotationEnd: --depth_; return false;
      default: return false;
    }
  }

  [[nodiscard]] constexpr std::size_t depth() const { return depth_; }

  // For the library's own use.
  /// Takes resolved events up to the last of the node, and returns how many that were.
  constexpr std::size_t take_node(std::span<const Event> events) {
    std::size_t depth = depth_;
    const Event* next = events.data();
    for (const Event* const end = next + events.size(); next != end;) {
      const EventKind kind = (next++)->kind;
      if (kind != EventKind::Scalar)
        depth = depth + (starts_collection(kind) ? 1 : 0) - (ends_collection(kind) ? 1 : 0);
      if (depth == 0 && kind != EventKind::Tag) break;
    }
    depth_ = depth;
    return static_cast<std::size_t>(next - events.data());
  }

 private:
  std::size_t depth_ = 0;
};

}  // namespace yamlx
