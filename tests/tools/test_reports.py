import json
import re
from urllib.parse import unquote

import junitparser
import rdflib

from support import ToolTest

NAME = "a b,c:%25 <&>é.yaml"
SH = rdflib.Namespace("http://www.w3.org/ns/shacl#")


class Formats(ToolTest):
    def setUp(self):
        super().setUp()
        self.write(NAME, 'services: @@for(n, [1])\n  host: "\\" \\n::error::x %0A <b>&amp; ]]> {0} [a](b) \\e \\uFFFE"\n  "#%[/": 1\n')
        self.write("good.yaml", "services: {host: a}")
        self.findings = [json.loads(line) for line in self.report("json").splitlines()]
        self.assertEqual([finding["code"] for finding in self.findings], ["pattern", "unknown-key"])

    def report(self, kind, files=f"'{NAME}' good.yaml", status=1):
        return self.run_shell(f"validate --dialect d.yaml --report {kind} {files}", status=status).stdout

    def sarif(self, *arguments):
        return json.loads(self.report("sarif", *arguments))["runs"][0]

    def junit(self, *arguments):
        return [case for suite in junitparser.JUnitXml.fromstring(self.report("junit", *arguments).encode()) for case in suite]

    def shacl(self, *arguments):
        self.write("report.ttl", self.report("shacl", *arguments))
        self.run_shell("serdi report.ttl")
        return rdflib.Graph().parse(self.folder / "report.ttl")

    def test_sarif(self):
        run = self.sarif()
        self.assertEqual([rule["id"] for rule in run["tool"]["driver"]["rules"]], ["pattern", "unknown-key"])
        for result, finding in zip(run["results"], self.findings, strict=True):
            place = result["locations"][0]["physicalLocation"]
            self.assertRegex(place["artifactLocation"]["uri"], r"^[\w.%]+$")
            self.assertEqual((unquote(place["artifactLocation"]["uri"]), *place["region"].values()), (NAME, finding["line"], finding["column"]))
            self.assertEqual(result["message"]["text"].format().replace("\\](", "]("), f"{finding['path']}: {finding['message']}")
            self.assertIn("in turn 1", result["relatedLocations"][0]["message"]["text"])

    def test_github(self):
        *commands, summary = self.report("github").splitlines()
        self.assertEqual(summary, "2 errors found")
        for command, finding in zip(commands, self.findings, strict=True):
            file, line, title, message = map(unquote, re.fullmatch(r"::error file=([^,:]*),line=(\d+),col=\d+,title=([^,:]*)::(.*)", command).groups())
            self.assertEqual((file, int(line), title), (NAME, finding["line"], finding["code"]))
            self.assertEqual(message.split("\n")[0], f"{finding['path']}: {finding['message']}")

    def test_junit(self):
        *failed, passed = self.junit()
        self.assertEqual((passed.classname, passed.result), ("good.yaml", []))
        for case, finding in zip(failed, self.findings, strict=True):
            self.assertIsInstance(case.result[0], junitparser.Failure)
            self.assertEqual((case.classname, case.result[0].message), (NAME, f"{finding['path']}: {finding['message']}"))

    def test_shacl(self):
        graph = self.shacl()
        self.assertEqual([value.toPython() for value in graph.objects(None, SH.conforms)], [False])
        for component, finding in zip([SH.PatternConstraintComponent, SH.ClosedConstraintComponent], self.findings):
            result = graph.value(None, SH.sourceConstraintComponent, component)
            self.assertEqual([unquote(part) for part in graph.value(result, SH.focusNode).split("#")], [f"file://{self.folder}/{NAME}", finding["path"]])
            self.assertIn(finding["message"], graph.value(result, SH.resultMessage))

    def test_are_whole_and_truthful_however_the_run_ends(self):
        self.write("empty.yaml", "")
        for files, status, is_complete in [("good.yaml", 0, True), ("good.yaml missing.yaml", 2, False), ("empty.yaml", 1, False),
                                           ("--dialect missing.yaml good.yaml", 2, False), ("--schema missing.shex good.yaml", 2, False),
                                           (f"--fail-fast '{NAME}'", 1, True), (f"--max-errors 1 '{NAME}'", 1, True)]:
            with self.subTest(files):
                self.assertEqual(self.sarif(files, status)["invocations"][0]["executionSuccessful"], is_complete)
                self.assertEqual(any(case.result for case in self.junit(files, status)), status != 0)
                self.assertEqual(next(self.shacl(files, status).objects(None, SH.conforms)).toPython(), status == 0)

    def test_say_why_something_was_not_checked(self):
        self.write("other.yaml", "#%Other 1\n{}")
        notice = self.sarif("other.yaml", 2)["invocations"][0]["toolExecutionNotifications"][0]
        self.assertEqual((notice["descriptor"]["id"], notice["locations"][0]["physicalLocation"]["region"]["startLine"]), ("unknown-dialect", 1))
        self.assertEqual(self.junit("other.yaml", 2)[0].result[0].type, "unknown-dialect")
        self.assertRegex(self.report("github", "other.yaml", 2), "^::error file=other.yaml,line=1,col=1,title=unknown-dialect::")

    def test_tell_of_hidden_findings_once(self):
        for kind in ["text", "json", "sarif", "github", "junit", "shacl"]:
            result = self.run_shell(f"validate --dialect d.yaml --report {kind} --max-errors 1 '{NAME}'", status=1)
            self.assertEqual((result.stdout + result.stderr).count("1 not shown"), 1, kind)

    def test_junit_names_the_turns_of_a_loop_apart(self):
        self.write("a.yaml", "services: @@for(n, [1, 2]) {host: A}")
        self.assertEqual([case.name for case in self.junit("a.yaml")], ["1:35 pattern /services/0/host", "1:35 pattern /services/1/host"])

    def test_junit_passes_no_file_before_its_verdict_is_final(self):
        self.write("m.yammm", 'schema "m" type Item { code Integer primary --> NEXT Item }')
        self.write("a.yaml", "Items: [{code: 1, NEXT_Item: {Where: {code: 2}}}]")
        self.write("b.yaml", "Items: [{code: 2}]")
        self.assertNotIn('"valid"', self.run_shell("validate --schema m.yammm --report junit a.yaml", status=1).stdout)
        self.assertEqual(self.run_shell("validate --schema m.yammm --report junit a.yaml b.yaml").stdout.count('"valid"'), 2)


