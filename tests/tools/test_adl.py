import json

import yaml

from support import ROOT, ToolTest

MODEL = f"'{ROOT}/examples/menu.adl'"


class Adl(ToolTest):
    def test_writes_strings_so_that_they_stay_strings(self):
        texts = ["1", "yes", "null", "", "a: b", "#x", "<<", "@@x", "*a", " a", "a\nb", "0o7", "2001-01-01"]
        self.write("m.adl", f"true: String[] = {json.dumps(texts)}; 3: Integer = 3;")
        expected = {"true": texts, "3": 3}
        self.assertEqual(json.loads(self.run_shell("yamlx m.adl --to json").stdout), expected)
        self.assertEqual(json.loads(self.run_shell("yamlx m.adl | yamlx --to json").stdout), expected)
        self.assertEqual(yaml.safe_load(self.run_shell("yamlx --from adl", self.read("m.adl")).stdout), expected)

    def test_flows_into_other_stages_with_its_positions(self):
        self.write("m.adl", "port: Integer =\n 0;")
        self.write("s.shex", "start = { <urn:x:port> MININCLUSIVE 1 }")
        self.assertIn("m.adl:2:2: error: /port", self.run_shell("validate --vocab urn:x: --schema s.shex m.adl", status=1).stdout)

    def test_reads_files_in_a_row(self):
        self.write("a.adl", "Lib: { Part: { size: Integer } }")
        self.write("b.adl", "Big: Part { size = 9 }")
        self.run_shell("validate --check-schema a.adl b.adl")
        self.assertIn("1 error", self.run_shell("validate --check-schema b.adl a.adl b.adl", status=1).stdout)
        self.assertEqual(json.loads(self.run_shell("yamlx --to json a.adl b.adl").stdout)["Lib"]["Big"]["size"], 9)
        self.run_shell("validate --schema a.adl --schema b.adl --type Big", "size: 8", 1)
        self.run_shell("validate --schema a.adl --type Part", "size: 8")

    def test_a_broken_file_causes_no_errors_in_later_ones(self):
        self.write("a.adl", "; ) Part: { size: Integer }")
        self.write("b.adl", "Big: Part { size = 9 }")
        self.write("s.shex", "start = {}")
        self.assertNotIn("b.adl", self.run_shell("validate --vocab urn:x: --schema s.shex --report junit a.adl b.adl", status=1).stdout)

    def test_a_broken_parameter_stops_every_use(self):
        self.write("m.adl", "T: { a: Integer = 0 { Minimum = 1 } }")
        for command, status in [("validate --check-schema m.adl", 1), ("yamlx m.adl", 1), ("validate --schema m.adl --type T", 2)]:
            result = self.run_shell(command, "{}", status)
            self.assertIn("m.adl:1:19: error", result.stdout + result.stderr)

    def test_refuses_wrong_usage(self):
        for command in [f"validate --schema {MODEL}", f"validate --schema {MODEL} --type Dich", "validate --dialect d.yaml --type Dish",
                        f"yamlx {MODEL} --aspect Nowhere", "yamlx --aspect German", f"validate --schema {MODEL} --export json"]:
            with self.subTest(command):
                self.assertIn("[usage]", self.run_shell(command, "{}", 2).stderr)
