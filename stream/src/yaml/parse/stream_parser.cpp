// Streams, documents and directives (YAML 1.2.2, section 6.8 and chapter 9).

#include <fmt/core.h>

#include <algorithm>

#include "yaml/parse/block_parser.hpp"
#include "yaml/parse/space_watch.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace yaml {
namespace {

constexpr std::size_t max_tag_directives = 1000;
constexpr std::size_t max_tag_prefix_size = 1024;

bool is_tag_handle(std::string_view word) {
  return word == "!" || (word.size() >= 2 && word.front() == '!' && word.back() == '!' &&
                         std::ranges::all_of(word.substr(1, word.size() - 2), is_word_character));
}

class StreamParser {
 public:
  StreamParser(Context& context, ByteSource& source, EventSink& sink, const ParserOptions& options)
      : spaces_(sink, options.warnings),
        scanner_(context, source, spaces_, options),
        lines_(scanner_),
        prefixes_(scanner_, context.budget()),
        blocks_(scanner_, lines_, prefixes_) {
    spaces_.follow(scanner_.window());
  }

  void parse() {
    try {
      parse_stream();
    } catch (const InputError& error) {
      // After an error of the sink there is nothing left to deliver.
      scanner_.events().deliver();
      const Diagnostic& mistake = error.diagnostic();
      const std::string_view hint = scanner_.expression_hint(mistake.position);
      const bool has_hint = mistake.message.find("needs quotes") != std::string::npos;
      if (mistake.code != codes::syntax || hint.empty() || has_hint) throw;
      throw InputError(mistake.code, mistake.position, mistake.message + std::string(hint));
    }
  }

 private:
  void parse_stream() {
    scanner_.emit_at(scanner_.position(), EventKind::StreamStart);
    Line line = lines_.next_line_between_documents();
    for (lines_.release(); line.kind != Line::Kind::EndOfInput; lines_.release()) {
      if (is_at_marker(line, '.')) {
        scanner_.advance(3);
        lines_.finish_line();
        line = lines_.next_line_between_documents();
      } else {
        line = parse_document(parse_directives(line));
      }
    }
    scanner_.check_characters();
    scanner_.emit_at(scanner_.position(), EventKind::StreamEnd);
    scanner_.events().settle();
    scanner_.events().deliver();
  }

  [[nodiscard]] bool is_at_marker(const Line& line, char marker) const {
    return line.kind == Line::Kind::Framing && scanner_.peek() == marker;
  }

  /// Returns the first line that is not the document's. A "..." that ends it is left to the caller to skip.
  Line parse_document(Line line) {
    if (is_at_marker(line, '-')) {
      scanner_.emit_at(scanner_.position(), EventKind::DocumentStart).style = Style::Marked;
      scanner_.advance(3);
      line = blocks_.parse_root_after_marker();
    } else {
      scanner_.emit_at(scanner_.position(), EventKind::DocumentStart);
      line = blocks_.parse_root(line);
    }
    const bool is_marked = is_at_marker(line, '.');
    if (is_marked) lines_.release();
    Event& end = scanner_.emit_at(scanner_.position(), EventKind::DocumentEnd);
    end.style = is_marked ? Style::Marked : Style::Plain;
    end.layout.after_indicator = is_at_marker(line, '-') && scanner_.peek(3) == '\n';
    prefixes_.end_document();
    return line;
  }

  [[nodiscard]] bool is_at_directive() { return scanner_.peek() == '%' && scanner_.column() == 1; }

  // In YAML 1.1 (section 7.4), a document without directives has those of the document before it.
  Line parse_directives(Line line) {
    if (do_directives_last_ && !is_at_directive()) {
      scanner_.emit_at(scanner_.position(), EventKind::Directive) = inherited_directive(scanner_.position());
      return line;
    }
    prefixes_.tag_handles().clear();
    do_directives_last_ = false;
    bool has_version = false;
    bool has_directives = false;
    for (; is_at_directive(); lines_.release()) {
      const std::string_view text(scanner_.cursor(), scanner_.line_end(scanner_.cursor()));
      const DirectiveWords words(text);
      if (words.name == "%") scanner_.fail("expected a directive's name after \"%\"");
      if (words.name == "%YAML") check_version(words, std::exchange(has_version, true));
      if (words.name == "%TAG") declare_handle(words);
      do_directives_last_ |= words.makes_directives_last();
      scanner_.emit_at(scanner_.position(), EventKind::Directive).text = text;
      scanner_.move_to_line(text.data() + text.size() + 1);
      line = lines_.next_line();
      has_directives = true;
    }
    if (has_directives && !is_at_marker(line, '-')) scanner_.fail_expecting("\"---\" after the directives");
    return line;
  }

  void check_version(const DirectiveWords& words, bool is_second) {
    if (is_second) scanner_.fail("a document can have only one %YAML directive");
    const bool is_known = words.first.size() > 2 && words.first.starts_with("1.") &&
                          std::ranges::all_of(words.first.substr(2), is_digit);
    if (!is_known || !words.second.empty()) {
      scanner_.fail("expected a version, and nothing more, as in \"%YAML 1.2\"");
    }
  }

  void declare_handle(const DirectiveWords& words) {
    if (!is_tag_handle(words.first) || words.second.empty() || !words.excess.empty() ||
        !std::ranges::all_of(words.second, is_uri_character)) {
      scanner_.fail("expected a handle and a prefix, as in \"%TAG !e! tag:example.com,2000:\"");
    }
    if (prefixes_.tag_handles().size() == max_tag_directives ||
        words.first.size() + words.second.size() > max_tag_prefix_size) {
      throw InputError(codes::limit, scanner_.position(),
                       fmt::format("a document can have at most {} %TAG directives of {} characters",
                                   max_tag_directives, max_tag_prefix_size));
    }
    if (!prefixes_.tag_handles().declare(words.first, words.second)) {
      scanner_.fail("the tag handle " + in_quotes(words.first) + " is declared twice");
    }
  }

  SpaceWatch spaces_;
  Scanner scanner_;
  LineReader lines_;
  PrefixParser prefixes_;
  BlockParser blocks_;
  bool do_directives_last_ = false;
};

}  // namespace
}  // namespace yaml

void parse_yaml(Context& context, ByteSource& source, EventSink& sink, const ParserOptions& options) {
  yaml::StreamParser(context, source, sink, options).parse();
}

}  // namespace yamlx
