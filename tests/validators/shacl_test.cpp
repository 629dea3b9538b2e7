#include "support/shacl.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>
#include <regex>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;

std::string of_property(std::string_view constraints, std::string_view data) {
  return shacl_findings(fmt::format(":S sh:targetNode :n ; sh:property [ sh:path :p ; {} ] .", constraints),
                        data);
}

std::size_t count_lines(const std::string& findings) {
  return static_cast<std::size_t>(std::ranges::count(findings, '\n'));
}

TEST(Shacl, WordsEachComponent) {
  for (const auto& [constraints, data, finding] : std::vector<std::array<std::string_view, 3>>{
           {"sh:class :C", ":n :p :m .",
            "2:7 node-constraint: expected an instance of :C for :p of :n, found :m"},
           {"sh:datatype xsd:gYear", ":n :p 'x'^^xsd:gYear .",
            "2:7 node-constraint: expected a well-formed xsd:gYear for :p of :n, found \"x\"^^xsd:gYear"},
           {"sh:nodeKind sh:BlankNodeOrIRI", ":n :p 1 .",
            "2:7 node-constraint: expected an IRI or a blank node for :p of :n, found 1"},
           {"sh:minCount 2", ":n :p 1, 1 .",
            "2:1 cardinality: expected at least 2 values of :p on :n, found 1"},
           {"sh:maxCount 1", ":n :p 1, 2, 3 .",
            "2:10 cardinality: expected at most 1 value of :p on :n, found 3"},
           {"sh:maxExclusive 2", ":n :p 2.0 .", "2:7 maximum: expected less than 2 for :p of :n, found 2.0"},
           {"sh:minLength 2", ":n :p 'é' .",
            "2:7 length: expected a length of at least 2 for :p of :n, found \"é\""},
           {"sh:pattern '^a' ; sh:flags 'i'", ":n :p 'A', 'b' .",
            R"(2:12 pattern: expected a match of "^a" for :p of :n, found "b")"},
           {"sh:languageIn ('EN')", ":n :p 'a'@en-GB, 'b' .",
            "2:18 node-constraint: expected a text in one of the languages [\"EN\"] for :p of :n, found "
            "\"b\""},
           {"sh:uniqueLang true", ":n :p 'a'@en, 'b'@EN, 'c'@en .",
            "2:15 cardinality: expected one value of :p in each language on :n, found a second: \"b\"@en"},
           {"sh:equals :q", ":n :p 1 ; :q 1, 2 .",
            "2:17 property-pair: expected the same values for :p and :q on :n, found 2 only for :q"},
           {"sh:disjoint :q", ":n :p 1 ; :q 1 .",
            "2:7 property-pair: expected different values for :p and :q on :n, found 1 for both"},
           {"sh:lessThan :q", ":n :p 1 ; :q 1, 2 .",
            "2:7 property-pair: expected :p of :n to be less than its :q, found 1 and 1"},
           {"sh:not [ sh:in (1) ]", ":n :p 1 .",
            "2:7 nonconformant: expected anything but one of [1] for :p of :n, found 1"},
           {"sh:or ([ sh:class :C ] [ sh:class :D ])", ":n :p 1 .",
            "2:7 nonconformant: expected one of [an instance of :C, an instance of :D] for :p of :n, found "
            "1"},
           {"sh:xone ([ sh:maxLength 1 ] [ sh:minInclusive 0 ])", ":n :p 1 .",
            "2:7 nonconformant: expected exactly one of [a length of at most 1, at least 0] for :p of :n, "
            "found 1"},
           {"sh:qualifiedValueShape [ sh:hasValue 2 ] ; sh:qualifiedMinCount 1", ":n :p 1 .",
            "2:1 cardinality: expected at least 1 value of :p matching 2 on :n, found 0"},
           {"sh:hasValue 2", ":n :p 1 .", "2:1 cardinality: expected 2 among the values of :p on :n"},
           {"sh:in ('lead')", ":n :p 'laed' .",
            R"(2:7 enum: expected one of ["lead"] for :p of :n, found "laed"; did you mean "lead"?)"},
           {"sh:closed true ; sh:ignoredProperties (:name)", ":n :p [ :nme 1, 1 ] .",
            "2:14 closed-shape: expected no :nme on [], since the shape is closed; did you mean \":name\"?"},
           {"sh:maxCount 0 ; sh:message 'nein'@de, 'no\\nway'@en", ":n :p 1 .",
            "2:7 cardinality: no\\nway (expected at most 0 values of :p on :n, found 1)"}}) {
    EXPECT_EQ(of_property(constraints, data), std::string(finding) + "\n") << constraints;
  }
}

