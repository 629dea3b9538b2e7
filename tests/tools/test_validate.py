import json
import os
import pty
import subprocess

from support import ToolTest

VALIDATE = "validate --dialect d.yaml "
VALID = "services: {host: a}\n"
THREE_ERRORS = "services: @@for(n, [0, 0, 0]) {host: a, replicas: *n}\n"


class Validate(ToolTest):
    def test_is_silent_when_all_is_valid(self):
        result = self.run_shell(VALIDATE, VALID)
        self.assertEqual(result.stdout + result.stderr, "")

    def test_finds_the_same_alone_as_after_yamlx(self):
        def found(command):
            findings = map(json.loads, self.run_shell(command + "--report json", THREE_ERRORS, status=1).stdout.splitlines())
            return [(finding["path"], finding["message"]) for finding in findings]
        self.assertEqual(len(found(VALIDATE)), 3)
        self.assertEqual(found(VALIDATE), found("yamlx | " + VALIDATE))

    def test_checks_every_file_whatever_stops_one(self):
        self.write("syntax.yaml", "services: {host: A}\nx: [\n")
        self.write("last.yaml", "{}\n")
        result = self.run_shell(VALIDATE + "syntax.yaml missing.yaml last.yaml", status=2)
        self.assertRegex(result.stdout, r"(?s)syntax.yaml:1:18: .*syntax.yaml:2:4: .*last.yaml:1:1: ")
        self.assertIn("cannot open missing.yaml", result.stderr)

    def test_limits_what_is_shown(self):
        shown = lambda options: self.run_shell(VALIDATE + options, THREE_ERRORS, status=1).stdout
        self.assertEqual(shown("--max-errors 2").count("error:"), 2)
        self.assertIn("3 errors found; 1 not shown", shown("--max-errors 2"))
        self.assertEqual(shown("--max-errors 0").count("error:"), 3)
        self.assertTrue(shown("--fail-fast").endswith("\n1 error found\n"))
        self.assertEqual(shown("--quiet"), "")

    def test_checking_nothing_fails_unless_it_is_allowed(self):
        self.assertIn("--allow-empty", self.run_shell(VALIDATE, "---\n", status=1).stderr)
        self.run_shell(VALIDATE + "--allow-empty", "---\n")
        self.assertIn("--dialect", self.run_shell("validate", VALID, status=2).stderr)

    def test_quotes_lines_from_far_into_a_file_and_from_before_them(self):
        self.write("big.yaml", "services:\n" + "  - host: a\n" * 50_000 + "  - tier: x\n")
        lines = self.run_shell(VALIDATE + "big.yaml", status=1).stdout.splitlines()
        self.assertEqual([lines[1], lines[4]], ["50002 |   - tier: x"] * 2)

    def test_uses_colour_only_on_a_terminal_and_never_with_no_color(self):
        def on_terminal(no_color):
            reader, writer = pty.openpty()
            self.addCleanup(os.close, reader)
            self.addCleanup(os.close, writer)
            subprocess.run(VALIDATE.split(), input=b"{}", stdout=writer, cwd=self.folder, env={**os.environ, "NO_COLOR": no_color})
            return os.read(reader, 4096)
        self.assertIn(b"\x1b[", on_terminal(""))
        self.assertNotIn(b"\x1b[", on_terminal("1"))
        self.assertNotIn("\x1b[", self.run_shell(VALIDATE, "{}", status=1).stdout)


class CheckSchema(ToolTest):
    def test_tells_violations_from_warnings_and_from_missing_files(self):
        self.assertEqual(self.run_shell("validate --check-schema d.yaml").stdout, "")
        self.write("warned.yaml", self.read("d.yaml").replace("range: string", "range: guid"))
        self.assertIn("warning", self.run_shell("validate --check-schema --dialect warned.yaml").stdout)
        self.write("broken.yaml", "a: [")
        self.assertIn("broken.yaml:1:4: error", self.run_shell("validate --check-schema broken.yaml d.yaml", status=1).stdout)
        self.run_shell("validate --check-schema missing.yaml", status=2)

    def test_refuses_what_a_run_only_warns_of(self):
        self.write("lenient.yaml", self.read("d.yaml").replace("range: string", "range: string, isLink: true"))
        self.assertIn("error", self.run_shell("validate --check-schema < lenient.yaml", status=1).stdout)
        result = self.run_shell("validate --dialect lenient.yaml", "services: {host: a}")
        self.assertEqual(result.stdout, "")
        self.assertRegex(result.stderr, r"warning: .*\[link-to-literal\]")


class Combinations(ToolTest):
    def test_findings_of_several_schemas_keep_the_order_of_the_input(self):
        self.write("a.yaml", "\n" + "".join(f"--- {{services: [{service}]}}\n" for service in ["{host: a, replicas: 7}", "{host: A}"] * 2))
        self.write("s.shex", self.run_shell("validate --dialect d.yaml --export shexc").stdout.replace("E 20", "E 5").replace("a-z", "a-zA-Z"))
        self.write("m.adl", "Service: { host: String; replicas: Integer { Maximum = 5 } } T: { services -> Service[] }")
        for schema in ["s.shex", "m.adl --type T"]:
            report = self.run_shell(f"validate --dialect d.yaml --report json a.yaml --schema {schema}", status=1).stdout
            self.assertEqual([json.loads(line)["line"] for line in report.splitlines()], [2, 3, 4, 5], report)

    def test_standard_input_is_read_once(self):
        for command in ["yamlx --vars -", "yamlx --dialect - -", "validate --dialect d.yaml --vars -", "validate --dialect -", "validate --check-schema - -"]:
            self.assertIn("only once", self.run_shell(command, "a: 1", 2).stderr)
        self.run_shell("validate --dialect - --export shexc < d.yaml")

    def test_an_export_has_no_report(self):
        self.assertIn("no --report", self.run_shell("validate --dialect d.yaml --export shexc --report json", status=2).stderr)
