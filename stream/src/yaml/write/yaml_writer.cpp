// Streams and documents as YAML: markers, directives and headers. `NodeWriter` does the rest.

#include "yaml/write/node_writer.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx {
namespace yaml {
namespace {

class YamlWriter final : public Writer<Event> {
 public:
  explicit YamlWriter(Output& output) : Writer(output), line_(output), nodes_(line_, tag_handles_) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (!is_framing(event.kind)) {
        nodes_.write(event);
      } else {
        write_framing(event);
      }
    }
  }

  // Only the next "---" tells a reader that the last document is whole. The source's own goes out now.
  void flush() override {
    if (boundary_ == Boundary::MarkerFollows) {
      put_line("---");
      boundary_ = Boundary::MarkerWritten;
    }
    if (boundary_ == Boundary::Closed) line_.end_line();
    Writer::flush();
  }

  void abandon() override {
    // A block scalar at the root may have no indentation, and would then take in any line but this one.
    if (line_.is_after_root_block_scalar()) put_line("...");
    Writer::abandon();
  }

 private:
  /// What lies between the last document and the next.
  enum class Boundary : std::uint8_t { Closed, Open, MarkerFollows, MarkerWritten, Directives, InDocument };

  void write_framing(const Event& event) {
    switch (event.kind) {
      case EventKind::Header: return line_.put_comment(event.text, {}, 0);
      case EventKind::Directive: return write_directive(event.text);
      case EventKind::DocumentStart: return start_document(event);
      case EventKind::DocumentEnd: return end_document(event);
      default: return line_.end_line();
    }
  }

  void write_directive(std::string_view text) {
    if (boundary_ != Boundary::Closed && boundary_ != Boundary::Directives) put_line("...");
    boundary_ = Boundary::Directives;
    put_line(text);
    if (const DirectiveWords words(text); words.name == "%TAG") {
      tag_handles_.declare(words.first, words.second);
    }
  }

  void start_document(const Event& start) {
    const bool has_marker = start.style == Style::Marked || boundary_ != Boundary::Closed;
    line_.end_line();
    if (has_marker && boundary_ != Boundary::MarkerWritten) line_.put("---");
    line_.leave_block_scalar();
    nodes_.start_document(has_marker);
    boundary_ = Boundary::InDocument;
  }

  void end_document(const Event& end) {
    line_.end_line();
    tag_handles_.clear();
    if (end.style == Style::Marked) {
      line_.put("...");  // a comment may follow on this line
      line_.leave_block_scalar();
      boundary_ = Boundary::Closed;
    } else {
      boundary_ = end.layout.after_indicator ? Boundary::MarkerFollows : Boundary::Open;
    }
  }

  void put_line(std::string_view text) {
    line_.end_line();
    line_.put(text);
    line_.end_line();
    line_.leave_block_scalar();
  }

  LineWriter line_;
  TagHandles tag_handles_;
  NodeWriter nodes_;
  Boundary boundary_ = Boundary::Closed;
};

}  // namespace
}  // namespace yaml

std::unique_ptr<Writer<Event>> make_yaml_writer(Output& output) {
  return std::make_unique<yaml::YamlWriter>(output);
}

}  // namespace yamlx
