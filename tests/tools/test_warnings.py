"""What is valid, but would surprise, gets a warning; and a message names the way out."""
import json
import os
import pty
import subprocess
import xml.etree.ElementTree as ElementTree

from support import ToolTest

FLEET = "validate --dialect d.yaml"


class LostMeaning(ToolTest):
    def test_a_tag_is_lost_only_where_the_output_has_none(self):
        text = "a: !Ref b\nc: !!binary AA==\n"
        for options in ("--to json", "--to turtle --vocab urn:x:"):
            warnings = self.run_shell(f"yamlx {options}", text).stderr
            self.assertRegex(warnings, r'^<stdin>:1:4: warning: the tag "!Ref" is dropped.*--to yaml.*\[dropped-tag\]')
            self.assertEqual(warnings.count("warning"), 1)
        self.assertIn('"!!set"', self.run_shell("yamlx --to json", "!!set {a}").stderr)
        self.assertIn('"!base"', self.run_shell("yamlx --to json", "<<: !base {a: 1}").stderr)
        self.assertEqual(self.run_shell("yamlx", text).stderr, "")
        self.assertEqual(self.run_shell("yamlx --to json", "a: !!str 1").stderr, "")

    def test_is_reported_once_for_each_file(self):
        self.write("a.yaml", "[0755, 0644]\n---\n0600")
        self.assertEqual(self.run_shell("yamlx --to json a.yaml a.yaml").stderr.count("[leading-zero]"), 2)

    def test_malformed_json_is_noticed_wherever_it_is_read(self):
        self.write("v.json", '{"a": [1 2]}')
        for command, text, status in [("yamlx v.json", "", 1), ("yamlx", "@@include v.json", 1),
                                      ("yamlx --vars v.json", "*a", 2)]:
            self.assertIn("v.json:1:8: warning: a comma is missing", self.run_shell(command, text).stderr)
            self.assertIn("v.json:1:8: error", self.run_shell(f"{command} --strict", text, status).stderr)
        self.assertEqual(self.run_shell("yamlx --strict --from yaml v.json").stderr, "")

    def test_of_json_keeps_its_place_among_the_findings_on_any_number_of_threads(self):
        services = '{"host": "a"},' * 40_000 + '{"host": "A"}, {"host": b}, {"host": "C"}'
        self.write("a.json", f'{{"services": [{services}]}}')
        for jobs in (1, 2, 3):
            report = self.run_shell(f"{FLEET} --report json --jobs {jobs} a.json", status=1).stdout
            self.assertEqual([json.loads(line)["code"] for line in report.splitlines()],
                             ["pattern", "syntax", "pattern"])


