#include <fmt/core.h>

#include <bit>
#include <exception>
#include <new>

#include "io/decoder.hpp"
#include "yaml/tag_handles.hpp"
#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/libyaml.hpp"

namespace yamlx {
namespace {

const char* text_of(const yaml_char_t* text) {
  return std::bit_cast<const char*>(text);
}

Style style_of(yaml_scalar_style_t style) {
  switch (style) {
    case YAML_SINGLE_QUOTED_SCALAR_STYLE: return Style::SingleQuoted;
    case YAML_DOUBLE_QUOTED_SCALAR_STYLE: return Style::DoubleQuoted;
    case YAML_LITERAL_SCALAR_STYLE: return Style::Literal;
    case YAML_FOLDED_SCALAR_STYLE: return Style::Folded;
    default: return Style::Plain;
  }
}

Style marker_style(int is_implicit) {
  return is_implicit != 0 ? Style::Plain : Style::Marked;
}

/// Turns libyaml's events into ours.
class Translator {
 public:
  Translator(const Limits& limits, Origin origin, EventSink& sink)
      : limits_(limits), origin_(origin), out_(sink) {}

  /// `before_each` is called before an event or an error is looked at.
  template <typename BeforeEach>
  void run(yaml_parser_t& parser, BeforeEach before_each) {
    add(EventKind::StreamStart);
    out_.deliver_after([&] {
      for (bool has_ended = false; !has_ended;) {
        yaml_event_t event{};
        const std::unique_ptr<yaml_event_t, decltype(&yaml_event_delete)> owner(&event, yaml_event_delete);
        const bool is_parsed = yaml_parser_parse(&parser, &event) != 0;
        before_each();
        if (!is_parsed) refuse(parser);
        position_ = position_of(event.start_mark);
        bytes_since_event_ = 0;
        translate(event);
        has_ended = event.type == YAML_STREAM_END_EVENT || event.type == YAML_NO_EVENT;
      }
    });
  }

  void add(EventKind kind, std::string_view text = {}, Style style = Style::Plain) {
    out_.add_copy({text, position_, kind, style});
  }

  void flush() { out_.flush(); }

  /// libyaml has no limit of its own, and holds all that it reads until the next event.
  void count_input(std::size_t bytes) {
    constexpr std::size_t look_ahead = std::size_t{64} * 1024;
    bytes_since_event_ += bytes;
    if (bytes_since_event_ > limits_.max_scalar_size() + look_ahead) limits_.refuse_scalar_size(position_);
  }

 private:
  void translate(const yaml_event_t& event) {
    const auto& data = event.data;
    switch (event.type) {
      case YAML_STREAM_END_EVENT: return add(EventKind::StreamEnd);
      case YAML_DOCUMENT_START_EVENT: return start_document(event);
      case YAML_DOCUMENT_END_EVENT:
        return add(EventKind::DocumentEnd, {}, marker_style(data.document_end.implicit));
      case YAML_ALIAS_EVENT: return add(EventKind::Alias, text_of(data.alias.anchor));
      case YAML_SCALAR_EVENT:
        add_properties(data.scalar.anchor, data.scalar.tag);
        return add(EventKind::Scalar, {text_of(data.scalar.value), data.scalar.length},
                   style_of(data.scalar.style));
      case YAML_SEQUENCE_START_EVENT:
        add_properties(data.sequence_start.anchor, data.sequence_start.tag);
        return start_collection(EventKind::SequenceStart,
                                data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE);
      case YAML_MAPPING_START_EVENT:
        add_properties(data.mapping_start.anchor, data.mapping_start.tag);
        return start_collection(EventKind::MappingStart, data.mapping_start.style == YAML_FLOW_MAPPING_STYLE);
      case YAML_SEQUENCE_END_EVENT: --depth_; return add(EventKind::SequenceEnd);
      case YAML_MAPPING_END_EVENT: --depth_; return add(EventKind::MappingEnd);
      default: return;
    }
  }

  // Tags arrive in full, so the %TAG directives are not needed.
  void start_document(const yaml_event_t& event) {
    if (const yaml_version_directive_t* const version = event.data.document_start.version_directive) {
      add(EventKind::Directive, fmt::format("%YAML {}.{}", version->major, version->minor));
      does_version_last_ = version->minor == 1;
    } else if (const auto& tags = event.data.document_start.tag_directives; tags.start != tags.end) {
      does_version_last_ = false;
    } else if (does_version_last_) {
      out_.add(yaml::inherited_directive(position_));
    }
    add(EventKind::DocumentStart, {}, marker_style(event.data.document_start.implicit));
  }