TEST(Shacl, ReportsACauseOnceForAllThatLeadToIt) {
  const std::string_view shapes =
      ":S sh:targetSubjectsOf :p ; sh:property [ sh:path :p ; sh:node :T ] .\n"
      ":T sh:targetClass :C ; sh:or ([ sh:class :C ; sh:property [ sh:path :q ; sh:datatype xsd:integer ] ] "
      "[ sh:class :D ]) .";
  const std::string_view data = ":a :p :c . :b :p :c .\n:c a :C ; :q 'x' .";
  EXPECT_EQ(
      shacl_findings(shapes, data, {.shows_notes = true}),
      "3:14 node-constraint: expected xsd:integer for :q of :c, found \"x\" (3:86 required here, in :T)\n");
  EXPECT_EQ(count_lines(shacl_findings(shapes, data, {.wants_results = true})), 3);
}

TEST(Shacl, ShowsEachPlaceOfALiteralThatIsOneResult) {
  const std::string_view shapes = ":S sh:targetObjectsOf :p ; sh:maxInclusive 1 .";
  EXPECT_EQ(shacl_findings(shapes, ":a :p 2 .\n:b :p 2 ."),
            "2:7 maximum: expected at most 1 for :p of :a, found 2\n3:7 maximum: expected at most 1 for :p "
            "of :b, found 2\n");
  EXPECT_EQ(count_lines(shacl_findings(shapes, ":a :p 2 .\n:b :p 2 .", {.wants_results = true})), 1);
}

TEST(Shacl, OrdersValuesAsXmlSchemaDoes) {
  const auto is_less = [](std::string_view left, std::string_view right) {
    return of_property("sh:lessThan :q", fmt::format(":n :p {} ; :q {} .", left, right)).empty();
  };
  for (const auto& [left, right] :
       {std::pair("9007199254740992", "9007199254740993"),
        {"0.1e0", "'0.1'^^xsd:float"},
        {"false", "true"},
        {"'Z'", "'a'"},
        {"'-0001-12-31'^^xsd:date", "'0000-01-01'^^xsd:date"},
        {"'9999'^^xsd:gYear", "'100000'^^xsd:gYear"},
        {"'2020-01-01T00:00:00.09Z'^^xsd:dateTime", "'2020-01-01T00:00:00.1Z'^^xsd:dateTimeStamp"},
        {"'2020-01-01T00:00:00'^^xsd:dateTime", "'2020-01-01T14:00:01Z'^^xsd:dateTime"},
        {"'24:00:00'^^xsd:time", "'00:00:01'^^xsd:time"},
        {"'P27D'^^xsd:duration", "'P1M'^^xsd:yearMonthDuration"}}) {
    EXPECT_TRUE(is_less(left, right)) << left;
    EXPECT_FALSE(is_less(right, left)) << left;
  }
  for (const auto& [left, right] :
       {std::pair("1", "'2'"),
        {"1", "'NaN'^^xsd:double"},
        {"1", "'300'^^xsd:byte"},
        {"'a'@en", "'b'@en"},
        {":a", ":b"},
        {"'2020-01-01T00:00:00'^^xsd:dateTime", "'2020-01-01T14:00:00Z'^^xsd:dateTime"},
        {"'P30D'^^xsd:duration", "'P1M'^^xsd:duration"},
        {"'2020-01-01'^^xsd:date", "'2021-01-01T00:00:00'^^xsd:dateTime"}}) {
    EXPECT_FALSE(is_less(left, right) || is_less(right, left)) << left;
  }
}

