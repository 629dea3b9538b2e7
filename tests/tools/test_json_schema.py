"""How the tools find a JSON Schema for a document, and what they may read for it."""
import json
import shutil

from support import ROOT, ToolTest


def wanting(key):
    return json.dumps({"type": "object", "required": [key]})


class SchemaTest(ToolTest):
    def setUp(self):
        super().setUp()
        for name in ("option", "modeline", "key", "catalog"):
            self.write(f"{name}.json", wanting(name))
        self.write_catalog(["*.yaml"])

    def write_catalog(self, patterns):
        self.write("list.json",
                   json.dumps({"schemas": [{"url": "absent.json"}, {"fileMatch": patterns, "url": "catalog.json"}]}))

    def missing_keys(self, options, text, status=1):
        """The key that each document lacks tells which schema it has got."""
        self.write("a.yaml", text)
        report = self.run_shell(f"validate --report json {options} a.yaml", status=status).stdout
        return [json.loads(line)["message"].split('"')[1] for line in report.splitlines() if "missing-key" in line]


class Discovery(SchemaTest):
    def test_goes_in_order(self):
        text = "# yaml-language-server: $schema=modeline.json\na: 1\n$schema: key.json\n"
        self.assertEqual(self.missing_keys("--schema option.json", text), ["option"])
        self.assertEqual(self.missing_keys("--catalog list.json", text), ["modeline"])
        self.assertEqual(self.missing_keys("--catalog list.json", text.partition("\n")[2]), ["key"])
        self.assertEqual(self.missing_keys("--catalog list.json", "a: 1"), ["catalog"])
        self.assertEqual(self.missing_keys("", text + "$dialect: Fleet 1.0 | <d.yaml>\n"), ["services"])
        self.assertEqual(self.missing_keys("", "#%Fleet 1.0 | <d.yaml>\n" + text), ["services"])

    def test_is_for_each_document(self):
        text = ("$schema: key.json\n# $schema: modeline.json\n---\na: 1\n---\n---\nb: 1\n"
                "--- # $schema: option.json\nc: 1\n---\n# $schema: none\nd: 1\n")
        self.assertEqual(self.missing_keys("--catalog list.json", text),
                         ["key", "modeline", "modeline", "option", "catalog"])

    def test_holds_through_a_template_and_a_pipe(self):
        self.write("a.yaml", "# $schema: modeline.json\n--- @@vars\nx: 1\n---\na: *x\n")
        for command in ("validate a.yaml", "yamlx a.yaml | validate"):
            self.assertIn('"modeline"', self.run_shell(command, status=1).stdout)

    def test_a_misplaced_modeline_gets_a_warning(self):
        for text in ("catalog: 1\n# $schema: key.json\nb: 1\n", "catalog: 1\n# $schema: key.json\n"):
            self.write("a.yaml", text)
            self.assertIn("a.yaml:2:1: warning: this comment chooses no schema",
                          self.run_shell("validate --catalog list.json a.yaml").stdout)

    def test_the_key_that_chose_is_no_unknown_key(self):
        self.write("closed.json", '{"properties": {"a": {"$ref": "#"}}, "additionalProperties": false}')
        self.run_shell("validate", "$schema: closed.json\na: {}")
        self.assertIn("/a/$schema", self.run_shell("validate", "$schema: closed.json\na: {$schema: x}", 1).stdout)
        self.run_shell("validate --schema closed.json", "$schema: closed.json", 1)
        self.write("listed.json", '{"properties": {"$schema": {"const": "other"}}}')
        self.run_shell("validate", "$schema: listed.json", 1)

    def test_a_key_is_waited_for_in_a_document_of_any_size(self):
        text = "list:\n" + "- an item\n" * 200_000 + "$schema: key.json\n"
        self.assertEqual(self.missing_keys("--memory 1M", text), ["key"])
        self.assertIn("comes too late", self.run_shell("validate --catalog list.json a.yaml", status=2).stderr)

    def test_a_part_of_a_schema_can_be_named(self):
        self.write("parts.yaml", "components: {schemas: {a: {required: [part]}}}")
        self.assertEqual(self.missing_keys("--schema parts.yaml#/components/schemas/a", "a: 1"), ["part"])
        self.assertIn('"part"', self.run_shell("validate", "$schema: parts.yaml#/components/schemas/a", 1).stdout)
        self.assertIn("is used whole",
                      self.run_shell(f"validate --schema '{ROOT}/examples/garage.yammm#/a'", "a: 1", 2).stderr)

    def test_a_file_reads_only_what_links_may(self):
        self.write("inner/a.yaml", "$schema: ../key.json")
        self.write("inner/b.yaml", "$schema: onwards.json")
        self.write("inner/onwards.json", '{"$ref": "../key.json"}')
        for name in "ab":
            self.assertIn("outside", self.run_shell(f"cd inner && validate {name}.yaml", status=2).stderr)
            self.run_shell(f"cd inner && validate --include-dir .. {name}.yaml", status=1)
        self.assertIn("the network is off", self.run_shell("validate", "$schema: http://127.0.0.1:1/s", 2).stderr)

    def test_schemas_with_one_id_stay_apart(self):
        for name in "ab":
            self.write(f"{name}.json", json.dumps({"$id": "urn:same", "$ref": "urn:same#/$defs/x",
                                                   "$defs": {"x": {"required": [name]}}}))
        self.assertEqual(self.missing_keys("", "$schema: a.json\n---\n$schema: b.json"), ["a", "b"])

    def test_a_neighbour_with_the_right_id_stands_in_for_a_url(self):
        self.write("s.json", '{"$id": "https://a.example/s.json", "$ref": "t.json"}')
        self.write("t.json", '{"$id": "https://a.example/t.json", "required": ["t"]}')
        self.assertEqual(self.missing_keys("--schema s.json", "a: 1"), ["t"])
        self.write("t.json", wanting("t"))
        self.assertIn("the network is off", self.run_shell("validate --schema s.json a.yaml", status=2).stderr)

    def test_unknown_documents_can_be_skipped_and_are_counted(self):
        for number in range(200):  # enough for spare threads
            self.write(f"many/{number}.yaml", "$schema: ../key.json\nkey: 1\n" + "---\na: 1\n" * (number % 2))
        self.assertIn("names no dialect or schema", self.run_shell("validate many/1.yaml", status=2).stderr)
        for jobs in (1, 3):
            self.assertEqual(self.run_shell(f"validate --skip-unknown --jobs {jobs} many").stdout,
                             "100 documents without a schema skipped\n")
        for report in ("sarif", "junit", "github", "json"):
            self.assertIn("1 document without",
                          self.run_shell(f"validate --skip-unknown --report {report} many/1.yaml 2>&1").stdout)
        self.assertIn("[nothing-to-check]", self.run_shell("validate --skip-unknown", "a: 1", 1).stderr)