  void start_collection(EventKind kind, bool is_flow) {
    limits_.check_depth(++depth_, position_);
    add(kind, {}, is_flow ? Style::Flow : Style::Block);
  }

  void add_properties(const yaml_char_t* anchor, const yaml_char_t* tag) {
    if (anchor != nullptr) add(EventKind::Anchor, text_of(anchor));
    if (tag != nullptr) add(EventKind::Tag, text_of(tag));
  }

  [[nodiscard]] Position position_of(const yaml_mark_t& mark) const {
    return {mark.line + 1, mark.column + 1, origin_};
  }

  [[noreturn]] void refuse(const yaml_parser_t& parser) const {
    if (parser.error == YAML_MEMORY_ERROR) throw std::bad_alloc();
    if (parser.error == YAML_READER_ERROR) {  // it reads ahead, and knows no line for what it finds there
      throw InputError(codes::encoding, position_of(parser.mark),
                       fmt::format("libyaml: {} at byte {}; name the file's encoding with --encoding",
                                   parser.problem, parser.problem_offset));
    }
    Diagnostic error{codes::syntax, position_of(parser.problem_mark),
                     fmt::format("libyaml: {}", parser.problem)};
    if (parser.context != nullptr) error.notes.push_back({position_of(parser.context_mark), parser.context});
    throw InputError(error);
  }

  const Limits& limits_;
  Origin origin_;
  Position position_{1, 1, origin_};
  Batch<Event> out_;
  std::size_t depth_ = 0;
  std::size_t bytes_since_event_ = 0;
  bool does_version_last_ = false;
};

/// Feeds libyaml from a `ByteSource`. Exceptions cannot pass through C, so they wait here.
class Feeder {
 public:
  Feeder(ByteSource& source, const std::string& encoding, Translator& translator)
      : decoder_(source, encoding), translator_(translator) {}

  static int read(void* feeder, unsigned char* buffer, std::size_t capacity, std::size_t* size) {
    auto& self = *static_cast<Feeder*>(feeder);
    try {
      if (self.decoder_.is_stalled()) self.translator_.flush();
      char* const text = std::bit_cast<char*>(buffer);
      *size = self.decoder_.read({text, capacity});
      self.translator_.count_input(*size);
      self.look_for_header({text, *size});
      return 1;
    } catch (const std::exception&) {
      self.failure_ = std::current_exception();
      return 0;
    }
  }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void look_for_header(std::string_view text) {
    constexpr std::size_t max_header_size = 4096;
    if (is_past_first_line_) return;
    const std::size_t end = text.find('\n');
    first_line_ += text.substr(0, end);
    is_past_first_line_ =
        text.empty() || end != std::string_view::npos || first_line_.size() > max_header_size;
    if (is_past_first_line_ && first_line_.starts_with("#%")) translator_.add(EventKind::Header, first_line_);
  }

  Decoder decoder_;
  Translator& translator_;
  std::exception_ptr failure_;
  std::string first_line_;
  bool is_past_first_line_ = false;
};

}  // namespace

void parse_with_libyaml(Context& context, yaml_parser_t& parser, const std::string& name, EventSink& sink) {
  Translator(context.limits(), context.origins().add_file({.name = name}), sink).run(parser, [] {});
}

void parse_with_libyaml(Context& context, ByteSource& source, EventSink& sink, const ParserOptions& options) {
  const Origin origin = context.origins().add_file({source.name(), source.is_rereadable(), options.encoding});
  Translator translator(context.limits(), origin, sink);
  Feeder feeder(source, options.encoding, translator);
  yaml_parser_t parser;
  if (yaml_parser_initialize(&parser) == 0) throw std::bad_alloc();
  const std::unique_ptr<yaml_parser_t, decltype(&yaml_parser_delete)> owner(&parser, yaml_parser_delete);
  yaml_parser_set_input(&parser, Feeder::read, &feeder);
  yaml_parser_set_encoding(&parser, YAML_UTF8_ENCODING);
  translator.run(parser, [&feeder] { feeder.rethrow(); });
}

}  // namespace yamlx
