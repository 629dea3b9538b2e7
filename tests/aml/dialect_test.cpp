#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/graph.hpp"

namespace yamlx::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

std::string load(const std::string& dialect, const Scene& scene = {}) {
  return graph(dialect, "", scene);
}

const std::string birds = R"(#%Vocabulary 1.0
vocabulary: Birds
base: "t:birds#"
external: {t: "t:"}
classTerms:
  Bird: {displayName: bird, description: It flies., extends: t.Animal, properties: [call]}
  Owl: {extends: [Bird]}
propertyTerms:
  call: {range: string, extends: }
  prey: {range: Bird}
)";

TEST(Dialect, NeedsItsHeaderNameAndVersion) {
  EXPECT_THAT(load("a: 1"), StartsWith("cannot run: 1:1 bad-dialect: expected a header such as"));
  EXPECT_EQ(load("#%Dialect 1.0\ndialect: D\n"), "cannot run: 2:1 missing-key: missing key \"version\"");
  EXPECT_EQ(problems("#%Dialect 1.0\n"), "1:1 missing-key, 1:1 missing-key");
  EXPECT_EQ(problems("#%Dialect1.0\ndialect: D\nversion: 1\nusage: anything"), "");
  EXPECT_THAT(load(birds), EndsWith("found a vocabulary"));
}

TEST(Dialect, CanBeJson) {
  EXPECT_EQ(graph(R"({"$type": "Dialect 1.0", "dialect": "D", "version": "1",
                      "nodeMappings": {"N": {"mapping": {"a": {}}}}, "documents": {"root": {"encodes": "N"}}})",
                  "a: x"),
            "#/encodes a \"x\"\n");
}

TEST(Dialect, MistakesAreLocatedWithALikelySpelling) {
  EXPECT_EQ(load(dialect_with("a: {mandatroy: true}")),
            "cannot run: 13:11 unknown-key: unknown key \"mandatroy\"; did you mean \"mandatory\"?");
  EXPECT_THAT(load(dialect_with("a: {range: Prat}")), EndsWith("did you mean \"Part\"?"));
  EXPECT_THAT(load(dialect_with("a: {range: strng}")), EndsWith("did you mean \"string\"?"));
  EXPECT_THAT(load(dialect_with("a: {")), StartsWith("cannot run: 13:10 syntax"));
}

