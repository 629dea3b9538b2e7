// Puts one stage between a libyaml parser and a libyaml emitter: it replaces aliases and applies "<<".

#include <cstdio>
#include <iostream>

#include "yamlx/stream/libyaml.hpp"
#include "yamlx/stream/resolve.hpp"

int main() {
  yaml_parser_t parser;
  yaml_emitter_t emitter;
  if (yaml_parser_initialize(&parser) == 0 || yaml_emitter_initialize(&emitter) == 0) return 2;
  yaml_parser_set_input_file(&parser, stdin);
  yaml_emitter_set_output_file(&emitter, stdout);

  int status = 0;
  try {
    yamlx::Context context;
    yamlx::StopAtError diagnostics;
    const auto sink = yamlx::make_libyaml_sink(emitter);
    const auto resolver = yamlx::make_resolver(context, {}, *sink, diagnostics);
    yamlx::parse_with_libyaml(context, parser, "<stdin>", *resolver);
  } catch (const yamlx::Error& error) {
    std::cerr << "line " << error.diagnostic().position.line << ": " << error.what() << '\n';
    status = 1;
  }
  yaml_emitter_delete(&emitter);
  yaml_parser_delete(&parser);
  return status;
}