class LineMarks(ToolTest):
    def places(self, command):
        findings = map(json.loads, self.run_shell(f"{command} --dialect d.yaml --report json", status=1).stdout.splitlines())
        return [(finding["file"], finding["line"], finding["column"], finding["code"]) for finding in findings]

    def test_give_the_positions_in_the_template_and_its_includes(self):
        self.write("a part.yaml", "\n{host: B}")
        self.write("t.yaml", "#%Fleet 1.0\n--- @@vars\nmany: 99\n---\nservices: @@for(n, [1, *many])\n  replicas: *n\n---\nservices: [@@include a part.yaml]\n")
        direct = self.places("validate t.yaml")
        self.assertEqual(len(direct), 4)
        self.assertEqual(self.places("yamlx --line-marks t.yaml | validate"), direct)
        self.assertEqual(self.places("yamlx --line-marks t.yaml | yamlx | yamlx --line-marks | validate"), direct)
        self.assertIn("3 | many: 99", self.run_shell("yamlx --line-marks t.yaml | validate --dialect d.yaml", status=1).stdout)

    def test_show_no_line_of_a_file_that_may_not_be_read(self):
        self.write("secret.txt", "the secret of it all")
        self.write("inner/a.yaml", '#yamlx-at "../secret.txt" 1:1\n[]')
        self.assertNotIn("of it all", self.run_shell("cd inner; cp ../d.yaml .; validate --dialect d.yaml a.yaml", status=1).stdout)

    def test_that_are_damaged_leave_a_node_its_own_position(self):
        for mark in ['"t" 1', '"t" 0:0', '"t" 1:99999999999999999999', "4:4", '"']:
            self.write("a.yaml", f"#yamlx-at {mark}\n[]")
            self.assertEqual(self.places("validate a.yaml"), [("a.yaml", 2, 1, "wrong-type")])

    def test_need_expanded_yaml(self):
        for option in ["--raw", "--to json"]:
            self.assertIn("--line-marks", self.run_shell(f"yamlx --line-marks {option}", status=2).stderr)
