"""What holds for every schema language: how it is recognised, whose its options are, and who knows its name."""
import re

from support import ROOT, ToolTest

SHEXC = "# people\nPREFIX : <urn:x:>\nstart = { :a [1] }\n"
YAMMM_AS_JSON = '{"name": "m", "types": [{"name": "Car", "properties": [{"name": "a", "datatype": ["Integer"]}]}]}'


class Recognition(ToolTest):
    def test_is_the_same_for_checking_a_schema_as_for_using_it(self):
        shexj = self.run_shell("validate --export shexj --schema -", SHEXC).stdout
        for schema, options, good, bad in [(SHEXC, "--vocab urn:x:", "a: 1", "a: 2"),
                                           (shexj, "--vocab urn:x:", "a: 1", "a: 2"),
                                           (YAMMM_AS_JSON, "", "Cars: [{id: $$1, a: 1}]", "Cars: [{id: $$1, a: x}]")]:
            with self.subTest(schema):
                self.write("s.txt", schema)
                for named in ["s.txt", "<(cat s.txt)"]:
                    self.run_shell(f"validate {options} --schema {named}", good)
                    self.run_shell(f"validate {options} --schema {named}", bad, status=1)
                    self.run_shell(f"validate --check-schema --schema {named}")
                    self.run_shell(f"validate --check-schema {named}")

    def test_falls_back_on_how_the_file_is_named(self):
        self.write("s.txt", "nonsense: 1\n")
        self.assertIn('the prefix "nonsense" is not declared',
                      self.run_shell("validate --check-schema --schema s.txt", status=1).stdout)
        self.assertIn("#%Dialect 1.0", self.run_shell("validate --check-schema s.txt", status=1).stdout)

    def test_finds_a_dialect_in_any_encoding(self):
        (self.folder / "wide").write_text(self.read("d.yaml"), encoding="utf-16")
        self.run_shell("validate --check-schema --schema wide")
        self.assertIn("name it with --dialect", self.run_shell("validate --schema wide", "a: 1", status=2).stderr)


class Options(ToolTest):
    def test_of_a_language_that_is_not_in_use_are_refused(self):
        for command, option, language in [("validate --dialect d.yaml", "--aspect X", "ADL"),
                                          ("validate --check-schema d.yaml", "--aspect X", "ADL"),
                                          ("validate --check-schema d.yaml", "--type X", "ADL"),
                                          ("validate --dialect d.yaml --export shacl", "--shape-map x", "ShEx"),
                                          ("validate --dialect d.yaml", "--externals d.yaml", "ShEx"),
                                          ("yamlx", "--aspect X", "ADL")]:
            with self.subTest(f"{command} {option}"):
                result = self.run_shell(f"{command} {option}", "services: {host: a}", status=2)
                self.assertIn(f"{option.split()[0]} is for {language}", result.stderr)

    def test_that_change_no_verdict_are_harmless(self):
        self.run_shell("validate --dialect d.yaml --whole-graph --max-search 5", "services: {host: a}")

    def test_count_as_used_by_an_input(self):
        self.write("any.shex", "start = {}")
        self.run_shell(f"validate --vocab urn:x: --schema any.shex --aspect German '{ROOT}/examples/menu.adl'")


class Table(ToolTest):
    def test_is_the_only_file_of_the_tools_that_uses_a_language(self):
        names = "|".join({header.parent.name for header in ROOT.glob("validators/*/language.hpp")} - {"core"})
        users = [file.name for file in (ROOT / "tools").rglob("*.?pp")
                 if re.search(rf"\b({names})::|validators/({names})/", file.read_text())]
        self.assertEqual(users, ["languages.cpp"])
