#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "support/graph.hpp"
#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

// Every feature that makes a node wait for one of its later keys.
const std::string dialect = dialect_of(R"(
Root: {mapping: {plain: {range: Plain}, list: {range: Named, allowMultiple: true}}}
Plain:
  classTerm: t.Plain
  mapping: {text: {}, plain: {range: Plain}, list: {range: Named, allowMultiple: true}, keyed: {range: Inferred, mapKey: key}}
Named: {union: [Plain, Templated], typeDiscriminatorName: is, typeDiscriminator: {p: Plain, t: Templated}}
Templated: {classTerm: t.Templated, extends: Plain, idTemplate: 't:{id}', mapping: {id: {mandatory: true, unique: true}}}
Inferred: {union: [Left, Right]}
Left: {classTerm: t.Left, extends: Plain, mapping: {key: {}, left: {mandatory: true, unique: true}}}
Right: {classTerm: t.Right, extends: Plain, mapping: {key: {}, right: {mandatory: true}}})",
                                       "root: {encodes: Root, declares: {shared: Plain}}");

/// Writes the same instance for one `content` seed, with its keys in an order that `order` decides.
class Instance {
 public:
  Instance(unsigned content, unsigned order) : content_(content), order_(order) {}

  std::string root() {
    std::vector<std::string> entries{"plain: " + node({}, 0)};
    entries.push_back("list: " + list(0));
    entries.push_back("shared: {s: " + node({}, 2) + "}");
    return mapping(entries);
  }

 private:
  bool chance(unsigned one_in) { return content_() % one_in == 0; }
  std::string fresh(const std::string& stem) { return stem + std::to_string(++count_); }

  std::string mapping(std::vector<std::string> entries) {
    std::ranges::shuffle(entries, order_);
    return fmt::format("{{{}}}", fmt::join(entries, ",\n "));
  }

  std::string node(std::vector<std::string> entries, int depth) {
    if (chance(2)) entries.push_back(fresh("text: x"));
    if (chance(4)) entries.push_back(fresh("$id: http://a/i"));
    if (chance(6)) entries.push_back(fresh("$base: http://b/") + "/");
    if (depth < 3 && chance(2)) entries.push_back("plain: " + (chance(3) ? "s" : node({}, depth + 1)));
    if (depth < 3 && chance(2)) entries.push_back("list: " + list(depth + 1));
    if (depth < 3 && chance(2))
      entries.push_back("keyed: {k: " + node({fresh(chance(2) ? "left: l" : "right: r")}, depth + 1) + "}");
    return mapping(entries);
  }

  std::string list(int depth) {
    std::vector<std::string> items;
    while (items.size() < 3 && !chance(3)) {
      items.push_back(chance(2) ? node({"is: p"}, depth) : node({"is: t", fresh("id: n")}, depth));
    }
    return fmt::format("[{}]", fmt::join(items, ", "));
  }

  std::mt19937 content_;
  std::mt19937 order_;
  int count_ = 0;
};

TEST(KeyOrder, ChangesNeitherTheGraphNorTheVerdict) {
  const Scene tight{.limits = {.memory = 0}, .read_size = 7};
  for (unsigned seed = 0; seed < 150; ++seed) {
    const std::string shuffled = Instance(seed, 2).root();
    ASSERT_EQ(findings(dialect, shuffled, tight), "") << shuffled;
    const std::string expected = graph(dialect, Instance(seed, 1).root());
    ASSERT_THAT(expected, testing::HasSubstr("#/encodes plain "));
    ASSERT_EQ(graph(dialect, shuffled, tight), expected) << shuffled;
  }
}

TEST(KeyOrder, DoesNotMatterToANodeThatIsLargerThanTheBudget) {
  std::string items;
  for (int index = 0; index < 3000; ++index)
    items += fmt::format("{{is: t, id: n{}, plain: s}}, {{is: p}}, ", index);
  const std::string list = "list: [" + items + "]";
  const std::string expected = graph(dialect, "{shared: {s: {}}, plain: {$id: 't:big', " + list + "}}");
  ASSERT_GT(std::ranges::count(expected, '\n'), 6000);
  EXPECT_TRUE(graph(dialect, "{plain: {" + list + ", $id: 't:big'}, shared: {s: {}}}",
                    {.limits = {.memory = 0}}) == expected);
}

}  // namespace
}  // namespace yamlx::test
