#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <random>
#include <set>
#include <sstream>

#include "support/json_schema.hpp"
#include "support/naive_json_schema.hpp"
#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

/// Schemas and values from so few keys and scalars that they often meet.
class RandomJsonSchemas {
 public:
  explicit RandomJsonSchemas(unsigned seed) : random_(seed) {}

  /// Each definition may apply only later ones to its own value, so there is no endless loop.
  std::string root_schema() {
    std::vector<std::string> definitions;
    for (unsigned index = 0; index < definition_count; ++index)
      definitions.push_back(fmt::format("d{}: {}", index, schema(2, index + 1)));
    return fmt::format("{{$defs: {{{}}}, {}}}", fmt::join(definitions, ", "), keywords(3, 0));
  }

  std::string value(unsigned depth) {
    const unsigned kind = below(depth == 0 ? 1 : 4);
    if (kind == 0) return one_of({"null", "true", "0", "1", "1.0", "2.5", "10e-1", "a", "ab", "b", "''"});
    if (kind == 1) return list(0, [&] { return value(depth - 1); });
    return mapping([&] { return value(depth - 1); });
  }

 private:
  static constexpr unsigned definition_count = 3;

  unsigned below(std::size_t end) { return static_cast<unsigned>(random_() % end); }
  std::string one_of(const std::vector<std::string>& texts) { return texts[below(texts.size())]; }
  std::string key() { return one_of({"a", "b", "ab", "c"}); }

  std::string list(unsigned least, const std::function<std::string()>& make) {
    std::vector<std::string> items(least + below(4 - least));
    std::ranges::generate(items, make);
    return fmt::format("[{}]", fmt::join(items, ", "));
  }

  /// With its keys in a random order.
  std::string mapping(const std::function<std::string()>& make) {
    std::vector<std::string> entries{"a", "b", "ab", "c"};
    std::ranges::shuffle(entries, random_);
    entries.resize(below(4));
    for (std::string& entry : entries) entry += ": " + make();
    return fmt::format("{{{}}}", fmt::join(entries, ", "));
  }

  std::string schema(unsigned depth, unsigned first_definition) {
    return below(10) == 0 ? one_of({"true", "false"}) : "{" + keywords(depth, first_definition) + "}";
  }

  std::string keywords(unsigned depth, unsigned first_definition) {
    std::map<std::string, std::string> by_name;
    for (unsigned count = 1 + below(3); count > 0; --count) {
      const std::string entries =
          depth > 0 && below(4) > 0 ? applicator(depth - 1, first_definition) : assertion();
      by_name.emplace(entries.substr(0, entries.find(':')), entries);
    }
    std::vector<std::string> all;
    all.reserve(by_name.size());
    for (const auto& [name, entries] : by_name) all.push_back(entries);
    std::ranges::shuffle(all, random_);
    return fmt::format("{}", fmt::join(all, ", "));
  }

  std::string assertion() {
    const auto type = [this] {
      return one_of({"object", "object", "array", "string", "integer", "number", "'null'"});
    };
    switch (below(8)) {
      case 0: return "type: " + list(1, type);
      case 1: return "const: " + value(1);
      case 2: return "enum: " + list(1, [this] { return value(1); });
      case 3: return "required: [" + key() + "]";
      case 4: return "dependentRequired: {" + key() + ": [" + key() + "]}";
      case 5: return one_of({"uniqueItems: true", "pattern: ^a", "multipleOf: 0.5", "multipleOf: 2"});
      case 6: return one_of({"minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"}) + ": 1";
      default:
        return one_of({"min", "max"}) + one_of({"Length", "Items", "Properties"}) + one_of({": 1", ": 2"});
    }
  }

  std::string applicator(unsigned depth, unsigned first_definition) {
    const auto here = [&] { return schema(depth, first_definition); };
    const auto child = [&] { return below(8) == 0 ? "{$ref: '#'}" : schema(depth, 0); };
    switch (below(14)) {
      case 0:
      case 1:
      case 2: return one_of({"allOf", "anyOf", "oneOf"}) + ": " + list(1, here);
      case 3: return "not: " + here();
      case 4: return "if: " + here() + ", then: " + here() + (below(2) == 0 ? ", else: " + here() : "");
      case 5: return "dependentSchemas: {" + key() + ": " + here() + "}";
      case 6:
      case 7: return "properties: " + mapping(child);
      case 8: return "patternProperties: {^a: " + child() + ", b$: " + child() + "}";
      case 9: return one_of({"additionalProperties", "propertyNames", "items"}) + ": " + child();
      case 10: return "prefixItems: " + list(1, child);
      case 11: return "contains: " + child() + one_of({"", ", minContains: 0", ", maxContains: 1"});
      case 12:
        return one_of({"unevaluatedProperties", "unevaluatedItems"}) + ": " +
               (below(2) == 0 ? "false" : child());
      default:
        if (first_definition == definition_count) return assertion();
        return fmt::format("$ref: '#/$defs/d{}'",
                           first_definition + below(definition_count - first_definition));
    }
  }

  std::mt19937 random_;
};

TreeNode tree_of(std::string_view yaml) {
  Context context;
  TextSource source(yaml, "tree");
  return read_tree(context, source).root;
}

// The values are the lines of one stream, so that plans are used again. Without memory, all that is held
// spills.
RC_GTEST_PROP(PropertyOfJsonSchema, AgreesWithANaiveValidator, ()) {
  RandomJsonSchemas random(*rc::gen::resize(100, rc::gen::arbitrary<unsigned>()));
  const std::string schema = random.root_schema();
  const TreeNode schema_tree = tree_of(schema);
  std::string stream;
  std::set<unsigned long> invalid_lines;
  for (unsigned line = 1; line <= 12; ++line) {
    const std::string value = "--- " + random.value(3) + "\n";
    stream += value;
    if (!is_naively_valid(schema_tree, tree_of(value))) invalid_lines.insert(line);
  }
  const std::string findings = json_schema_findings(schema, stream);
  RC_LOG() << schema << '\n' << stream << findings;
  std::set<unsigned long> reported_lines;
  std::istringstream lines(findings);
  for (std::string line; std::getline(lines, line);) reported_lines.insert(std::stoul(line));
  RC_ASSERT(reported_lines == invalid_lines);
  if (schema.size() % 8 == 0)
    RC_ASSERT(json_schema_findings(schema, stream, {.limits = {.memory = 0}}) == findings);
}

}  // namespace
}  // namespace yamlx::test
