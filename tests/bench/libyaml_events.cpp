// The yardstick: parses standard input with libyaml, and prints the number of events.

#include <yaml.h>

#include <cstdio>
#include <cstdlib>

int main() {
  yaml_parser_t parser;
  if (yaml_parser_initialize(&parser) == 0) return EXIT_FAILURE;
  yaml_parser_set_input_file(&parser, stdin);
  unsigned long count = 0;
  bool has_ended = false;
  for (yaml_event_t event; !has_ended && yaml_parser_parse(&parser, &event) != 0; ++count) {
    has_ended = event.type == YAML_STREAM_END_EVENT;
    yaml_event_delete(&event);
  }
  yaml_parser_delete(&parser);
  std::printf("%lu\n", count);
  return has_ended ? EXIT_SUCCESS : EXIT_FAILURE;
}
