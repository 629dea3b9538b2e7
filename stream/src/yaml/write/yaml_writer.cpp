// Streams and documents as YAML: markers, directives and headers. `NodeWriter` does the rest.

#include "yaml/write/node_writer.hpp"
#include "yaml/write/waiting_comments.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx {
namespace yaml {
namespace {

class YamlWriter final : public Writer<Event> {
 public:
  explicit YamlWriter(Output& output) : Writer(output), line_(output), nodes_(line_, tag_handles_) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (!nodes_.try_write(event)) write_carefully(event);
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

  /// What the current input file has had.
  enum class FileContent : std::uint8_t { Nothing, OnlyHeader, Documents };

  void write_carefully(const Event& event) {
    if (comments_.is_waiting()) {
      if (comments_.hold(event)) return;
      if (event.kind == EventKind::DocumentStart && event.style != Style::Marked && !comments_.is_empty())
        write_marker_early();
      comments_.release(event);
    }
    is_framing(event.kind) ? write_framing(event) : comments_.write(event);
  }

  // The "---" that a further file needs goes above its opening comments, or they would seem to end the file
  // before.
  void await_opening_comments() {
    if (boundary_ == Boundary::Open && file_ != FileContent::Documents) comments_.begin_waiting();
  }

  void write_marker_early() {
    end_lasting_directives();
    put_line("---");
    boundary_ = Boundary::MarkerWritten;
  }

  [[gnu::noinline]] void write_framing(const Event& event) {
    switch (event.kind) {
      case EventKind::StreamStart: return start_file();
      case EventKind::Header:
        if (file_ == FileContent::Nothing) file_ = FileContent::OnlyHeader;
        line_.put_comment(event.text, {}, 0);
        return await_opening_comments();
      case EventKind::Directive: return write_directive(event);
      case EventKind::DocumentStart: return start_document(event);
      case EventKind::DocumentEnd: return end_document(event);
      default:
        if (has_any_document_) complete_file();
        return line_.end_line();
    }
  }

  void start_file() {
    line_.end_line();
    complete_file();
    file_ = FileContent::Nothing;
    await_opening_comments();
  }

  // A file that is only a header is an empty instance of its dialect. Among other files, that has to be
  // written out.
  void complete_file() {
    if (file_ != FileContent::OnlyHeader) return;
    put_line("--- {}");
    boundary_ = Boundary::Open;
    file_ = FileContent::Documents;
    has_any_document_ = true;
  }

  void write_directive(const Event& directive) {
    const bool is_first = !std::exchange(has_directives_, true);
    if (directive.style == Style::Inherited && do_directives_last_) return;
    if (is_first) {
      if (boundary_ != Boundary::Closed) put_line("...");
      tag_handles_.clear();
      do_directives_last_ = false;
    }
    boundary_ = Boundary::Directives;
    put_line(directive.text);
    const DirectiveWords words(directive.text);
    if (words.name == "%TAG") tag_handles_.declare(words.first, words.second);
    do_directives_last_ |= words.makes_directives_last();
  }

  /// A "%YAML 1.1" must not reach the documents of another file.
  void end_lasting_directives() {
    if (do_directives_last_ && !has_directives_) write_directive({.text = "%YAML 1.2"});
  }

  void start_document(const Event& start) {
    end_lasting_directives();
    const bool has_marker = start.style == Style::Marked || boundary_ != Boundary::Closed;
    line_.end_line();
    if (has_marker && boundary_ != Boundary::MarkerWritten) line_.put("---");
    line_.leave_block_scalar();
    nodes_.start_document(has_marker);
    boundary_ = Boundary::InDocument;
    file_ = FileContent::Documents;
    has_any_document_ = true;
  }

  void end_document(const Event& end) {
    line_.end_line();
    has_directives_ = false;
    if (!do_directives_last_) tag_handles_.clear();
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
  WaitingComments comments_{nodes_};
  Boundary boundary_ = Boundary::Closed;
  FileContent file_ = FileContent::Nothing;
  bool has_any_document_ = false;
  bool has_directives_ = false;      ///< the current document, or the coming one
  bool do_directives_last_ = false;  ///< those that were written last hold for a document without any
};

}  // namespace
}  // namespace yaml

std::unique_ptr<Writer<Event>> make_yaml_writer(Output& output) {
  return std::make_unique<yaml::YamlWriter>(output);
}

}  // namespace yamlx