class Verdicts(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("good.yaml", "services: {host: a}\n")
        self.write("need.yaml", "#%Dialect 1.0\ndialect: N\nversion: 1\ndocuments: {root: {encodes: R}}\n"
                                "nodeMappings: {R: {mapping: {a: {range: float, mandatory: true}}}}")

    def test_name_a_file_with_nothing_to_check(self):
        self.write("empty.yaml", "# nothing yet\n")
        self.assertRegex(self.run_shell(f"{FLEET} empty.yaml good.yaml").stdout,
                         r"^empty.yaml:1:1: warning: .*\[nothing-to-check\]")
        self.assertEqual(self.run_shell(f"{FLEET} --allow-empty empty.yaml good.yaml").stdout, "")
        self.run_shell("validate --allow-empty --allow-empty empty.yaml")

    def test_are_the_same_through_a_pipe(self):
        self.write("header.yaml", "#%N 1\n")
        self.write("a.yaml", "a: 1\n")
        self.write("power.json", '{"a": 1e3}')
        self.write("old.yaml", "%YAML 1.1\n---\na: 1_0\n---\na: 2_0\n")
        self.write("new.yaml", "a: 1_0\n")
        self.write("first.yaml", "b: @@if(false) 1\n#%% one\na: 1\n")
        self.write("last.yaml", "a: 1\n#%% two\n\nb: @@if(false) 1\n")
        cases = {"header.yaml a.yaml": 1, "a.yaml header.yaml": 1, "header.yaml header.yaml a.yaml": 2, "old.yaml": 0,
                 "old.yaml new.yaml": 1, "--yaml-version 1.1 power.json": 0, "first.yaml last.yaml": 0}
        for files, errors in cases.items():
            check = "validate --dialect need.yaml --report json " + ("--yaml-version 1.1" if "1.1" in files else "")
            for command in (f"{check} {files}", f"yamlx {files} | {check}"):
                self.assertEqual(self.run_shell(command, status=min(errors, 1)).stdout.count("\n"), errors, command)

    def test_do_not_depend_on_what_an_earlier_file_has_linked(self):
        self.write("e.yaml", "#%Dialect 1.0\ndialect: E\nversion: 1\nextensions: {e: E}\n"
                             "annotationMappings: {E: {range: integer}}\n")
        self.write("uses.yaml", self.read("d.yaml") + "uses: {e: e.yaml}\n")
        self.write("with.yaml", "#%Fleet 1.0 | <uses.yaml>\n(e): text\nservices: {host: a}")
        self.write("without.yaml", "#%Fleet 1.0 | <d.yaml>\n(e): text\nservices: {host: a}")
        report = self.run_shell("validate --report json with.yaml without.yaml with.yaml", status=1).stdout
        self.assertEqual([json.loads(line)["file"] for line in report.splitlines()], ["with.yaml", "with.yaml"])
        self.write("unlinked.yaml", "#%Fleet 1.0\n{}")
        self.assertIn("[unknown-dialect]", self.run_shell("validate without.yaml unlinked.yaml", status=2).stderr)


class Schemas(ToolTest):
    TEXTS = {
        "s.shex": ('start = { <urn:x:a> ["é"] }', "--vocab urn:x: --schema", "a: {}"),
        "s.yammm": ('schema "s" type T { a Enum["é", "b"] primary }', "--schema", "Ts: [a: {}]"),
        "s.adl": ("T: { a: String { Syntax = /é/; } }", "--type T --schema", "a: {}"),
        "s.yaml": ("#%Dialect 1.0\ndialect: D\nversion: 1\ndocuments: {root: {encodes: R}}\n"
                   "nodeMappings: {R: {mapping: {a: {enum: [é]}}}}", "--dialect", "a: {}"),
    }

    def test_may_be_in_any_encoding_that_data_may(self):
        cp1252 = "--encoding cp1252"
        for name, (text, options, data) in self.TEXTS.items():
            for encoding, named in [("utf-16", ""), ("utf-32-be", ""), ("cp1252", cp1252), ("utf-8", cp1252)]:
                (self.folder / name).write_bytes(text.encode(encoding))
                for value, status in [(r'"\u00e9"', 0), ("e", 1)]:
                    self.run_shell(f"validate {named} {options} {name}", data.format(value), status)
            (self.folder / name).write_bytes(text.encode("cp1252"))
            self.assertIn("--encoding", self.run_shell(f"validate {options} {name}", "{}", 2).stderr)

    def test_have_all_their_repeated_keys_reported_or_allowed(self):
        self.write("r.yaml", "#%Dialect 1.0\ndialect: D\nversion: 1\nversion: 1\ndocuments: {root: {encodes: R}}\n"
                             "nodeMappings: {R: {mapping: {a: {range: boolean}, a: {range: integer}}}}")
        self.assertEqual(self.run_shell("validate --check-schema r.yaml", status=1).stdout.count("[repeated-key]"), 2)
        self.run_shell("validate --dialect r.yaml", "a: 1", 2)
        self.run_shell("validate --allow-duplicate-keys --dialect r.yaml", "a: 1")

    def test_are_exported_with_every_mapping_that_a_discriminator_leads_to(self):
        self.write("u.yaml", "#%Dialect 1.0\ndialect: D\nversion: 1\nexternal: {x: 'urn:x:'}\n"
                             "documents: {root: {encodes: R}}\nnodeMappings:\n"
                             "  R: {union: [A], typeDiscriminatorName: kind, typeDiscriminator: {a: A, b: B}}\n"
                             "  A: {classTerm: x.A, mapping: {}}\n  B: {classTerm: x.B, mapping: {}}")
        self.run_shell("validate --dialect u.yaml --export shexc > s.shex")
        self.run_shell("validate --dialect u.yaml --schema s.shex", "kind: b")
        self.assertIn("sh:class x:B", self.run_shell("validate --dialect u.yaml --export shacl").stdout)


class Messages(ToolTest):
    def test_name_the_way_out(self):
        self.write("m.yammm", 'schema "m"')
        self.write("m.adl", "Pet: {\n  name: String\n  age: Integer\n}")
        self.write("s.shex", "start = { <urn:v:age> . ? }")
        dialect = "#%Dialect 1.0\ndialect: D\nversion: 1\nnodeMappings: {R: {mapping: {a: {range: int}}}}"
        for command, text, status, advice in [
            ("validate --shema s.shex", "", 2, 'did you mean "--schema"?'),
            ("validate --dial=d.yaml", "", 2, 'did you mean "--dialect"?'),
            ("yamlx -raw", "", 2, "there is no option"),
            ("yamlx --frobnicate", "", 2, "see yamlx --help"),
            ("validate --dialect ''", "", 2, "--dialect expects a file's name"),
            ("validate --dialect= d.yaml", "", 2, "--dialect expects FILE"),
            ("yamlx -o ''", "", 2, "--output expects a file's name"),
            ("yamlx ''", "", 2, "an empty argument"),
            ("validate --include-dir ''", "", 2, "--include-dir expects"),
            ("validate --dialect m.yammm", "", 2, "name it with --schema"),
            ("validate --dialect m.adl", "", 2, "name it with --schema"),
            ("yamlx", "a: 1\n{{ if .b }}", 1, "needs quotes"),
            ("yamlx", "a: {{- .b }}", 1, "needs quotes"),
            ("validate m.yammm", "", 2, "--check-schema"),
            ("validate --check-schema m.adl", "", 1, 'a ";" may be missing'),
            ("validate --check-schema", dialect, 1, "the literal ranges are string, "),
            ("validate --schema s.shex --vocab urn:v", "age: 1", 0, "it would be --vocab urn:v:"),
            ("yamlx", "a: @for(x, [1]) *x", 1, '"@@for"'),
            ("yamlx", "a: @@for x in [1]\n  b: *x", 1, "@@for(name, sequence)"),
            ("yamlx", "a: @@if x: 1", 1, "parameters stand in parentheses"),
            ("yamlx", "a: [@@interpolate ${n}]", 1, "needs quotes"),
            ("yamlx", "a: {{ home }}/bin", 1, "needs quotes"),
            ("yamlx --to json", "a: {{ home }}", 1, "put it in quotes"),
            ("yamlx", "a: *HOME", 1, "--env"),
        ]:
            result = self.run_shell(command, text, status)
            self.assertIn(advice, result.stdout + result.stderr)
        self.assertEqual(self.run_shell("validate --schema s.shex --vocab urn:v:", "age: 1").stderr, "")

    def test_have_the_caret_under_wide_and_combining_characters(self):
        report = self.run_shell(FLEET, "{x-日本e\u0301: 1, b: 1}", 1).stdout
        self.assertIn("\n      | " + " " * 13 + "^\n", report)

    def test_have_no_colour_on_a_dumb_terminal(self):
        for terminal, has_colour in [("xterm", True), ("dumb", False)]:
            screen, device = pty.openpty()
            subprocess.run(["yamlx"], input=b"[", stderr=device, stdout=subprocess.DEVNULL,
                           env=os.environ | {"TERM": terminal, "NO_COLOR": ""})
            self.assertEqual(b"\x1b[" in os.read(screen, 4096), has_colour)
            os.close(screen)
            os.close(device)


class Reports(ToolTest):
    def test_have_a_suggestion_in_each_finding_that_they_show(self):
        services = "services: [" + "{host: a, tier: publik}," * 3 + "]"
        report = self.run_shell(f"{FLEET} --max-errors 2", services, 1).stdout
        self.assertEqual((report.count('did you mean "public"?'), "1 not shown" in report), (2, True))

    def test_count_the_findings_that_they_do_not_word(self):
        self.write("u.yaml", "#%Dialect 1.0\ndialect: D\nversion: 1\ndocuments: {root: {encodes: R}}\nnodeMappings:\n"
                             "  R: {mapping: {a: {range: [A, B]}, d: {range: D}}}\n"
                             "  D: {union: [A], typeDiscriminatorName: kind, typeDiscriminator: {x: A}}\n"
                             "  A: {mapping: {a: {mandatory: true}}}\n  B: {mapping: {b: {mandatory: true}}}")
        self.write("s.shex", "start = { <urn:x:a> { <urn:x:c> [2] } }")
        for options, count in [("--dialect u.yaml", 6), ("--vocab urn:x: --schema s.shex", 3)]:
            for shown in (0, 1):
                result = self.run_shell(f"validate {options} --max-errors {shown}",
                                        "--- {a: {c: 1}, d: {kind: y}}\n" * 3, 1)
                self.assertIn(f"{count} errors found", result.stdout)

    def test_junit_gives_each_test_a_name_of_its_own(self):
        self.write("a.yaml", "services: {host: A}")
        report = self.run_shell(f"{FLEET} --report junit a.yaml a.yaml a.yaml", status=1).stdout
        self.assertEqual([case.get("name") for case in ElementTree.fromstring(report).iter("testcase")],
                         [f"1:18 pattern /services/host{number}" for number in ("", " (2)", " (3)")])

    def test_sarif_describes_each_rule(self):
        report = self.run_shell(f"{FLEET} --report sarif --max-depth 9", "services: {host: A}\n---\n" + "[" * 20, 1)
        rules = {rule["id"]: rule for rule in json.loads(report.stdout)["runs"][0]["tool"]["driver"]["rules"]}
        self.assertEqual(rules["pattern"]["shortDescription"], {"text": "A value does not match its pattern."})
        self.assertEqual(rules["limit"]["fullDescription"], {"text": "A limit is exceeded."})
        self.assertIn("diagnostics.md", rules["limit"]["help"]["text"])
