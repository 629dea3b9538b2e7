#include "yamlx/stream/line_marks.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <rapidcheck/Assertions.h>

#include "support/random_yaml.hpp"

namespace yamlx::test {
namespace {

std::string positions_of(const EventLog& log) {
  std::string text;
  for (const Event& event : log.events) {
    if (is_marked(event.kind)) text += fmt::format("{}:{}\n", event.position.line, event.position.column);
  }
  return text;
}

/// Empty if the marked text means the same, and gives each node the position that it had.
std::string loss_by_marking(Context& context, const EventLog& source) {
  const std::string marked = written(
      make_yaml_writer, [&](EventSink& sink) { make_line_mark_writer(context, sink)->write(source.events); });
  EventLog read;
  parse(context, marked, *make_line_mark_reader(context, read), {.keep_line_marks = true});
  const std::string before = meaning_of(source.events) + positions_of(source);
  const std::string after = meaning_of(read.events) + positions_of(read);
  return before == after ? "" : marked + first_difference(before, after);
}

TEST(Property, LineMarksKeepTheMeaningAndThePositions) {
  check_property([] {
    const std::string yaml = damaged_yaml();
    RC_PRE(events(yaml).starts_with("+DOC") && yaml.find("@@") == std::string::npos);
    Context context;
    EventLog source;
    parse(context, yaml, source, {.keep_presentation = true});
    if (const std::string loss = loss_by_marking(context, source); !loss.empty())
      RC_FAIL(yaml + "\n=====\n" + loss);
  });
}

TEST(LineMarks, StayShortInALongCollection) {
  for (const std::string& yaml :
       {"a: [" + repeat("{b: [c, &d e], f: }, g: h, ", 500) + "]", "[" + repeat("a, # why\n", 500) + "]",
        "{" + repeat("? # why\n a: b,\n\n", 500) + "}", repeat("- # why\n  a\n", 500),
        repeat("- # why\n", 500), repeat("-\n\n  a\n", 500), repeat("? # why\n  a\n: # so\n  b\n", 500),
        repeat("- |\n  a\n# b\n", 500)}) {
    Context context;
    EventLog source;
    parse(context, yaml, source, {.keep_presentation = true});
    EXPECT_EQ(loss_by_marking(context, source), "");
    EventLog marked;
    make_line_mark_writer(context, marked)->write(source.events);
    for (const Event& event : marked.events) ASSERT_LT(event.text.size(), 400U) << yaml.substr(0, 30);
  }
}

}  // namespace
}  // namespace yamlx::test
