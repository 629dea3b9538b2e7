#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

TEST(Losses, OfATagAreReportedOnce) {
  for (const char* const yaml :
       {"@@concat [!t [a], !u [b]]", "@@concat [a, !t b]", "@@concat !t [a]", "@@merge [!t {a: 1}]",
        "- @@inject !t [a]", "@@entries !t {a: 1}", "@@for(x, !t [1]) *x", "@@interpolate !t a",
        "[&v !t a, @@interpolate '${v}']", "@@for(x, [1,2,3,4,5,6,7,8,9, !t 10]) [@@concat [a, *x]]"}) {
    EXPECT_THAT(expanded(yaml),
                testing::MatchesRegex("1:[0-9]+ dropped-tag: @@[a-z]+ drops the tag \"!t\"[^\n]*\n[^@]*"))
        << yaml;
  }
  for (const char* const yaml : {"!t @@concat [!t a, b]", "@@concat [!!str 1, a]", "@@concat [[!t a], [b]]"})
    EXPECT_THAT(expanded(yaml), Not(HasSubstr("dropped-tag"))) << yaml;
}

TEST(Losses, OfANullInTextAreReported) {
  EXPECT_THAT(expanded("a: &n\nb: @@interpolate x${n}"), StartsWith("2:18 null-as-text"));
  EXPECT_THAT(expanded("a: &n ~\nb: @@concat [x, *n]"), StartsWith("2:17 null-as-text"));
  EXPECT_THAT(expanded("@@for(x, [1,2,3,4,5,6,7,8,9,null]) [@@concat [a, *x]]"), HasSubstr("null-as-text"));
  EXPECT_EQ(expanded("a: &n '~'\nb: @@concat [~, *n]\n"), "a: &n '~'\nb: ~~\n");
}

TEST(Interpolate, QuotesWhatAnyReaderWouldTakeForAnotherType) {
  for (const std::string text : {"y", "N", "yEs", "+1_0", "-.5e3", ":symbol"})
    EXPECT_EQ(expanded("@@interpolate ${v}", {.externals = {{"v", "'" + text + "'"}}}), "\"" + text + "\"\n");
  EXPECT_EQ(expanded("@@interpolate ${v}", {.externals = {{"v", "--yes"}}}), "--yes\n");
}

TEST(Paths, FindTheSameWithAnIndexAsWithout) {
  std::string entries;
  std::string items;
  for (int number = 0; number < 40; ++number) {
    entries += fmt::format("k{0}: {0}, ", number);
    items += fmt::format("{}, ", number);
  }
  const std::string lookups =
      "@@for(i, @@range [1, 20]) [*m.k39, *m.a.b.c, *m.a.d, *m.own, *m.merged, *s.39, @@default(no) *s.40, "
      "@@default(no) *m.x]";
  const auto document = [&](int value) {
    return fmt::format(
        "--- @@concat [@@for(x, [&m {{{0}<<: {{own: 0, merged: {2}}}, own: 1, a: {{d: 2}}, a.b.c: 3, a.b: "
        "{{c: 4}}}}, &s [{1}]]) @@if(false) 1, {3}]\n",
        entries, items, value, lookups);
  };
  const auto result = [](int value) {
    const std::string turn = fmt::format(R"([39,3,2,1,{},39,"no","no"])", value);
    return "[" + repeat(turn + ",", 19) + turn + "]";
  };
  // The second document's nodes lie where the first one's did.
  EXPECT_EQ(json(document(5) + document(6)), result(5) + "\n" + result(6));
}

}  // namespace
}  // namespace yamlx::test
