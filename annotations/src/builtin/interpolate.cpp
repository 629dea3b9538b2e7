// @@interpolate: a string with each ${name} or ${name.path} filled in. "$$" is "$", and any other "$" stays.

#include "builtin/builtin.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/scalar_typer.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {
namespace {

/// The name in the "${name}" that the text starts with. Empty for anything else, such as "${{ matrix.os }}".
std::string_view name_at(std::string_view text) {
  if (!text.starts_with("${")) return {};
  const std::size_t end = text.find_first_of("{} \t\n", 2);
  if (end == std::string_view::npos || text[end] != '}') return {};
  return is_anchor_name(text.substr(2, end - 2)) ? text.substr(2, end - 2) : std::string_view();
}

void append_value(Call& call, std::string_view name, const Position& position, std::string& result) {
  const Value value = call.get(name, position);
  if (value.kind() != EventKind::Scalar) {
    call.refuse(value, "a scalar for " + in_quotes("${" + std::string(name) + "}"));
  }
  call.note_used_as_text(value);
  std::string scratch;
  result += value.text(scratch);
  const Limits& limits = call.context().limits();
  if (result.size() > limits.max_scalar_size()) limits.refuse_scalar_size(position);
}

}  // namespace

void apply_interpolate(Call& call) {
  call.with_operand([&call](const Value& scalar) {
    call.expect(scalar, EventKind::Scalar, "a scalar");
    call.note_taken_apart(scalar);
    const std::string text = scalar.text();
    std::string result;
    std::string_view rest = text;
    for (std::size_t dollar = rest.find('$'); dollar != std::string_view::npos; dollar = rest.find('$')) {
      result += rest.substr(0, dollar);
      rest.remove_prefix(dollar);
      if (const std::string_view name = name_at(rest); !name.empty()) {
        append_value(call, name, scalar.position(), result);
        rest.remove_prefix(name.size() + std::string_view("${}").size());
      } else {
        result += '$';
        rest.remove_prefix(rest.starts_with("$$") ? 2 : 1);
      }
    }
    result += rest;
    const bool needs_quotes = scalar.style() == Style::Plain && !is_string_to_every_reader(result);
    call.emit(EventKind::Scalar, needs_quotes ? Style::DoubleQuoted : scalar.style(), result);
  });
}

}  // namespace yamlx::annotations
