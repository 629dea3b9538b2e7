// Adds the annotation @@upper, and expands standard input with it.

#include <algorithm>
#include <iostream>

#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/writers.hpp"

namespace {

void apply_upper(yamlx::annotations::Call& call) {
  call.with_operand([&call](const yamlx::annotations::Value& value) {
    call.expect(value, yamlx::EventKind::Scalar, "a scalar");
    std::string text = value.text();
    std::ranges::transform(text, text.begin(), [](char c) {
      return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    });
    call.emit(yamlx::EventKind::Scalar, yamlx::Style::DoubleQuoted, text);
  });
}

}  // namespace

int main() try {
  yamlx::Context context;
  const auto standard_output = yamlx::open_output("-");
  yamlx::Output output(*standard_output);
  const auto writer = yamlx::make_yaml_writer(output);
  const auto processor = yamlx::make_annotation_processor(context, *writer);
  processor->add({.name = "upper", .usage = "@@upper text", .apply = apply_upper});
  yamlx::parse_yaml(context, *yamlx::open_input("-"), *processor, {.keep_presentation = true});
  output.flush();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