class Catalogs(SchemaTest):
    def test_patterns_match_the_end_of_the_path(self):
        for patterns, matching, other in [(["*.app.yaml"], "x/web.app.yaml", "web.app.yaml.yaml"),
                                          (["**/.ci/*.yml"], ".ci/a.yml", ".ci/x/a.yml"),
                                          (["ci/**/*.{yml,yaml}"], "ci/x/y/a.yaml", "sci/a.yaml"),
                                          (["{x/y,z}/**.yml"], "x/y/w/a.yml", "x/a.yml"),
                                          (["forms/!(config).yml"], "forms/bug.yml", "forms/config.yml"),
                                          (["*.yml", "!own.yml"], "a.yml", "own.yml")]:
            with self.subTest(patterns):
                self.write_catalog(patterns)
                for name, status in ((matching, 1), (other, 2)):
                    self.write(name, "a: 1")
                    self.run_shell(f"validate --catalog list.json {name}", status=status)

    def test_a_pipe_has_the_name_of_its_base(self):
        self.run_shell("validate --catalog list.json --base file:///a.yaml", "a: 1", 1)

    def test_a_file_that_is_none_is_refused(self):
        self.assertIn("expected a catalog", self.run_shell("validate --catalog key.json", "a: 1", 2).stderr)


class Recognition(SchemaTest):
    def test_a_schema_is_told_by_its_keys_in_json_and_yaml(self):
        for text in ('{"type": "array"}', "items: true\ntype: array", "false"):
            self.write("s.txt", text)
            for named in ("s.txt", "<(cat s.txt)"):
                self.run_shell(f"validate --schema {named}", "a: 1", 1)
                self.run_shell(f"validate --check-schema {named}")

    def test_a_mix_up_is_named(self):
        self.write("a.yaml", "services: []")
        self.assertIn("this is no schema", self.run_shell("validate --schema a.yaml key.json", status=2).stderr)
        self.assertIn("name it with --schema", self.run_shell("validate --dialect key.json a.yaml", status=2).stderr)

    def test_a_comment_in_json_hides_no_keyword_in_silence(self):
        self.write("s.json", '{"type": "object",\n// why\n"required": ["b"]}')
        self.assertIn("s.json:2:1: warning", self.run_shell("validate --schema s.json", "a: 1").stderr)
        self.run_shell("validate --check-schema s.json", status=1)

    def test_a_reference_that_the_network_hides_is_no_fault_of_the_schema(self):
        self.write("s.json", '{"$ref": "https://a.example/t.json"}')
        self.assertIn("warning: this reference is not checked", self.run_shell("validate --check-schema s.json").stdout)


