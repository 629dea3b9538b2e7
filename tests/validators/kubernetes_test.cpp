#include <gmock/gmock.h>

#include <sstream>

#include "support/json_schema.hpp"
#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

constexpr std::string_view custom_resource_definition = R"(
kind: CustomResourceDefinition
spec:
  group: t.org
  names: {kind: Gate}
  versions:
    - {name: v0}
    - name: v1
      schema:
        openAPIV3Schema:
          type: object
          properties:
            metadata: {type: object, properties: {name: {maxLength: 4}}}
            port: {x-kubernetes-int-or-string: true}
            owner: {type: object, required: [name], properties: {name: {type: string, nullable: true}}}
            free: {type: object, x-kubernetes-preserve-unknown-fields: true, properties: {inner: {properties: {a: {}}}}}
            embedded: {type: object, x-kubernetes-embedded-resource: true, properties: {data: {}}}
            source: {properties: {a: {}, b: {}}, oneOf: [{required: [a], properties: {a: {}}}, {required: [b]}]}
            word: {type: string, pattern: "(?i)^a"}
            wait: {type: string, format: duration}
            net: {type: string, format: cidr}
            mac: {type: string, format: mac}
            checked: {type: integer, x-kubernetes-validations: [{rule: self > 0}]}
            tags: {type: array, x-kubernetes-list-type: set}
            routes:
              type: array
              x-kubernetes-list-type: map
              x-kubernetes-list-map-keys: [port, protocol]
              items:
                required: [port, protocol]
                properties: {port: {}, note: {}, protocol: {default: TCP}}
)";

constexpr std::string_view open_api_document = R"(
swagger: "2.0"
definitions:
  io.k8s.api.core.v1.Pod:
    x-kubernetes-group-version-kind: [{group: "", version: v1, kind: Pod}]
    required: [name]
    properties:
      name: {type: string, default: ""}
      count: {type: integer, format: int32}
      secret: {type: string, format: byte}
      port: {type: string, format: int-or-string}
      cpu: {$ref: "#/definitions/io.k8s.apimachinery.pkg.api.resource.Quantity"}
      env: {type: array, x-kubernetes-list-type: set}
  io.k8s.apimachinery.pkg.api.resource.Quantity: {type: string}
  org.t.v1.Own:
    x-kubernetes-group-version-kind: [{group: t.org, version: v1, kind: Own}]
    required: [name]
    properties: {name: {default: a}}
)";

std::string manifest_findings(std::string_view yaml, bool skips_unknown = false) {
  return json_schema_findings(
      "", yaml,
      {.options = {.kubernetes = {"http://t/crd", "http://t/api"}, .skip_unknown = skips_unknown},
       .files = {{"crd", std::string(custom_resource_definition)}, {"api", std::string(open_api_document)}}});
}

/// The codes and paths of the findings in a manifest with these entries, which come before its kind.
std::string faults_in(std::string_view entries,
                      std::string_view kind = "{apiVersion: t.org/v1, kind: Gate}") {
  std::istringstream lines(manifest_findings(std::string(entries) + "\n<<: " + std::string(kind)));
  std::string faults;
  for (std::string line; std::getline(lines, line);)
    faults +=
        (faults.empty() ? "" : ", ") + line.substr(line.find(' ') + 1, line.find(": ") - line.find(' ') - 1);
  return faults;
}

TEST(Kubernetes, RefusesUnknownFieldsWhereTheSchemaListsSome) {
  EXPECT_EQ(faults_in("extra: 1\nowner: {name: a, age: null}"), "unknown-key /extra, unknown-key /owner/age");
  EXPECT_EQ(faults_in("free: {any: 1, inner: {b: 1}}"), "unknown-key /free/inner/b");
  EXPECT_EQ(faults_in("metadata: {name: longer, labels: {}}"), "length /metadata/name");
  EXPECT_EQ(faults_in("embedded: {kind: A, metadata: {}, spec: 1}"), "unknown-key /embedded/spec");
  EXPECT_EQ(faults_in("source: {a: 1}"), "");
  EXPECT_EQ(faults_in("any: 1", "{apiVersion: t.org/v0, kind: Gate}"), "");
}

TEST(Kubernetes, TakesANullFieldAsAbsentUnlessItIsNullable) {
  EXPECT_EQ(faults_in("word: null\nowner: {name: null}\nsource: {a: 1, b: null}"), "");
  EXPECT_EQ(faults_in("routes: [{port: null}]"), "missing-key /routes/0");
}

