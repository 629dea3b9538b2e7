#include <gmock/gmock.h>

#include "support/pipeline.hpp"
#include "support/rdf.hpp"

namespace yamlx::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::StartsWith;

TEST(RdfReader, ResolvesNamesAndLocatesObjects) {
  EXPECT_EQ(statements("\xEF\xBB\xBF@prefix : <t:> .\n<#é> :p 'a'@en,\n  1. _:b1 a [] ."),
            "2:9 http://t/dir/doc#é t:p a||en\n3:3 http://t/dir/doc#é t:p 1|integer|\n3:13 b1 type -1||\n");
  EXPECT_EQ(statements("BASE <../a/b?q> prefix p.q: <c/>\n<> p.q:x\\.y%20 <../[1]%>, <//h/./x> ."),
            "2:16 http://t/a/b?q http://t/a/c/x.y%20 http://t/[1]%||\n2:27 http://t/a/b?q "
            "http://t/a/c/x.y%20 http://h/x||\n");
}

TEST(RdfReader, ReadsEscapesAndLineEndsInLongStrings) {
  EXPECT_EQ(
      statements(R"(<t:a> <t:p> """say "hi"\nbye""", """"\"""", ''' '' ''' ^^ <t:d>, "" @en .)"),
      "1:13 t:a t:p say \"hi\"\nbye||\n1:34 t:a t:p \"\"||\n1:45 t:a t:p  '' |t:d|\n1:66 t:a t:p ||en\n");
  EXPECT_EQ(statements("<t:a> <t:p> '''a\r\nb\rc\0''',\r\n # \0\r 1 ."s),
            "1:13 t:a t:p a\r\nb\rc\0||\n5:2 t:a t:p 1|integer|\n"s);
}

TEST(RdfReader, TellsKeywordsFromNames) {
  EXPECT_EQ(
      statements("PREFIX true: <t:> PREFIX a: <u:> PREFIX base: <v:> base:s a:p true:x, true, 1.e1, -.5 ; a "
                 "_:B1, _:b1."),
      "1:63 v:s u:p t:x||\n1:71 v:s u:p true|boolean|\n1:77 v:s u:p 1.e1|double|\n1:83 v:s u:p -.5|decimal|\n"
      "1:91 v:s type B1||\n1:97 v:s type b1||\n");
}

TEST(RdfReader, ReadsBracketsInEachPlace) {
  const std::string nil = "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil||\n";
  EXPECT_EQ(statements("[ <t:p> 1 ;; ] . ( [ <t:q> () ] 2 ) <t:r> 3 ."),
            "1:9 -1 t:p 1|integer|\n1:20 -2 first -3||\n1:28 -3 t:q " + nil +
                "1:33 -2 rest -4||\n1:33 -4 first 2|integer|\n1:35 -4 rest " + nil +
                "1:43 -2 t:r 3|integer|\n");
}

TEST(RdfReader, JoinsAllGraphs) {
  EXPECT_EQ(statements("{ _:a <t:p> 1 } <t:g> { _:a <t:p> 2 . } graph [] { [ <t:p> 3 ] } _:a <t:p> 4 .",
                       {RdfSyntax::TriG}),
            "1:13 a t:p 1|integer|\n1:35 a t:p 2|integer|\n1:60 -2 t:p 3|integer|\n1:76 a t:p 4|integer|\n");
  EXPECT_EQ(statements("_:a <t:p> \"x\" <t:g> .\n_:a <t:p> _:b _:g.\n",
                       {.syntax = RdfSyntax::NQuads, .file_number = 2}),
            "1:11 file2-a t:p x||\n2:11 file2-a t:p file2-b||\n");
}

TEST(RdfReader, GivesTheSameWhereverReadsEnd) {
  const std::string text = repeat(
      "@prefix é: <t:> . # a comment\r\né:s é:p 'a b' ^^ é:d , \"\"\"x\n y\"\"\" # c\r @en ; a <t:\\u00E9>.",
      40);
  for (const std::size_t read_size : {1, 2, 7, 64})
    EXPECT_EQ(statements(text, {.read_size = read_size}), statements(text));
  EXPECT_THAT(statements(text), testing::EndsWith("121:10 t:s type t:é||\n"));
}