TEST(Shacl, ChecksTheFormOfEachDatatype) {
  for (const auto& [type, good, bad] : std::vector<std::array<std::string_view, 3>>{
           {"gYear", "-0044+01:00", "44"},
           {"gYearMonth", "2020-12-05:00", "2020-13"},
           {"gMonth", "--12Z", "--00"},
           {"gMonthDay", "--02-29", "--02-30"},
           {"gDay", "---31", "--31"},
           {"dateTimeStamp", "2020-01-01T00:00:00Z", "2020-01-01T00:00:00"},
           {"dayTimeDuration", "P1DT2M", "P2M"},
           {"yearMonthDuration", "-P1Y2M", "P1D"},
           {"hexBinary", "0fA0", "0fA"},
           {"base64Binary", "YQ ==", "YR=="},
           {"normalizedString", " a ", "a\\tb"},
           {"token", "a b", "a  b"},
           {"language", "en-GB", "en-toolongpart"},
           {"NMTOKEN", "1:a.", "a b"},
           {"Name", "a:é", "1a"},
           {"NCName", "_a", "a:b"},
           {"QName", "a:b", "a:b:c"},
           {"IDREFS", "a b", ""}}) {
    const std::string constraint = fmt::format("sh:datatype xsd:{}", type);
    EXPECT_EQ(of_property(constraint, fmt::format(":n :p '{}'^^xsd:{} .", good, type)), "");
    EXPECT_THAT(of_property(constraint, fmt::format(":n :p '{}'^^xsd:{} .", bad, type)),
                HasSubstr("well-formed"))
        << type;
  }
}

