#include <string>

#include "yamlx/stream/writers.hpp"

namespace yamlx {
namespace {

char style_indicator(Style style) {
  switch (style) {
    case Style::SingleQuoted: return '\'';
    case Style::DoubleQuoted: return '"';
    case Style::Literal: return '|';
    case Style::Folded: return '>';
    default: return ':';
  }
}

class EventWriter final : public Writer<Event> {
 public:
  using Writer::Writer;

  void write(std::span<const Event> events) override {
    for (const Event& event : events) write(event);
  }

 private:
  void write(const Event& event) {
    const bool is_marked = event.style == Style::Marked;
    const bool is_flow = is_flow_style(event.style);
    switch (event.kind) {
      case EventKind::StreamStart: return out().put("+STR\n");
      case EventKind::StreamEnd: return out().put("-STR\n");
      case EventKind::DocumentStart: return out().put(is_marked ? "+DOC ---\n" : "+DOC\n");
      case EventKind::DocumentEnd: return out().put(is_marked ? "-DOC ...\n" : "-DOC\n");
      case EventKind::MappingStart: return put_line(is_flow ? "+MAP {}" : "+MAP");
      case EventKind::SequenceStart: return put_line(is_flow ? "+SEQ []" : "+SEQ");
      case EventKind::MappingEnd: return out().put("-MAP\n");
      case EventKind::SequenceEnd: return out().put("-SEQ\n");
      case EventKind::AnnotationStart: return put_line("+ANN", " @@", event.text);
      case EventKind::AnnotationEnd: return out().put("-ANN\n");
      case EventKind::Alias: return put_line("=ALI", " *", event.text);
      case EventKind::Scalar:
        return put_line("=VAL", std::string{' ', style_indicator(event.style)}, event.text);
      case EventKind::Anchor: anchor_ = " &" + std::string(event.text); return;
      case EventKind::Tag: tag_ = " <" + std::string(event.text) + ">"; return;
      default: return;
    }
  }

  void put_line(std::string_view kind, std::string_view indicator = {}, std::string_view text = {}) {
    for (const std::string_view part : {kind, std::string_view(anchor_), std::string_view(tag_), indicator}) {
      out().put(part);
    }
    anchor_.clear();
    tag_.clear();
    for (const char byte : text) {
      switch (byte) {
        case '\\': out().put("\\\\"); break;
        case '\0': out().put("\\0"); break;
        case '\b': out().put("\\b"); break;
        case '\n': out().put("\\n"); break;
        case '\r': out().put("\\r"); break;
        case '\t': out().put("\\t"); break;
        default: out().put(byte);
      }
    }
    out().put('\n');
  }

  std::string anchor_;
  std::string tag_;
};

}  // namespace

std::unique_ptr<Writer<Event>> make_event_writer(Output& output) {
  return std::make_unique<EventWriter>(output);
}

}  // namespace yamlx