TEST(Kubernetes, AppliesDefaultsBeforeItComparesItems) {
  EXPECT_EQ(faults_in("routes: [{port: 1}, {port: 1, protocol: UDP}, {port: 2}]\ntags: [a, b]"), "");
  EXPECT_EQ(faults_in("routes: [{port: 1, note: a}, {protocol: TCP, port: 1}]\ntags: [a, a]"),
            "repeated-item /routes/1, repeated-item /tags/1");
  EXPECT_EQ(faults_in("", "{apiVersion: t.org/v1, kind: Own}"), "");
}

TEST(Kubernetes, HasItsOwnTypesPatternsAndFormats) {
  EXPECT_EQ(faults_in("port: http\nword: Ab\nwait: 1h30m\nnet: fd00::/8\nmac: 00:00:5e:00:53:01"), "");
  EXPECT_EQ(faults_in("port: 0.5\nword: b\nwait: soon\nnet: 10.0.0.0/33\nmac: 00:00:5e"),
            "wrong-type /port, pattern /word, format /wait, format /net, format /mac");
}

TEST(Kubernetes, ReadsBuiltInKindsAsTheServerDoes) {
  const std::string_view pod = "{apiVersion: v1, kind: Pod}";
  EXPECT_EQ(faults_in("name: a\nport: 80\ncpu: 0.5\nenv: [a, a]\nsecret: YQ==", pod), "");
  EXPECT_EQ(faults_in("count: 2147483648\ncpu: []\nsecret: a", pod),
            "format /count, wrong-type /cpu, format /secret, missing-key");
}

TEST(Kubernetes, SaysOnceThatCelRulesAreNotEvaluated) {
  const std::string findings =
      manifest_findings(repeat("--- {apiVersion: t.org/v1, kind: Gate, checked: 0}\n", 3));
  EXPECT_THAT(findings, testing::MatchesRegex("1:49 not-checked /checked: the CEL rules [^\n]*\n"));
}

TEST(Kubernetes, ChecksEachItemOfAListByItsKind) {
  EXPECT_EQ(faults_in("items: [{name: 1, apiVersion: v1, kind: Pod}, {kind: Pod}, 3]\nitmes: []",
                      "{apiVersion: v1, kind: List}"),
            "wrong-type /items/0/name, missing-key /items/1, wrong-type /items/2, unknown-key /itmes");
  EXPECT_EQ(faults_in("items: [{word: b}]", "{apiVersion: t.org/v1, kind: GateList}"),
            "pattern /items/0/word");
  EXPECT_EQ(
      faults_in("items: [{apiVersion: v1, kind: PodList, items: [{}]}]", "{apiVersion: v1, kind: List}"),
      "missing-key /items/0/items/0");
  EXPECT_THAT(manifest_findings(repeat("{apiVersion: v1, kind: List, items: [", 9) + repeat("]}", 9)),
              testing::HasSubstr("lists can be nested 8 deep"));
}

TEST(Kubernetes, NamesEveryUnknownKindAfterCheckingTheRest) {
  const std::string_view stream =
      "--- {apiVersion: v1, kind: Pdo}\n--- {apiVersion: t.org/v2, kind: Gate}\n--- {apiVersion: v1, kind: "
      "Pod}";
  const std::string missing = "3:5 missing-key: expected the key \"name\", found none\n";
  EXPECT_EQ(
      manifest_findings(stream),
      missing +
          R"(cannot run: 1:28 unknown-kind: nothing defines the kind "Pdo" in "v1"; did you mean "Pod"?)"
          R"( (2:34 nothing defines the kind "Gate" in "t.org/v2"; it is defined in [t.org/v0, t.org/v1]))");
  EXPECT_EQ(manifest_findings(stream, true), missing);
}

TEST(Kubernetes, WantsBothNamesOfAManifest) {
  EXPECT_EQ(manifest_findings("kind: 1"),
            "1:1 missing-key: expected the key \"apiVersion\" in a manifest, found none\n"
            "1:7 wrong-type /kind: expected a name, found the number 1\n");
  EXPECT_EQ(manifest_findings("replicas: 1", true), "");
}

}  // namespace
}  // namespace yamlx::test
