#include "yamlx/stream/rdf_reader.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class Lines final : public RdfSink {
 public:
  void add_prefix(std::string_view /*name*/, std::string_view /*iri*/) override {}
  void add(const RdfNode& subject, std::string_view predicate, const RdfNode& object,
           const Position& position) override {
    text += fmt::format("{}:{} {} {} {}|{}|{}\n", position.line, position.column, subject.text, predicate,
                        object.text, object.datatype, object.language);
  }

  std::string text;
};

std::string read(std::string_view text, RdfSyntax syntax) {
  Context context;
  return outcome(context, [&] {
    TextSource source(text, "data");
    Lines lines;
    read_rdf(context, source, syntax, "http://t/doc", lines);
    return lines.text;
  });
}

TEST(RdfReader, ResolvesNamesAndLocatesObjects) {
  EXPECT_EQ(read("\xEF\xBB\xBF@prefix : <t:> .\n<#é> :p 'a'@en,\n  1 . _:b1 :q [] .", RdfSyntax::Turtle),
            "2:9 http://t/doc#é t:p a||en\n3:3 http://t/doc#é t:p "
            "1|http://www.w3.org/2001/XMLSchema#integer|\n3:15 b1 t:q -1||\n");
}

TEST(RdfReader, TypesAnIntegerRightBeforeAFullStop) {
  EXPECT_EQ(read("<t:a> <t:p> 1.\n<t:a> <t:p> '1.'.\n<t:a> <t:p> -2.", RdfSyntax::Turtle),
            read("<t:a> <t:p> 1 .\n<t:a> <t:p> '1.' .\n<t:a> <t:p> -2 .", RdfSyntax::Turtle));
}

TEST(RdfReader, ReadsPlainLinesAsSerdDoes) {
  const std::string text =
      "<t:a> <t:p> <t:b> .\r\n<t:a> <t:p> \"é\" .\n# note\n<t:a> <t:p> \"1\"^^<t:d> .\n\n"
      "<t:a> <t:p> \"a\\\"\"^^<http://www.w3.org/2001/XMLSchema#string> .\n_:x  <t:p> \"\"@en.";
  EXPECT_EQ(read(text, RdfSyntax::NTriples), read(text, RdfSyntax::Turtle));
  EXPECT_THAT(read(text, RdfSyntax::NTriples), HasSubstr("6:13 t:a t:p a\"||\n"));
}

TEST(RdfReader, RefusesIllFormedInput) {
  for (const RdfSyntax syntax : {RdfSyntax::Turtle, RdfSyntax::NTriples}) {
    for (const char* const line : {"<t:a> <t:p> <t:b c> .", "<t:a> <t:p> \"\xFF\" .", "<t:a> <t:p> <t:b>",
                                   "<t:a> <t:p> \"a", "x:a <t:p> <t:b> ."}) {
      EXPECT_THAT(read(std::string("<t:a> <t:p> <t:b> .\n") + line, syntax), StartsWith("2:")) << line;
    }
  }
  EXPECT_THAT(read("<t:a> <t:p> " + repeat("(", 100000), RdfSyntax::Turtle),
              HasSubstr(" limit: brackets are nested deeper than 500 levels"));
}

}  // namespace
}  // namespace yamlx::test
