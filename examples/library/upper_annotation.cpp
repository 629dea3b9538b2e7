// Adds the annotation @@upper, and expands standard input with it.

#include <algorithm>
#include <iostream>

#include "yamlx/pipeline.hpp"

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
  const yamlx::Options options{
      .annotations = {{.name = "upper", .usage = "@@upper text", .apply = apply_upper}}};
  yamlx::convert(*yamlx::open_input("-"), *yamlx::open_output("-"), yamlx::Format::Yaml, options);
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 1;
}
