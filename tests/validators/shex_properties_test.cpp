#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "support/graph.hpp"
#include "support/naive_shex.hpp"
#include "support/shex.hpp"

namespace yamlx::test {
namespace {

const std::string random_dialect = dialect_of(R"(
Root:
  mapping:
    p: {propertyTerm: t.p, range: Root, allowMultiple: true}
    q: {propertyTerm: t.q, range: Root, allowMultiple: true}
    link: {propertyTerm: t.q, range: link}
    v: {propertyTerm: t.v, range: integer, allowMultiple: true})");

const std::string root = "http://t/doc#/encodes";

/// A tree in which some nodes have one of a few names, and links lead to those.
class RandomInstance {
 public:
  explicit RandomInstance(unsigned seed) : random_(seed), has_names_(below(2) == 0) {
    yaml = node(root, root, 0);
  }

  std::string turtle() {
    std::vector<std::string> lines;
    for (const auto& [subject, predicate, object] : graph) {
      lines.push_back(
          fmt::format("<{}> :{} {} .\n", subject, predicate, predicate == 'v' ? object : "<" + object + ">"));
    }
    std::ranges::shuffle(lines, random_);
    return fmt::format("{}", fmt::join(lines, ""));
  }

  [[nodiscard]] bool is_small() const {
    std::map<std::string, int> degrees;
    return std::ranges::all_of(graph, [&degrees](const NaiveTriple& triple) {
      return ++degrees[triple.subject] < 9 && ++degrees[triple.object] < 9;
    });
  }

  std::string yaml;
  std::set<NaiveTriple> graph;

 private:
  unsigned below(unsigned end) { return static_cast<unsigned>(random_() % end); }

  std::string node(const std::string& iri, const std::string& place, unsigned depth) {
    std::vector<std::string> values;
    for (unsigned count = below(4); count > 1; --count) {
      values.push_back(std::to_string(below(3)));
      graph.insert({iri, 'v', values.back()});
    }
    std::vector<std::string> entries{fmt::format("v: [{}]", fmt::join(values, ", ")),
                                     children(iri, place, 'p', depth), children(iri, place, 'q', depth)};
    if (iri != place) entries.push_back("$id: " + iri);
    if (has_names_ && below(3) == 0) {
      const std::string target = fmt::format("t:n{}", below(3));
      entries.push_back("link: " + target);
      graph.insert({iri, 'q', target});
    }
    std::ranges::shuffle(entries, random_);
    return fmt::format("{{{}}}", fmt::join(entries, ", "));
  }

  std::string children(const std::string& iri, const std::string& place, char predicate, unsigned depth) {
    std::vector<std::string> items;
    for (unsigned index = 0, count = depth < 3 && below(2 + depth) == 0 ? 1 + below(3) : 0; index < count;
         ++index) {
      const std::string own_place = fmt::format("{}/{}/{}", place, predicate, index);
      const std::string child = has_names_ && below(3) == 0 ? fmt::format("t:n{}", index) : own_place;
      graph.insert({iri, predicate, child});
      items.push_back(node(child, own_place, depth + 1));
    }
    return fmt::format("{}: [{}]", predicate, fmt::join(items, ", "));
  }

  std::mt19937 random_;
  bool has_names_;
};

RC_GTEST_PROP(PropertyOfShex, StreamingAndTheStoreAgreeWithTryingEveryPartition, ()) {
  const auto seed = *rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<unsigned>()));
  const RandomSchema schema(seed);
  RandomInstance instance(seed + 1);
  RC_PRE(instance.is_small());
  RC_LOG() << schema.text() << '\n' << instance.yaml << '\n';
  const bool conforms = schema.is_satisfied_by(root, instance.graph);
  RC_TAG(conforms);

  std::vector<bool> verdicts;
  ShexScene scene{.take_result = [&verdicts](const validators::NodeResult& result) {
    verdicts.push_back(result.conforms);
  }};
  std::vector<std::string> findings{
      shex_findings(schema.text(), instance.turtle(), "<" + root + ">@START", scene)};
  for (const std::uint64_t triples : {0U, 12U, 1000U}) {
    scene.options.triples_before_forgetting = triples;
    findings.push_back(shex_findings_in_yaml(schema.text(), random_dialect, instance.yaml, scene));
  }
  RC_LOG() << fmt::format("{}", fmt::join(findings, "--\n"));
  RC_ASSERT(verdicts == std::vector<bool>(findings.size(), conforms));
  for (const std::string& found : findings) {
    const bool has_cause =
        found.find("expected") != std::string::npos || found.find("cannot be divided") != std::string::npos;
    RC_ASSERT(has_cause != conforms);
  }
}

}  // namespace
}  // namespace yamlx::test
