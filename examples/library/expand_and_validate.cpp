// Expands a template to JSON, if it is valid: expand_and_validate TEMPLATE DIALECT

#include <iostream>

#include "yamlx/pipeline.hpp"

int main(int argc, char** argv) try {
  if (argc != 3) throw std::invalid_argument("usage: expand_and_validate TEMPLATE DIALECT\n");
  const yamlx::Options options{.externals = {{.name = "replicas", .text = "3"}}, .dialects = {argv[2]}};
  const auto show = [](const yamlx::Finding& finding) { std::cerr << finding.text; };
  if (!yamlx::validate(*yamlx::open_input(argv[1]), options, show)) return 1;
  yamlx::convert(*yamlx::open_input(argv[1]), *yamlx::open_output("-"), yamlx::Format::Json, options);
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 2;
}