class Kubernetes(SchemaTest):
    def test_the_example_is_valid_in_each_environment(self):
        example = ROOT / "examples" / "kubernetes"
        for environment in ("staging", "production"):
            command = (f"validate --kubernetes '{example}/definitions' '{example}/app.yaml' "
                       f"--vars '{example}/{environment}.yaml'")
            self.assertEqual(self.run_shell(command).stdout, "")
            self.assertIn("/spec/replicas", self.run_shell(command + " --set replicas=many", status=1).stdout)

    def test_a_folder_may_have_any_kind_of_definition(self):
        for name in ("pod-v1", "job-batch-v1", "t.org/gate_v2"):
            self.write(f"schemas/{name}.json", wanting(name))
        shutil.copytree(ROOT / "examples" / "kubernetes" / "definitions", self.folder / "schemas" / "more")
        self.write("schemas/a-template.yaml", "a: {{ b")
        text = "".join(f"--- {{apiVersion: {version}, kind: {kind}, spec: {{}}}}\n" for version, kind in [
            ("v1", "Pod"), ("batch.k8s.io/v1", "Job"), ("t.org/v2", "Gate"), ("example.org/v1", "Backup")])
        self.assertEqual(self.missing_keys("--kubernetes schemas", text),
                         ["pod-v1", "job-batch-v1", "t.org/gate_v2", "schedule"])
        result = self.run_shell("validate --kubernetes schemas", "{apiVersion: other/v1, kind: Pod}", 2)
        self.assertRegex(result.stderr, r'(?s)no kind is taken from "schemas/a-template.yaml".*\[unknown-kind\]')

    def test_a_list_counts_for_its_items(self):
        self.write("schemas/empty", "")
        for items, status in (("[]", 0), ("[{apiVersion: v1, kind: X}]", 1)):
            manifest = f"{{apiVersion: v1, kind: List, items: {items}}}"
            self.run_shell("validate --kubernetes schemas --skip-unknown", manifest, status)

    def test_a_kind_cannot_lead_out_of_the_folder(self):
        self.write("schemas/empty", "")
        self.write("x-v1.json", "true")
        self.write("x_v1.json", "true")
        for manifest in ("{apiVersion: v1, kind: ../x}", "{apiVersion: ../v1, kind: x}"):
            self.assertIn("[unknown-kind]", self.run_shell("validate --kubernetes schemas", manifest, 2).stderr)

    def test_a_kind_wins_over_a_modeline_if_it_is_defined(self):
        self.write("schemas/pod-v1.json", wanting("pod"))
        text = "# $schema: modeline.json\n--- {kind: Pod, apiVersion: v1}\n--- {apiVersion: v2}\n"
        text += "--- {apiVersion: v1, kind: Other}\n"
        self.assertEqual(self.missing_keys("--kubernetes schemas", text), ["pod", "modeline", "modeline"])

    def test_a_list_of_definitions_counts_and_another_file_is_refused(self):
        self.run_shell(f"yamlx --to json '{ROOT}/examples/kubernetes/definitions/backup.yaml' | "
                       f"sed 's/.*/{{\"items\": [&]}}/' > crds.json")
        self.assertEqual(self.missing_keys("--kubernetes crds.json",
                                           "{apiVersion: example.org/v1, kind: Backup, spec: {}}"), ["schedule"])
        self.assertIn("this defines no kind", self.run_shell("validate --kubernetes key.json a.yaml", status=2).stderr)
