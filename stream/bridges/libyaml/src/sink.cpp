#include <bit>
#include <limits>

#include "yaml/tag_handles.hpp"
#include "yamlx/stream/libyaml.hpp"

namespace yamlx {
namespace {

yaml_scalar_style_t libyaml_style(Style style) {
  switch (style) {
    case Style::SingleQuoted: return YAML_SINGLE_QUOTED_SCALAR_STYLE;
    case Style::DoubleQuoted: return YAML_DOUBLE_QUOTED_SCALAR_STYLE;
    case Style::Literal: return YAML_LITERAL_SCALAR_STYLE;
    case Style::Folded: return YAML_FOLDED_SCALAR_STYLE;
    default: return YAML_PLAIN_SCALAR_STYLE;
  }
}

const yaml_char_t* unless_empty(const std::string& text) {
  return text.empty() ? nullptr : std::bit_cast<const yaml_char_t*>(text.c_str());
}

class EmitterSink final : public EventSink {
 public:
  explicit EmitterSink(yaml_emitter_t& emitter) : emitter_(emitter) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (is_property(event.kind)) {
        (event.kind == EventKind::Anchor ? anchor_ : tag_) = event.text;
      } else if (event.kind == EventKind::Directive) {
        take_directive(yaml::DirectiveWords(event.text));
      } else if (!is_presentation(event.kind) && event.kind != EventKind::Header) {
        emit(event);
      }
    }
  }

  void flush() override {
    if (has_started_ && yaml_emitter_flush(&emitter_) == 0) refuse({});
  }

 private:
  // Only 1.1 is passed on: it changes what scalars mean.
  void take_directive(const yaml::DirectiveWords& words) {
    is_version_1_1_ |= words.name == "%YAML" && words.first == "1.1";
  }

  void emit(const Event& event) {
    yaml_event_t made{};
    if (initialize(made, event) == 0 || yaml_emitter_emit(&emitter_, &made) == 0) refuse(event.position);
    has_started_ = true;
    anchor_.clear();
    tag_.clear();
  }

  int initialize(yaml_event_t& made, Event event) {
    // libyaml cannot write the non-specific tag, which only says that a scalar is a string.
    if (tag_ == "!") {
      tag_.clear();
      if (event.style == Style::Plain) event.style = Style::DoubleQuoted;
    }
    const int is_unmarked = event.style == Style::Marked ? 0 : 1;
    const int is_untagged = tag_.empty() ? 1 : 0;
    const bool is_flow = is_flow_style(event.style);
    yaml_version_directive_t version{1, 1};
    switch (event.kind) {
      case EventKind::StreamStart: return yaml_stream_start_event_initialize(&made, YAML_UTF8_ENCODING);
      case EventKind::StreamEnd: return yaml_stream_end_event_initialize(&made);
      case EventKind::DocumentStart:
        return yaml_document_start_event_initialize(
            &made, std::exchange(is_version_1_1_, false) ? &version : nullptr, nullptr, nullptr, is_unmarked);
      case EventKind::DocumentEnd: return yaml_document_end_event_initialize(&made, is_unmarked);
      case EventKind::Alias:
        return yaml_alias_event_initialize(&made, unless_empty(anchor_.assign(event.text)));
      case EventKind::Scalar: return initialize_scalar(made, event, is_untagged);
      case EventKind::SequenceStart:
        return yaml_sequence_start_event_initialize(
            &made, unless_empty(anchor_), unless_empty(tag_), is_untagged,
            is_flow ? YAML_FLOW_SEQUENCE_STYLE : YAML_BLOCK_SEQUENCE_STYLE);
      case EventKind::MappingStart:
        return yaml_mapping_start_event_initialize(
            &made, unless_empty(anchor_), unless_empty(tag_), is_untagged,
            is_flow ? YAML_FLOW_MAPPING_STYLE : YAML_BLOCK_MAPPING_STYLE);
      case EventKind::SequenceEnd: return yaml_sequence_end_event_initialize(&made);
      case EventKind::MappingEnd: return yaml_mapping_end_event_initialize(&made);
      default: throw RunError(codes::unsupported, event.position, "libyaml cannot write an annotation");
    }
  }

  int initialize_scalar(yaml_event_t& made, const Event& scalar, int is_untagged) {
    std::string_view text = scalar.text;
    // In some places libyaml would quote an empty scalar, and so turn null into a string.
    if (text.empty()) text = scalar.style == Style::Plain && is_untagged != 0 ? "null" : "";
    if (text.size() > std::numeric_limits<int>::max()) return 0;
    return yaml_scalar_event_initialize(
        &made, unless_empty(anchor_), unless_empty(tag_), std::bit_cast<const yaml_char_t*>(text.data()),
        static_cast<int>(text.size()), is_untagged, is_untagged, libyaml_style(scalar.style));
  }

  [[noreturn]] void refuse(const Position& position) const {
    const std::string problem = emitter_.problem != nullptr ? emitter_.problem : "cannot make the event";
    throw RunError(emitter_.error == YAML_WRITER_ERROR ? codes::io : codes::unsupported, position,
                   "libyaml: " + problem);
  }

  yaml_emitter_t& emitter_;
  std::string anchor_;
  std::string tag_;
  bool is_version_1_1_ = false;
  bool has_started_ = false;
};

}  // namespace

std::unique_ptr<EventSink> make_libyaml_sink(yaml_emitter_t& emitter) {
  return std::make_unique<EmitterSink>(emitter);
}

}  // namespace yamlx