TEST(RdfReader, ReadsALineOrAGapOfAnyLength) {
  const Limits small{.memory = 0};
  const std::string gap = repeat(" ", 5'000'000) + "#" + repeat("c ", 2'500'000) + "\n";
  EXPECT_EQ(statements("<t:a> <t:p> 'x'" + gap + "@en .", {}, small), "1:13 t:a t:p x||en\n");
  EXPECT_THAT(statements(repeat("<t:a><t:p><t:b>.", 400'000), {}, small),
              testing::EndsWith("1:6399995 t:a t:p t:b||\n"));
  EXPECT_THAT(statements("<t:a> <t:p> '''" + repeat("x\n", 3'000'000), {}, small), StartsWith("1:13 limit"));
}

TEST(RdfReader, RefusesIllFormedInput) {
  for (const RdfSyntax syntax :
       {RdfSyntax::Turtle, RdfSyntax::NTriples, RdfSyntax::TriG, RdfSyntax::NQuads}) {
    for (const auto& [line, error] :
         {std::pair("<t:a> <t:p> <t:b c> .", "2:17 syntax: expected \">\" to end the IRI"),
          {"<t:a> <t:p> \"é \xFF\" .", "2:16 encoding: the byte 0xFF"},
          {"<t:a> <t:p> <t:b>", "2:18 syntax: expected "},
          {"<t:a> <t:p> \"a", "2:13 syntax: this string has no end"},
          {R"(<t:a> <t:p> "\uD800" .)", "2:14 syntax: a surrogate is no character"},
          {R"(<t:a> <t:p> "\u12" .)", "2:14 syntax: expected a character's number"},
          {"<t:a> <t:\\u0020> _:b .", "2:10 syntax: no IRI can have"},
          {"x:a <t:p> <t:b> .", "2:1 syntax: "}}) {
      EXPECT_THAT(statements(std::string("<t:a> <t:p> <t:b> .\n") + line, {syntax}), StartsWith(error))
          << line;
    }
  }
  EXPECT_THAT(statements("<t:a> <t:p> " + repeat("(", 100000)),
              HasSubstr(" limit: brackets are nested deeper than 500 levels"));
  EXPECT_THAT(statements("PREFIX foaf: <t:> faof:a"),
              HasSubstr("\"faof\" is not declared; did you mean \"foaf\"?"));
  EXPECT_THAT(statements("<a> <t:p> 1 .", {RdfSyntax::NTriples}),
              HasSubstr("only Turtle and TriG have relative ones"));
  EXPECT_THAT(statements("<t:g> { }"), HasSubstr("--from trig"));
}

TEST(RdfReader, NamesRdf12) {
  for (const char* const text : {"<< <t:a> <t:p> 1 >> <t:q> 2 .", "<t:a> <t:p> <<( <t:a> <t:p> 1 )>> .",
                                 "<t:a> <t:p> 1 {| <t:q> 2 |} .", "<t:a> <t:p> 1 ~ <t:r> .",
                                 "VERSION \"1.2\"", "<t:a> <t:p> 'x'@ar--rtl ."})
    EXPECT_THAT(statements(text), testing::ContainsRegex("cannot run.* unsupported: .* is RDF 1.2")) << text;
}

TEST(RdfConversion, KeepsBlankNodesApartAndFormsAsTheyAre) {
  EXPECT_EQ(converted_rdf("PREFIX : <t:> _:anon-1 :p [], _:cell1, +1, 2, 'x'@en-GB ; a :C . :s :p "
                          "'1'^^<http://www.w3.org/2001/XMLSchema#boolean> .",
                          InputFormat::Turtle, Format::Turtle),
            "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n@prefix : <t:> .\n\n_:anon_anon-1\n    :p "
            "_:anon-1,\n        _:anon_cell1, "
            "\"+1\"^^xsd:integer, 2, \"x\"@en-GB ;\n    a :C .\n\n:s\n    :p \"1\"^^xsd:boolean .\n");
}

}  // namespace
}  // namespace yamlx::test
