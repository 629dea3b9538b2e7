#include "yamlx/stream/libyaml.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/Assertions.h>

#include "support/random_yaml.hpp"

namespace yamlx::test {
namespace {

using testing::StartsWith;

void parse_by_libyaml(Context& context, std::string_view yaml, EventSink& sink) {
  TextSource source(yaml, "test.yaml");
  parse_with_libyaml(context, source, sink);
}

std::string rewritten_by_libyaml(std::string_view yaml) {
  Context context({.max_depth = 3});
  return outcome(context, [&] {
    return written(make_yaml_writer, [&](EventSink& sink) { parse_by_libyaml(context, yaml, sink); });
  });
}

std::string emitted(const std::vector<Event>& events) {
  std::string text;
  yaml_emitter_t emitter;
  yaml_emitter_initialize(&emitter);
  const std::unique_ptr<yaml_emitter_t, decltype(&yaml_emitter_delete)> owner(&emitter, yaml_emitter_delete);
  const auto append = [](void* target, unsigned char* bytes, std::size_t size) {
    static_cast<std::string*>(target)->append(bytes, bytes + size);
    return 1;
  };
  yaml_emitter_set_output(&emitter, append, &text);
  make_libyaml_sink(emitter)->write(events);
  return text;
}

std::string emitted(std::string_view yaml) {
  Context context;
  EventLog log;
  parse(context, yaml, log, {.keep_presentation = true});
  return outcome(context, [&] { return emitted(log.events); });
}

TEST(Libyaml, KeepsToTheLimitOnScalarsAndLetsAVersionLast) {
  Context context({.memory = mebibyte});
  EventLog log;
  EXPECT_THAT(outcome(context,
                      [&] {
                        parse_by_libyaml(context, "a: " + repeat("text", mebibyte), log);
                        return "";
                      }),
              StartsWith("1:1 limit"));
  EXPECT_EQ(written(make_json_writer,
                    [&](EventSink& writer) {
                      StopAtError diagnostics;
                      parse_by_libyaml(context, "%YAML 1.1\n--- on\n--- on\n",
                                       *make_resolver(context, {}, writer, diagnostics));
                    }),
            "true\ntrue\n");
}

TEST(LibyamlSource, GivesStylesPropertiesVersionAndHeader) {
  EXPECT_EQ(rewritten_by_libyaml("#%D 1\n# lost\n%YAML 1.1\n---\na: &x !t ['b', *x]\nc:\n- |\n  d\n...\n"),
            "#%D 1\n%YAML 1.1\n---\na: &x !t ['b', *x]\nc:\n  - |\n    d\n...\n");
}

TEST(LibyamlSource, LocatesErrors) {
  EXPECT_EQ(rewritten_by_libyaml("a: [b\nc: d"),
            "2:2 syntax: libyaml: did not find expected ',' or ']' (1:4 while parsing a flow sequence)");
  EXPECT_THAT(rewritten_by_libyaml("a: \xE9 "), testing::HasSubstr("--encoding"));
  EXPECT_THAT(rewritten_by_libyaml("[[[[]]]]"), StartsWith("1:4 limit"));
}

TEST(LibyamlSink, DrivesAnEmitter) {
  EXPECT_EQ(emitted("# lost\na: &x !t ['b', *x, {c: }, ! 1]\nd: |\n  e\n"),
            "a: &x !t ['b', *x, {c: null}, \"1\"]\nd: |\n  e\n");
  EXPECT_THAT(emitted("%YAML 1.1\n--- yes\n"), StartsWith("%YAML 1.1\n--- yes\n"));
}

TEST(LibyamlSink, SaysWhatItCannotWrite) {
  EXPECT_THAT(emitted("a: @@concat []"), StartsWith("cannot run: 1:4 unsupported"));
  EXPECT_THAT(emitted("&a.b c"), StartsWith("cannot run: 1:6 unsupported: libyaml: anchor"));
}

/// Where libyaml departs from YAML 1.2: it ends an anchor's name at ":" and a few other signs, takes every
/// leading "?" and ":" in a flow collection for an indicator, ends a block scalar at the root before a line
/// without indentation, gives a last line of spaces no line feed, and knows no later byte-order mark.
bool has_known_difference(const std::string& yaml, const EventLog& ours) {
  NodeTracker tracker;
  for (const Event& event : ours.events) {
    tracker.is_last(event.kind);
    const bool is_name = event.kind == EventKind::Anchor || event.kind == EventKind::Alias;
    const bool is_plain = event.kind == EventKind::Scalar && event.style == Style::Plain;
    const bool is_root_block =
        tracker.depth() == 0 && (event.style == Style::Literal || event.style == Style::Folded);
    if ((is_name && event.text.find_first_of(":?%@`") != std::string_view::npos) ||
        (is_plain && event.text.find_first_of("?:") == 0) ||
        (is_root_block &&
         yaml.find(std::string("\n").append(event.text.substr(0, 1))) != std::string::npos)) {
      return true;
    }
  }
  return yaml.ends_with(' ') || yaml.find("\uFEFF") != std::string::npos;
}

TEST(Property, WeAgreeWithLibyamlOnWhatBothAccept) {
  int compared = 0;
  check_property([&compared] {
    const std::string yaml = damaged_yaml();
    Context context;
    EventLog ours;
    EventLog theirs;
    try {
      parse(context, yaml, ours);
      parse_by_libyaml(context, yaml, theirs);
    } catch (const InputError&) {
      return;
    }
    if (has_known_difference(yaml, ours)) return;
    ++compared;
    const std::string difference = first_difference(meaning_of(theirs.events), meaning_of(ours.events));
    if (!difference.empty()) RC_FAIL(yaml + difference);
  });
  EXPECT_GT(compared, 20);
}

}  // namespace
}  // namespace yamlx::test
