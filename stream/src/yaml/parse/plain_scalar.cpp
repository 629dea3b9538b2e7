#include "yaml/parse/plain_scalar.hpp"

#include <optional>

#include "yaml/parse/scalars.hpp"

namespace yamlx::yaml {
namespace {

struct Continuation {
  FoldedBreak fold;
  const char* stop;
};

std::optional<Continuation> find_continuation(Scanner& scanner, Surround surround) {
  const FoldedBreak fold = look_past_breaks(scanner, scanner.cursor());
  const bool needs_indent = surround == Surround::Block || scanner.options().strict;
  if (*fold.text == '\0' || *fold.text == '#' || Scanner::is_document_marker(fold.line) ||
      (needs_indent && fold.indent <= scanner.block_indent())) {
    return std::nullopt;
  }
  const char* const stop = find_plain_stop(scanner, fold.text, surround);
  if (stop == fold.text) return std::nullopt;
  return Continuation{fold, stop};
}

}  // namespace

std::string colon_hint(std::string_view text) {
  const auto has = [text](std::string_view part) { return text.find(part) != std::string_view::npos; };
  if (has(":\u00A0")) return " (its colon is followed by a no-break space, U+00A0)";
  if (has("\uFF1A")) return " (its colon is a full-width one, U+FF1A)";
  return has(":") ? " (its colon needs a space after it)" : "";
}

void continue_plain(Scanner& scanner, Event& scalar, Surround surround) {
  std::optional<Continuation> next = find_continuation(scanner, surround);
  if (!next) return;
  EventQueue& events = scanner.events();
  const char* const source = scalar.text.data();
  const char* const folded = events.text_end();
  events.append_text(scalar.text);
  std::string_view part;
  while (next) {
    append_fold(events, next->fold.breaks);
    part = trim_end(next->fold.text, next->stop);
    events.append_text(part);
    scanner.move_to_line(next->fold.line, next->fold.breaks);
    if (surround == Surround::Block && *next->stop == ':') {
      scanner.move_to(next->fold.text);
      scanner.fail("this key is indented as if it continued the text of line " +
                   std::to_string(scalar.position.line) +
                   "; check the indentation, or a missing \": \" there" + colon_hint(scalar.text) +
                   std::string(scanner.parameters_hint(scalar.position.line)));
    }
    scanner.move_to(next->stop);
    next = *next->stop == '\n' ? find_continuation(scanner, surround) : std::nullopt;
  }
  scalar.text = events.text_since(folded);
  scanner.move_to(part.data() + part.size());
  scanner.add_spelling(source);
}

}  // namespace yamlx::yaml