TEST(Shacl, FollowsChainsOfAnyLength) {
  std::string chain;
  for (int number = 0; number < 20'000; ++number)
    chain += fmt::format(":n{0} :p :n{1} ; :hub :h . :h :has :n{0} . :C{1} rdfs:subClassOf :C{0} .\n", number,
                         number + 1);
  const ShaclScene small{.limits = {.memory = 8 * mebibyte}};
  EXPECT_EQ(shacl_findings(":S sh:targetNode :n0 ; sh:property [ sh:path :p ; sh:minCount 1 ; sh:node :S ] .",
                           chain, small),
            "20001:12 cardinality: expected at least 1 value of :p on :n20000, found 0\n");
  EXPECT_THAT(shacl_findings(":S sh:targetNode :n0 ; sh:path [ sh:oneOrMorePath :p ] ; sh:maxCount 9 .",
                             chain, small),
              HasSubstr("of :p+ on :n0, found 20000"));
  EXPECT_EQ(shacl_findings(":S sh:targetSubjectsOf :p ; sh:path :hub ; sh:class :C0 .",
                           chain + ":h a :C20000 .", small),
            "");
  EXPECT_THAT(
      shacl_findings(":S sh:targetNode :n0 ; sh:not [ sh:path :p ; sh:node :S ] .", chain, small),
      HasSubstr("limit: nodes under a shape whose recursion has a negation are nested deeper than 500"));
}

TEST(Shacl, ReportsAllErrorsOfTheShapes) {
  EXPECT_EQ(shacl_findings(":S a sh:NodeShape ; sh:minCount 1 ;\nsh:class 'C' ; sh:property [ sh:path (:p) ] "
                           ";\nsh:sparql [] ; sh:in (1), (2) .",
                           ""),
            "2:33 bad-shape: sh:minCount is for a property shape, and this shape has no sh:path\n"
            "3:10 bad-shape: expected an IRI for sh:class, found \"C\"\n"
            "3:38 bad-shape: expected a list of at least two paths for sh:path, found []\n"
            "4:11 unsupported: sh:sparql is part of SHACL-SPARQL, and only SHACL Core can be evaluated; "
            "\"sh:deactivated true\" leaves a shape out\n"
            "cannot run: 4:27 bad-shape: a shape can have only one sh:in; sh:and joins shapes that have one "
            "each (4:22 the first is here)");
}

TEST(Shacl, NeverIgnoresWhatItCannotEvaluate) {
  for (const char* const shapes :
       {":S sh:target [] .", ":S sh:targetNode :n ; sh:rule [] .",
        ":S sh:targetNode :n ; sh:singleLine true .",
        ":K a sh:ConstraintComponent ; sh:parameter [ sh:path :k ] . :S sh:targetNode :n ; :k 1 ."})
    EXPECT_THAT(shacl_findings(shapes, ""), testing::ContainsRegex("^cannot run: [0-9:]+ unsupported"))
        << shapes;
  EXPECT_EQ(shacl_findings(":S sh:targetNode :n ; sh:node [ sh:sparql [] ; sh:deactivated true ] .", ""), "");
  EXPECT_THAT(
      of_property("sh:minCont 1", ""),
      HasSubstr("SHACL has no sh:minCont for a shape, so it checks nothing; did you mean \"minCount\"?"));
  EXPECT_THAT(of_property("sh:node :Nowhere", ""), HasSubstr("nothing describes the shape :Nowhere"));
  EXPECT_THAT(
      shacl_findings("<t:o> <http://www.w3.org/2002/07/owl#imports> :more . :S sh:targetNode :n .", ""),
      HasSubstr("owl:imports is not followed"));
  EXPECT_THAT(shacl_findings(":S sh:targetClass :C .", ":n a :D ."),
              HasSubstr("no node of this graph is in the target of a shape"));
}

TEST(Shacl, LimitsWhatShapesMayGrowTo) {
  std::string doubling = ":S sh:targetNode :n ; sh:path _:p0 . _:p60 sh:inversePath :p .";
  std::string nested = ":S0 sh:targetNode :n .";
  for (int number = 0; number < 600; ++number) {
    if (number < 60)
      doubling += fmt::format("_:p{0} sh:alternativePath (_:p{1} _:p{1}) .", number, number + 1);
    nested += fmt::format(":S{0} sh:and (:S{1} :S{1}) . :S{1} sh:nodeKind sh:IRI .", number, number + 1);
    if (number == 100) {
      EXPECT_EQ(shacl_findings(nested, ""), "");
    }
  }
  EXPECT_THAT(shacl_findings(doubling, "", {.limits = {.memory = 0}}), HasSubstr(" limit: "));
  EXPECT_THAT(shacl_findings(nested, ""), HasSubstr("limit: shapes are nested deeper than 500"));
}

std::string random_mapping(std::mt19937& dice, int depth) {
  std::string text = "{";
  for (const char* const key : {"a", "b", "c"}) {
    if (dice() % 4 == 0) continue;
    text += fmt::format("{}: [", key);
    for (auto count = dice() % 5; count > 0; --count)
      text +=
          (depth > 0 && dice() % 4 > 0 ? random_mapping(dice, depth - 1) : std::to_string(dice() % 3)) + ", ";
    text += "], ";
  }
  return text + "}";
}

// Each predicate has one property shape, so no witness stands for a node with a finding.
TEST(Shacl, FindsTheSameWhetherOrNotNodesAreForgotten) {
  const std::array constraints{"sh:maxCount 3",
                               "sh:minCount 1",
                               "sh:node :T",
                               "sh:not :U",
                               "sh:nodeKind sh:IRI",
                               "sh:lessThanOrEquals :c",
                               "sh:qualifiedValueShape :U ; sh:qualifiedMinCount 2",
                               "sh:or (:U [ sh:hasValue 1 ])",
                               "sh:hasValue 1"};
  const std::array targets{"sh:targetSubjectsOf :a", "sh:targetObjectsOf :b",
                           "sh:targetNode <http://t/doc#/encodes>, <http://t/doc#/encodes/a/1>",
                           "a sh:NodeShape"};
  std::mt19937 dice(21);
  std::size_t findings = 0;
  for (int round = 0; round < 300; ++round) {
    std::string shapes;
    for (const auto& [name, key] : {std::pair("S", "a"), {"T", "b"}}) {
      const char* const target = targets.at(dice() % targets.size());
      shapes += fmt::format(":{} {} ; sh:property [ sh:path :{} ; {} ] .\n", name, target, key,
                            constraints.at(dice() % constraints.size()));
    }
    shapes += round % 2 == 0 ? ":U sh:path :c ; sh:maxCount 1 ." : ":U sh:path (:c :c) ; sh:minCount 1 .";
    const std::string data = random_mapping(dice, 3);
    const std::string kept =
        shacl_findings(shapes, data, {.is_yaml = true, .options = {.whole_graph = true}});
    const std::string streamed =
        shacl_findings(shapes, data, {.is_yaml = true, .options = {.triples_before_forgetting = 0}});
    const auto without_surplus = [](const std::string& text) {
      return std::regex_replace(text, std::regex("\\S+ cardinality \\S+ expected at most"), "");
    };
    ASSERT_EQ(without_surplus(streamed), without_surplus(kept)) << shapes << data;
    findings += count_lines(kept);
  }
  EXPECT_GT(findings, 1000);
}

TEST(Shacl, WarnsOfWhatChecksLessThanItSeemsTo) {
  for (const auto& [constraints, warning] :
       {std::pair("sh:flags 'i'", "sh:flags checks nothing without sh:pattern\n"),
        {"sh:ignoredProperties ()", "without sh:closed\n"},
        {"sh:qualifiedMinCount 1", "without sh:qualifiedValueShape\n"},
        {"sh:qualifiedValueShape [ sh:class :C ]", "without sh:qualifiedMinCount or sh:qualifiedMaxCount\n"},
        {"sh:closed '1'^^xsd:boolean", "unless it is written as true"},
        {"sh:severity sh:Error", "no severity sh:Error, and only sh:Violation gives errors\n"},
        {"sh:severity sh:violation", "did you mean \"Violation\"?"},
        {"a sh:Propertyshape", "no class sh:Propertyshape; did you mean \"PropertyShape\"?"}}) {
    EXPECT_THAT(of_property(constraints, ":n :p 1 ."), HasSubstr(warning));
  }
  EXPECT_EQ(of_property("sh:flags 'i' ; sh:pattern '1' ; sh:severity :Own ; a sh:PropertyShape", ":n :p 1 ."),
            "");
}

TEST(Shacl, WarnsOfAClassWhoseConstraintsApplyToNothing) {
  const auto findings = [](const std::string& rest) {
    return shacl_findings(":S sh:targetNode :n . :C sh:property [ sh:path :p ] ; " + rest, ":n a :C .");
  };
  const std::string owl_class = "a sh:NodeShape, <http://www.w3.org/2002/07/owl#Class>";
  EXPECT_THAT(findings("a rdfs:Class ."), HasSubstr("no instance of :C is checked"));
  EXPECT_THAT(findings(owl_class + " ."), HasSubstr("no instance of :C is checked"));
  for (const char* const rest : {", rdfs:Class .", "; sh:targetClass :C .", ". :S sh:node :C ."})
    EXPECT_EQ(findings(owl_class + rest), "");
}

TEST(Shacl, WarnsOfASubclassThatOnlyTheShapesState) {
  const std::string classes = ":Pup rdfs:subClassOf :Dog . :Dog rdfs:subClassOf :Pet .";
  const std::string shapes = ":S sh:targetClass :Pet . " + classes;
  EXPECT_THAT(shacl_findings(shapes, ":a a :Pet . :b a :Pup ."),
              HasSubstr("instances of :Pup are not checked as ones of :Pet"));
  EXPECT_EQ(shacl_findings(shapes, ":a a :Pet ."), "");
  EXPECT_EQ(shacl_findings(shapes, ":b a :Pup . " + classes), "");
}

TEST(Shacl, SaysWhyAValueThatLooksRightIsNot) {
  EXPECT_THAT(of_property("sh:or ([ sh:datatype xsd:date ] [ sh:datatype xsd:dateTime ])",
                          ":n :p '2023-02-29'^^xsd:date ."),
              HasSubstr("expected a well-formed xsd:date"));
  EXPECT_THAT(of_property("sh:maxInclusive 40", ":n :p '30' ."),
              HasSubstr("found \"30\", which cannot be compared"));
  EXPECT_THAT(of_property("sh:maxInclusive 40", ":n :p 41 ."), HasSubstr("found 41\n"));
}

}  // namespace
}  // namespace yamlx::test