TEST(Dialect, OneCheckFindsAllMistakes) {
  EXPECT_EQ(problems(dialect_of(R"(
Root:
  mapping:
    a: {propertyTerm: u.a}
    b: {propertyTerm: t.a b}
    c: {mandatory: yes, minimum: low, enum: x, minItems: -1}
    d: {pattern: , range: }
    e: {pattern: "("}
    f: [g]
Other: {extends: Nobody})")),
            "5:24 unknown-term, 6:24 unknown-term, 7:21 wrong-type, 7:35 wrong-type, 7:46 wrong-type, 7:59 "
            "wrong-type, "
            "8:19 wrong-type, 8:28 wrong-type, 9:19 bad-pattern, 10:9 wrong-type, 11:19 unknown-mapping");
}

TEST(Dialect, ThatBreaksARuleButCanBeReadIsUsableWithWarnings) {
  const std::string dialect = dialect_of("Root: {idTemplate: 't:/{a}', mapping: {a: {mandatory: true}}}");
  EXPECT_EQ(problems(dialect), "3:41 template-variable-not-unique");
  EXPECT_EQ(graph(dialect, "a: x"),
            "3:41 template-variable-not-unique: \"a\" is a variable of the idTemplate, so it must be "
            "unique\n/x a \"x\"\n");
}

TEST(Dialect, CannotShareItsTitle) {
  EXPECT_THAT(load(dialect_with("a: {}"), {.more_dialects = {dialect_with("b: {}")}}),
              EndsWith("two dialects are called \"Test 1.0\""));
}

TEST(Dialect, NamesOnlyTheTermsThatAVocabularyDefines) {
  const Scene scene{.files = {{"birds", birds}}};
  const auto using_birds = [](const std::string& root) {
    return dialect_of(root, "root: {encodes: Root}", "uses: {b: birds}");
  };
  EXPECT_EQ(graph(using_birds("Root: {classTerm: b.Owl, mapping: {says: {propertyTerm: b.call}}}"),
                  "says: hoo", scene),
            "#/encodes a birds#Owl\n#/encodes birds#call \"hoo\"\n");
  EXPECT_THAT(load(using_birds("Root: {classTerm: b.Own}"), scene),
              EndsWith("\"b\" defines no class term \"Own\"; did you mean \"Owl\"?"));
  EXPECT_EQ(problems(using_birds("Root: {classTerm: b.call}"), scene), "3:20 unknown-term");
}

TEST(Vocabulary, HasRulesOfItsOwn) {
  EXPECT_EQ(problems(birds), "");
  EXPECT_EQ(problems("#%Vocabulary 1.0\nusage: x"), "2:1 missing-key, 2:1 unnamed-vocabulary?");
  EXPECT_EQ(problems(birds + "  Owl:\n  wing: {range: Wing, displayName: , colour: x}"),
            "11:3 class-and-property, 12:17 undefined-term?, 12:36 wrong-type, 12:38 unknown-key");
}

TEST(Dialect, TakesMappingsFromLibrariesFragmentsAndAliases) {
  const Scene scene{.files = {{"lib",
                               "#%Library / Dialect 1.0\n$id: t:shelf\nexternal: {l: 't:'}\nnodeMappings: "
                               "{Nest: {classTerm: l.Nest}}"},
                              {"egg", "#%NodeMapping / Dialect 1.0\nmapping: {size: {}}"}},
                    .all_types = true};
  const std::string dialect = dialect_of(R"(
Root: {mapping: {a: {range: lib.Nest}, b: {range: Home}, c: {range: Egg}, d: {range: Same}}}
Home: lib.Nest
Egg: !include egg
Same: {$ref: "#/declarations/Egg"})",
                                         "root: {encodes: Root}", "uses: {lib: lib}");
  const std::string found = graph(dialect, "{a: {}, b: {}, c: {size: 1}, d: {}}", scene);
  for (const char* const line :
       {"#/encodes/a a shelf#/declarations/Nest\n", "#/encodes/b a Nest\n",
        "#/encodes/b a dialect#/declarations/Home\n", "#/encodes/c a dialect#/declarations/Egg\n",
        "#/encodes/c size \"1\"^^integer\n", "#/encodes/d a dialect#/declarations/Same\n"}) {
    EXPECT_THAT(found, HasSubstr(line));
  }
}

TEST(Dialect, MayUseAnotherThatUsesIt) {
  const Scene scene{.files = {{"other",
                               "#%Dialect 1.0\ndialect: O\nversion: 1\nuses: {d: dialect}\n"
                               "nodeMappings: {Far: {mapping: {back: {range: d.Root}}}}"}}};
  EXPECT_EQ(
      graph(dialect_of("Root: {mapping: {far: {range: o.Far}}}", "root: {encodes: Root}", "uses: {o: other}"),
            "far: {back: {}}", scene),
      "#/encodes far #/encodes/far\n#/encodes/far back #/encodes/far/back\n");
}

TEST(Dialect, AnUnreadableLibraryIsReportedOnce) {
  EXPECT_EQ(problems(dialect_of("Root: {classTerm: l.A, extends: l.B}", "", "uses: {l: lib}"),
                     {.files = {{"lib", "a: ["}}}),
            "1:4 syntax");
}

TEST(Dialect, CannotBeMadeOfItself) {
  for (const char* const mappings : {"Root: Root", "Root: {extends: Root}", "Root: {union: [Root]}",
                                     "Root: {allOf: [Root]}", "Root: {conditional: {if: Root}}"}) {
    EXPECT_EQ(problems(dialect_of(mappings)), "3:2 cyclic-mapping") << mappings;
  }
  EXPECT_EQ(problems(dialect_of("Root: {extends: A}\nA: {oneOf: [Root]}")), "4:2 cyclic-mapping");
}

TEST(Dialect, CannotMultiplyWithoutBounds) {
  std::string doubling = "M0: {}\n";
  std::string chain = "M0: {}\n";
  for (int level = 1; level < 2000; ++level) {
    if (level < 60) doubling += fmt::format("M{0}: {{allOf: [M{1}, M{1}]}}\n", level, level - 1);
    chain += fmt::format("M{0}: {{extends: M{1}, mapping: {{p{0}: {{}}}}}}\n", level, level - 1);
  }
  EXPECT_THAT(problems(dialect_of(doubling, "")), EndsWith(" limit"));
  EXPECT_THAT(problems(dialect_of(chain, "")), EndsWith(" limit"));
}

}  // namespace
}  // namespace yamlx::test
