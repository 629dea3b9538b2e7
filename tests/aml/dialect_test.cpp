#include <gmock/gmock.h>

#include "support/graph.hpp"

namespace yamlx::test {
namespace {

using testing::EndsWith;
using testing::StartsWith;

std::string load(const std::string& dialect) {
  return ntriples({dialect}, "");
}

TEST(Dialect, NeedsItsHeaderNameVersionAndRoot) {
  EXPECT_EQ(load("a: 1"), "cannot run: 1:1 bad-dialect: expected the header \"#%Dialect 1.0\", found none");
  EXPECT_EQ(load("#%Dialect 1.0\ndialect: D\n"), "cannot run: 2:1 bad-dialect: missing key \"version\"");
  EXPECT_THAT(load("#%Dialect 1.0\ndialect: D\nversion: 1\n"), EndsWith("missing key \"documents\""));
  EXPECT_THAT(load("#%Dialect 1.0\ndialect: D\nversion: 1\ndocuments: {root: {encodes: X}}"),
              EndsWith("no node mapping is named \"X\""));
}

TEST(Dialect, CanBeJson) {
  EXPECT_EQ(load(R"({"$type": "Dialect 1.0", "dialect": "D", "version": "1", "nodeMappings": {"N": {}},
                     "documents": {"root": {"encodes": "N"}}})"),
            "");
}

TEST(Dialect, MistakesAreLocatedWithALikelySpelling) {
  EXPECT_EQ(load(dialect_with("a: {mandatroy: true}")),
            "cannot run: 13:11 bad-dialect: unknown key \"mandatroy\"; did you mean \"mandatory\"?");
  EXPECT_THAT(load(dialect_with("a: {range: Prat}")), EndsWith("did you mean \"Part\"?"));
  EXPECT_THAT(load(dialect_with("a: {range: strng}")), EndsWith("did you mean \"string\"?"));
  for (const char* const property :
       {"a: {propertyTerm: u.a}", "a: {propertyTerm: t.a b}", "a: {mandatory: yes}", "a: {minimum: low}",
        "a: {enum: x}", "a: {pattern: }", "a: {range: Part, pattern: x}", "a: [b]"}) {
    EXPECT_THAT(load(dialect_with(property)), testing::MatchesRegex("cannot run: 13:[0-9]+ bad-dialect: .*"))
        << property;
  }
}

TEST(Dialect, SyntaxErrorsMakeItUnusable) {
  EXPECT_THAT(load(dialect_with("a: {")), StartsWith("cannot run: 13:10 syntax"));
}

TEST(Dialect, UnsupportedFeaturesAreRefusedNotIgnored) {
  EXPECT_THAT(load(dialect_with("a: {range: Part, mapKey: n}")), StartsWith("cannot run: 13:24 unsupported"));
  EXPECT_THAT(load(dialect_with("a: {range: [Part, Root]}")), StartsWith("cannot run: 13:18 unsupported"));
}

TEST(Dialect, CannotBeLoadedTwice) {
  EXPECT_THAT(ntriples({dialect_with("a: {}"), dialect_with("b: {}")}, ""), EndsWith("is loaded twice"));
}

}  // namespace
}  // namespace yamlx::test
