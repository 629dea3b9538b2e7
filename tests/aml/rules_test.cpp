#include <gmock/gmock.h>

#include <regex>

#include "support/graph.hpp"

namespace yamlx::test {
namespace {

/// The codes alone. Each mapping is on a line of its own, so the line tells which one is blamed.
std::string broken(const std::string& mappings) {
  return std::regex_replace(problems(dialect_of(mappings, "")), std::regex(":[0-9]+"), "");
}

const std::string pets = R"(
Cat: {mapping: {name: {mandatory: true}, lives: {mandatory: true}}}
Dog: {mapping: {name: {mandatory: true}, tricks: {mandatory: true}}}
)";  // lines 3 and 4

std::string nesting(const std::string& facets, const std::string& range) {
  return broken("R: {mapping: {a: {range: T, " + facets + "}}}\nT: " + range);
}

TEST(Rules, OfMapKey) {
  EXPECT_EQ(nesting("mapKey: k", "{mapping: {k: {}}}"), "");
  EXPECT_EQ(nesting("mapKey: k", "{mapping: {k: {range: R}}}"), "3 map-key-not-literal");
  EXPECT_EQ(nesting("mapKey: c", "{mapping: {k: {}}}"), "3 map-key-unknown");
  EXPECT_EQ(nesting("mapTermKey: t.c", "{mapping: {k: {propertyTerm: t.k}}}"), "3 map-key-unknown");
  EXPECT_EQ(nesting("mapKey: k, mapTermKey: t.k", "{mapping: {k: {propertyTerm: t.k}}}"),
            "3 exclusive-facets");
  EXPECT_EQ(nesting("mapKey: k, allowMultiple: false", "{mapping: {k: {}}}"), "3 map-key-single");
  EXPECT_EQ(broken("R: {mapping: {a: {range: string, mapKey: k}}}"), "3 ignored-facet?");
}

TEST(Rules, OfMapKeyWithAUnion) {
  const auto with_key = [](const std::string& key) {
    return broken(pets + "R: {mapping: {a: {range: [Cat, Dog], mapKey: " + key + "}}}");
  };
  EXPECT_EQ(with_key("name"), "");
  EXPECT_EQ(with_key("lives"), "5 map-key-not-in-member");
  EXPECT_EQ(with_key("{Cat: name, Dog: tricks}"), "");
  EXPECT_EQ(with_key("{Cat: name}"), "5 map-key-not-in-member");
  EXPECT_EQ(with_key("{Cat: name, Dog: lives}"), "5 map-key-not-in-member");
  EXPECT_EQ(with_key("{Cat: name, Dog: name, R: a}"), "5 map-key-not-in-member");
  EXPECT_EQ(with_key("{Cat: lives, Dog: tricks}"), "5 map-key-ambiguous");
}

TEST(Rules, OfMapValue) {
  const std::string facets = "mapKey: k, mapValue: v";
  EXPECT_EQ(nesting(facets, "{mapping: {k: {}, v: {allowMultiple: true}}}"), "");
  EXPECT_EQ(nesting(facets, "{mapping: {k: {}, v: {range: R}}}"), "3 map-value-not-literal");
  EXPECT_EQ(nesting("mapValue: v", "{mapping: {v: {}}}"), "3 map-value-without-key");
  EXPECT_EQ(nesting(facets, "{mapping: {k: {}}}"), "3 map-value-unknown");
  EXPECT_EQ(nesting("mapKey: k, mapValue: k", "{mapping: {k: {}}}"), "3 map-value-is-key");
  EXPECT_EQ(nesting(facets, "{mapping: {k: {}, v: {}, w: {mandatory: true}}}"),
            "3 map-value-omits-mandatory");
  EXPECT_EQ(nesting(facets, "{mapping: {k: {}, v: {}, w: {}}}"), "3 map-value-omits-optional?");
  EXPECT_EQ(nesting(facets, "{union: [U]}\nU: {mapping: {k: {}, v: {}}}"), "3 map-value-on-union");
}

TEST(Rules, OfUnions) {
  EXPECT_EQ(broken(pets + "U: {union: [Cat], oneOf: [Dog]}\nV: {oneOf: []}"),
            "5 union-with-properties, 6 union-empty");
  EXPECT_EQ(broken(pets + "U: {union: [Cat, Dog]}"), "");
  EXPECT_EQ(broken("U: {union: []}\nR: {mapping: {a: {range: []}}}"), "3 union-empty, 4 union-empty");
  EXPECT_EQ(broken(pets + "U: {union: [Cat, string]}"), "5 union-of-literal");
  EXPECT_EQ(broken(pets + "U: {union: [Cat, Dog], mapping: {a: {}}}"), "5 union-with-properties");
}

TEST(Rules, OfInference) {
  const auto beside_cat = [](const std::string& properties) {
    return broken(pets + "X: {mapping: {" + properties + "}}\nInner: {union: [X]}\nU: {union: [Cat, Inner]}");
  };
  EXPECT_EQ(beside_cat("name: {range: integer}, lives: {}"), "7 union-ambiguous");
  EXPECT_EQ(beside_cat("name: {mandatory: true}, lives: {mandatory: true}, spots: {}"),
            "7 union-same-mandatory?");
  EXPECT_EQ(beside_cat("spots: {}"), "7 union-no-mandatory?");
  EXPECT_EQ(beside_cat("name: {mandatory: true}, spots: {}"), "");
}

TEST(Rules, OfDiscriminators) {
  const auto with = [](const std::string& facets) {
    return broken(pets + "U: {union: [Cat, Dog], " + facets + "}");
  };
  const std::string name = "typeDiscriminatorName: is";
  const std::string both = name + ", typeDiscriminator: {c: Cat, d: Dog}";
  EXPECT_EQ(with(both), "");
  EXPECT_EQ(with(name), "5 discriminator-incomplete");
  EXPECT_EQ(with(name + ", typeDiscriminator: "), "5 discriminator-incomplete");
  EXPECT_EQ(with("typeDiscriminator: {c: Cat, d: Dog}"), "5 discriminator-incomplete");
  EXPECT_EQ(with(name + ", typeDiscriminator: {c: Cat}"), "5 discriminator-not-one-to-one");
  EXPECT_EQ(with(name + ", typeDiscriminator: {c: Cat, d: Dog, e: Dog}"), "5 discriminator-not-one-to-one");
  EXPECT_EQ(with(name + ", typeDiscriminator: {c: Cat, d: Dog, c: Dog}"), "5 repeated-key");
  EXPECT_EQ(with("typeDiscriminatorName: lives, typeDiscriminator: {c: Cat, d: Dog}"),
            "5 discriminator-hides-property");
  EXPECT_EQ(broken(pets + "X: {" + both + "}"), "5 discriminator-without-union");
  EXPECT_EQ(broken(pets + "X: {mapping: {a: {range: Cat, " + both + "}, b: {" + both + "}}}"),
            "5 discriminator-without-union, 5 discriminator-without-union");
  EXPECT_EQ(broken(pets + "U: {union: [Cat, Dog]}\nX: {mapping: {a: {range: U, " + both + "}}}"), "");
  EXPECT_EQ(broken(pets + "U: {union: [Cat, Dog], " + both + "}\nV: {union: [U], " + name +
                   ", typeDiscriminator: {u: U}}"),
            "6 discriminator-hides-discriminator");
}

std::string templated(const std::string& text, const std::string& facets = "mandatory: true, unique: true") {
  return broken("R: {idTemplate: '" + text + "', mapping: {a: {" + facets + "}}}");
}

TEST(Rules, OfTemplateVariables) {
  EXPECT_EQ(templated("http://t/{a}"), "");
  EXPECT_EQ(templated("http://t/{b}"), "3 template-variable-unknown");
  EXPECT_EQ(templated("http://t/{a}", "unique: true"), "3 template-variable-optional");
  EXPECT_EQ(templated("http://t/{a}", "mandatory: true"), "3 template-variable-not-unique");
  EXPECT_EQ(templated("http://t/{a}", "mandatory: true, unique: true, range: R"),
            "3 template-variable-not-scalar");
  EXPECT_EQ(templated("http://t/{a}", "mandatory: true, unique: true, allowMultiple: true"),
            "3 template-variable-multiple");
  EXPECT_EQ(broken(pets + "U: {union: [Cat, Dog], idTemplate: 'http://t/u'}"), "5 template-on-union");
}

TEST(Rules, OfATemplatesText) {
  for (const char* const text : {"http://t/{a", "http://t/a}", "http://t/x y/{a}", "1st://t/{a}",
                                 "http://t/#x#{a}", "http://t/%z{a}", "http://t:port/{a}"}) {
    EXPECT_EQ(templated(text), "3 template-bad-iri") << text;
  }
  EXPECT_EQ(templated("http://{a}.t/x"), "3 template-variable-in-base?");
  EXPECT_EQ(templated("http://t/{a}#x"), "3 template-variable-in-base?");
  EXPECT_EQ(templated("http://t/"), "");
}

TEST(Rules, OfExtends) {
  EXPECT_EQ(broken(pets + "U: {union: [Cat, Dog]}\nX: {extends: U}\nY: {union: [Cat], extends: Dog}"),
            "6 extends-union, 7 extends-union");
  EXPECT_EQ(
      broken("P: {mapping: {a: {propertyTerm: t.x}}}\nC: {extends: P, mapping: {b: {propertyTerm: t.x}}}"),
      "4 extends-shares-term");
  EXPECT_EQ(broken("P: {mapping: {a: {}}}\nC: {extends: P, mapping: {a: {range: integer}}}"), "");
  const std::string templated_parent =
      "P: {idTemplate: 'http://t/{a}', mapping: {a: {mandatory: true, unique: true}}}\n";
  EXPECT_EQ(broken(templated_parent + "C: {extends: P, mapping: {a: {unique: true}}}\nD: {extends: C}"),
            "4 template-variable-optional");
}

TEST(Rules, OfProperties) {
  const auto property = [](const std::string& facets) {
    return broken("R: {mapping: {a: {" + facets + "}}}");
  };
  EXPECT_EQ(property("range: string, isLink: true"), "3 link-to-literal");
  EXPECT_EQ(property("range: guid"), "3 guid-not-unique?");
  EXPECT_EQ(property("range: R, pattern: x"), "3 ignored-facet?");
  EXPECT_EQ(property("range: guid, unique: true, default: x, patch: insert"), "");
  for (const char* const facets : {"range: integer, enum: [1, x]", "minimum: 2, enum: [1, 2]",
                                   "pattern: b, enum: [a]", "range: R, enum: [a]"}) {
    EXPECT_EQ(property(facets), "3 bad-enum") << facets;
  }
  EXPECT_EQ(broken("R: {mapping: {a: {propertyTerm: t.x}, b: {propertyTerm: t.x}}}"), "3 repeated-term");
  EXPECT_EQ(broken("date: {}"), "3 reserved-name");
}

TEST(Rules, OfExtensionsAndOptions) {
  EXPECT_EQ(problems(dialect_of("R: {mapping: {a: {}}}", "root: {encodes: R, declares: {a: R}}")),
            "3:16 hidden-property?");
  EXPECT_EQ(problems(dialect_of("", "", "annotationMappings: {A: {mapKey: k}}\nextensions: {a: A, b: B}")),
            "4:26 unknown-key, 5:23 unknown-mapping");
  EXPECT_EQ(problems(dialect_of("", "options: {referenceStyle: JsonSchemaStyle}")), "");
  EXPECT_EQ(problems(dialect_of("", "options: {referenceStyle: Plain}")), "3:39 wrong-type");
}

}  // namespace
}  // namespace yamlx::test
