import json
import os

import yaml
from support import ToolTest


class Conversion(ToolTest):
    def test_sets_values_in_the_order_given(self):
        result = self.run_shell("yamlx --to json --set a=1 --set-string a=2 --set-string b=3 --set 'b=[x=y]'", "[*a, *b]")
        self.assertEqual(result.stdout, '["2",["x=y"]]\n')

    def test_joins_files_into_one_stream_with_scopes_of_their_own(self):
        self.write("a.yaml", "--- @@vars\nv: 1\n---\na: *v\n")
        self.write("b.yaml", "b: *v\n")
        result = self.run_shell("yamlx --set v=2 a.yaml - b.yaml", "c: 3\n")
        self.assertEqual(list(yaml.safe_load_all(result.stdout)), [{"a": 1}, {"c": 3}, {"b": 2}])

    def test_raw_keeps_annotations_and_is_strict(self):
        self.assertEqual(self.run_shell("yamlx --raw", "a: @@concat [*x]\n").stdout, "a: @@concat [*x]\n")
        self.run_shell("yamlx --raw", "a: [\n]\n", status=1)
        self.run_shell("yamlx --strict", "a: [\n]\n", status=1)
        self.run_shell("yamlx", "a: [\n]\n")

    def test_reads_its_own_json_lines_by_extension_or_option(self):
        self.write("a.jsonl", '{"a":1e3}\n2\n3\n')
        for command in ("yamlx --to json --yaml-version 1.1 a.jsonl", "yamlx --to json --from json < a.jsonl"):
            self.assertEqual(self.run_shell(command).stdout, self.read("a.jsonl"))
        self.assertIn("--from json", self.run_shell("yamlx --from yaml a.jsonl", status=1).stderr)

    def test_can_parse_with_libyaml(self):
        self.assertEqual(self.run_shell("yamlx --parser libyaml --set v=1 --to json", "[*v]").stdout, "[1]\n")
        self.assertIn("libyaml", self.run_shell("yamlx --parser libyaml", "@@concat []", status=1).stderr)
        self.assertIn("directory", self.run_shell("yamlx --parser libyaml < .", status=2).stderr)
        self.run_shell("validate --parser libyaml --dialect d.yaml", "#%Other 1.0\n{}", status=2)

    def test_none_does_the_work_and_writes_nothing(self):
        self.assertEqual(self.run_shell("yamlx --to none --jobs 1", "a: 1").stdout, "")
        self.assertEqual(self.run_shell("yamlx --to none", "a: *x", status=1).stdout, "")

    def test_a_repeated_key_is_a_warning_only_from_yaml_to_yaml(self):
        self.assertIn("<stdin>:2:1: warning:", self.run_shell("yamlx", "a: 1\na: 2\n").stderr)
        self.assertIn("<stdin>:2:1: error:", self.run_shell("yamlx --to json", "a: 1\na: 2\n", status=1).stderr)
        self.run_shell("yamlx --to none", "a: 1\na: 2\n", status=1)
        self.assertIn("warning:", self.run_shell("yamlx", "@@merge [{a: 1, a: 2}]").stderr)
        self.assertEqual(self.run_shell("yamlx --allow-duplicate-keys", "a: 1\na: 2\n").stderr, "")

    def test_the_base_is_the_files_iri_unless_it_is_given(self):
        self.write("my fleet.yaml", "{}")
        command = "yamlx --to ntriples --dialect d.yaml "
        subjects = lambda text: [line.split()[0] for line in text.splitlines()]
        self.assertEqual(subjects(self.run_shell(command + "'my fleet.yaml' -", "{}").stdout),
                         [f"<{self.folder.as_uri()}/{name}#/encodes>" for name in ("my%20fleet.yaml", "stdin")])
        self.assertEqual(subjects(self.run_shell(command + "--base x:y 'my fleet.yaml' -", "{}").stdout),
                         ["<x:y#/encodes>", "<x:y#/documents/2/encodes>"])


class Failure(ToolTest):
    BROKEN = "services:\n  - host: a\n  - host: *nowhere\n"

    def test_no_reader_accepts_half_a_document(self):
        with self.assertRaises(yaml.YAMLError):
            list(yaml.safe_load_all(self.run_shell("yamlx", self.BROKEN, status=1).stdout))
        with self.assertRaises(json.JSONDecodeError):
            [json.loads(line) for line in self.run_shell("yamlx --to json", "1\n--- *x\n", status=1).stdout.split("\n") if line]
        self.run_shell("yamlx | validate --dialect d.yaml --allow-empty", self.BROKEN, status=1)

    def test_wrong_usage_exits_2_and_names_the_cause(self):
        for arguments, cause in [
            ("--frobnicate", "--frobnicate"), ("--to xml", "yaml|json"), ("--set a", "NAME=YAML"), ("--set 'a=['", "--set a"),
            ("--set '=1'", "name"), ("--memory lots", "64M"), ("--max-depth -1", "whole number"), ("--jobs 0", "from 1"),
            ("--base relative", "absolute IRI"), ("--to ntriples", "--dialect"), ("--raw --to json", "--raw"),
            ("missing.yaml", "missing.yaml"), ("< .", "directory"), ("-o no/such/file", "no/such/file"),
            ("--set-string a=$'\\xff'", "UTF-8"), ("> /dev/full", "No space"),
        ]:
            with self.subTest(arguments):
                self.assertIn(cause, self.run_shell(f"yamlx {arguments}", "a: 1\n", status=2).stderr)

    def test_help_has_examples_and_the_version_is_shown(self):
        for tool in ("yamlx", "validate"):
            self.assertIn("Examples:", self.run_shell(f"{tool} --help").stdout)
            self.assertRegex(self.run_shell(f"{tool} --version").stdout, rf"^{tool} \d+\.\d+\.\d+\n$")


class OutputFile(ToolTest):
    def test_can_be_the_input_and_keeps_its_mode_and_links(self):
        self.write("a.yaml", "@@concat [a, b]\n")
        self.run_shell("chmod 640 a.yaml && ln -s a.yaml link && yamlx link -o link")
        self.assertEqual(self.read("a.yaml"), "ab\n")
        self.assertEqual((self.folder / "a.yaml").stat().st_mode & 0o777, 0o640)

    def test_is_left_as_it_was_after_a_failure(self):
        self.write("out.yaml", "old\n")
        self.run_shell("yamlx -o out.yaml", "- a\n" * 100_000 + "- *x\n", status=1)
        self.run_shell("yamlx -o new.yaml", "*x\n", status=1)
        self.assertEqual(self.read("out.yaml"), "old\n")
        self.assertEqual(sorted(os.listdir(self.folder)), ["d.yaml", "out.yaml"])
