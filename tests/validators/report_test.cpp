#include "validators/report/report.hpp"

#include <gtest/gtest.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

class Report : public testing::Test {
 protected:
  Position at(std::uint64_t line, std::uint64_t column, std::string text) {
    return {line, column, context.origins().add_file({.name = "f.yaml"}, std::move(text))};
  }

  std::string text_of(const Diagnostic& diagnostic, Colour colour = Colour::Off) {
    return written(*make_text_report(context.origins(), output, colour), diagnostic);
  }

  std::string written(DiagnosticSink& report, const Diagnostic& diagnostic) {
    report.report(diagnostic);
    report.flush();
    return sink.text();
  }

  Context context;
  TextSink sink;
  Output output{sink};
};

TEST_F(Report, ShowsTheSourceLineWithACaret) {
  const Position position = at(2, 4, "a: 1\né:\tx\n");
  EXPECT_EQ(text_of({codes::syntax, position, "wrong", "/é", {{position, "see"}}}),
            "f.yaml:2:4: error: /é: wrong [syntax]\n    2 | é: x\n      |    ^\nf.yaml:2:4: note: see\n");
}

TEST_F(Report, ClipsALongLine) {
  const std::string text = text_of({codes::syntax, at(1, 301, repeat("a", 300) + repeat("b", 300)), "wrong"});
  EXPECT_EQ(text.substr(text.find('\n') + 1),
            "    1 | ..." + repeat("a", 69) + repeat("b", 71) + "...\n      | " + repeat(" ", 72) + "^\n");
}

TEST_F(Report, KeepsControlCharactersFromTheTerminal) {
  EXPECT_EQ(text_of({codes::syntax, at(1, 1, "\x1B[2J\xFF\n"), "a\nb", "/\x1B"}),
            "f.yaml:1:1: error: /\\u001B: a\\nb [syntax]\n    1 | \\u001B[2J?\n      | ^\n");
}

TEST_F(Report, UsesColourOnRequest) {
  EXPECT_EQ(text_of({codes::io, {}, "wrong", "", {}, Severity::Warning}, Colour::On),
            "\x1B[1;35mwarning: \x1B[0mwrong [io]\n");
}

TEST_F(Report, WritesOneLineOfJson) {
  const Position position = at(2, 4, "");
  EXPECT_EQ(
      written(*make_json_report(context.origins(), output),
              {codes::syntax, position, "\"x\"\n", "/a", {{position, "see"}}}),
      R"({"file":"f.yaml","line":2,"column":4,"severity":"error","code":"syntax","path":"/a","message":"\"x\"\n",)"
      R"("notes":[{"file":"f.yaml","line":2,"column":4,"message":"see"}]})"
      "\n");
}

}  // namespace
}  // namespace yamlx::test
