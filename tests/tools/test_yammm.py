import json

from support import ROOT, ToolTest

MODEL = f"'{ROOT}/examples/garage.yammm'"
DATA = f"'{ROOT}/examples/garage.yaml'"


class Yammm(ToolTest):
    def test_is_silent_about_a_clean_schema(self):
        result = self.run_shell(f"validate --check-schema {MODEL} && validate --schema {MODEL} {DATA}")
        self.assertEqual(result.stdout + result.stderr, "")

    def test_a_bad_schema_is_a_finding_only_when_it_is_the_input(self):
        self.write("bad.yammm", 'schema "s" type A { a Intger b Strng }')
        self.assertIn("2 errors", self.run_shell("validate --check-schema bad.yammm", status=1).stdout)
        self.assertEqual(self.run_shell("validate --schema bad.yammm", "As: []", 2).stderr.count("[unknown-name]"), 2)

    def test_reads_back_the_model_that_it_exports(self):
        text = self.run_shell(f"validate --schema {MODEL} --export json | tee m.json").stdout
        model = json.loads(text)
        self.assertEqual(model["data_types"][0]["name"], "plate")
        self.assertEqual([type["plural_name"] for type in model["types"]], ["Wheels", "Cars", "People"])
        self.assertEqual(model["types"][1]["properties"][0]["datatype"], ["Alias", "plate"])
        self.assertEqual(self.run_shell("validate --schema m.json --export json").stdout, text)
        self.run_shell(f"validate --check-schema m.json && validate --schema m.json {DATA}")
        report = self.run_shell(f"sed s/2019/2031/ {DATA} | validate --schema m.json", status=1).stdout
        self.assertIn("[invariant]", report)

    def test_exports_markdown_in_which_text_stays_text(self):
        self.write("m.yammm", 'schema "s" /* # <b>*x*</b>\n\n1. two */ type A { /* a|b */ p Enum["`|"] *-> HAS (one:many) A }')
        text = self.run_shell("validate --schema m.yammm --export markdown").stdout
        for part in ["\n\\# \\<b\\>\\*x\\*\\</b\\>\n\n1\\. two\n", '| p | Enum\\["\\`\\|"\\] | optional | a\\|b |', '```mermaid\nclassDiagram\n', 'A *-- "1..*" A : HAS']:
            self.assertIn(part, text)

    def test_follows_associations_into_other_files_and_templates(self):
        self.write("a.yaml", "People: [{name: Ann, OWNS_Cars: [{Where: {plate: ABC2}}]}]")
        self.write("b.yaml", "Cars: @@for(n, [1, 2]) {plate: @@concat [ABC, *n], built: 2020-01-01}")
        self.run_shell(f"validate --schema {MODEL} a.yaml b.yaml")
        self.assertIn("[unresolved-reference]", self.run_shell(f"validate --schema {MODEL} a.yaml", status=1).stdout)
        self.assertNotIn("[unresolved-reference]", self.run_shell(f"validate --schema {MODEL} a.yaml -", "Cars: [", 1).stdout)

    def test_applies_beside_other_schemas(self):
        self.write("s.shex", "start = { <urn:x:Cars> . }")
        report = self.run_shell(f"validate --vocab urn:x: --schema s.shex --schema {MODEL}", "Boats: []", 1).stdout
        self.assertRegex(report, r"(?s)(?=.*\[cardinality\])(?=.*\[unknown-key\])")
        self.assertIn("[nothing-to-check]", self.run_shell(f"validate --schema {MODEL}", "", 1).stderr)
