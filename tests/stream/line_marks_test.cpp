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
    if (!events(yaml).starts_with("+DOC") || yaml.find("@@") != std::string::npos) return;
    Context context;
    EventLog source;
    parse(context, yaml, source, {.keep_presentation = true});
    if (const std::string loss = loss_by_marking(context, source); !loss.empty())
      RC_FAIL(yaml + "\n=====\n" + loss);
  });
}

TEST(LineMarks, DivideALongFlowCollection) {
  Context context;
  EventLog source;
  parse(context, "a: [" + repeat("{b: [c, &d e], f: }, g: h, ", 50) + "]", source,
        {.keep_presentation = true});
  EXPECT_EQ(loss_by_marking(context, source), "");
}

}  // namespace
}  // namespace yamlx::test
