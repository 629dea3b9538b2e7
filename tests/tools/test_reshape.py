"""--select, --where, --no-aliases and --style, with each other, with validators, and against PyYAML."""
import json
import random
import subprocess

import yaml

from support import PATIENCE_SECONDS, ROOT, ToolTest

KEYS = ["a", "b", "c", "d", "'no'", '"1"', '"k k"', "'<<'"]
SCALARS = ["x", "1", "-2.5", "true", "null", "yes", "010", "1:30", "'1e3'", '"a b"', '"0o7"', '"512Mi"', '"1_0"', '"~"',
           '"2001-01-01"', '"a\\nb"', '"a\\n\\n"', '" a\\nb"', '"a\\tb"', '"- a"', '"a #b"', '"\\u0085"', '"é"', '"="',
           '"1.2.3"', '"@a"', '".5"', '"..."', '"a\\u2028b"', '"a:"', "''", "!!str 5", '!!int "6"', "'a,b'", '"?"']


class Writer:
    """Makes a document with anchors, aliases, merges and comments, in both styles."""

    def __init__(self, dice):
        self.dice = dice
        self.anchors = []
        self.mappings = []

    def node(self, depth, indent, is_flow):
        """What follows a dash or a colon."""
        dice = self.dice
        if self.anchors and dice.random() < 0.2:
            return " *" + dice.choice(self.anchors) + self.beside(is_flow)
        kind = dice.choice(["scalar", "mapping", "mapping", "sequence"]) if depth > 0 else "scalar"
        if kind == "scalar":
            is_block = not is_flow and dice.random() < 0.1
            block = f" |\n{indent}  one\n{indent}   two"
            text = block if is_block else f" {dice.choice(SCALARS)}{self.beside(is_flow)}"
        else:
            text = self.collection(kind, depth, indent, is_flow)
        if dice.random() < 0.6:
            return text
        name = f"n{len(self.anchors)}"
        self.anchors.append(name)
        if kind == "mapping":
            self.mappings.append(name)
        return f" &{name}{text}"

    def beside(self, is_flow):
        return "  # beside" if not is_flow and self.dice.random() < 0.2 else ""

    def collection(self, kind, depth, indent, is_in_flow):
        dice = self.dice
        heads = dice.sample(KEYS + ["<<"] * bool(self.mappings), dice.randint(0, 4))
        is_flow = is_in_flow or not heads or dice.random() < 0.3
        parts = []
        for head in heads:
            if kind == "sequence":
                parts.append(("" if is_flow else "-") + self.node(depth - 1, indent + "   ", is_flow))
            elif head == "<<":
                sources = ["*" + dice.choice(self.mappings) for _ in range(dice.randint(1, 2))]
                parts.append(
                    "<<: " + (sources[0] if len(sources) == 1 else f"[{', '.join(sources)}]") + self.beside(is_flow))
            else:
                parts.append(head + ":" + self.node(depth - 1, indent + "   ", is_flow))
        if is_flow:
            comma = dice.choice([", ", ", ", f",  # comma\n{indent}  "])
            return (" [{} ]" if kind == "sequence" else " {{{} }}").format(comma.join(parts)) + self.beside(is_in_flow)
        return "".join((f"\n{indent}# above" if dice.random() < 0.2 else "") + f"\n{indent}{part}" for part in parts)


def children(value):
    return list(value.values()) if isinstance(value, dict) else value if isinstance(value, list) else []


class Properties(ToolTest):
    def setUp(self):
        super().setUp()
        dice = random.Random(20)
        self.write("in.yaml",
                   "".join("---" + Writer(dice).collection("mapping", 4, "", False) + "\n" for _ in range(300)))
        self.by_pyyaml = list(yaml.load_all(self.read("in.yaml"), yaml.CSafeLoader))

    def test_no_aliases_and_block_style_never_change_the_data(self):
        for options in ("--no-aliases", "--style block", "--no-aliases --style block --indent 4",
                        "--style block --indent 1"):
            text = self.run_shell(f"yamlx {options} in.yaml").stdout
            for version in ("1.1", "1.2"):
                as_json = f"yamlx --to json --yaml-version {version}"
                self.assertTrue(self.run_shell(as_json, text).stdout == self.run_shell(as_json + " in.yaml").stdout,
                                options)
            for found, expected in zip(yaml.safe_load_all(text), self.by_pyyaml, strict=True):
                self.assertEqual(found, expected, options)
            self.assertGreaterEqual(text.count("# above"), 0.9 * self.read("in.yaml").count("# above"))
            if "--no-aliases" in options:
                self.assertNotRegex(text, r"[&*]n\d|[ {]<<:")

    def test_a_selection_has_what_pyyaml_finds_at_those_places(self):
        expected = [match for root in self.by_pyyaml if "b" in root for match in children(root["b"])]
        self.assertGreater(len(expected), 100)
        lines = self.run_shell("yamlx --yaml-version 1.1 --to json --select '/b/*' in.yaml").stdout.split("\n")[:-1]
        in_order = [json.loads(line) for line in lines]
        self.assertEqual(len(in_order), len(expected))
        self.assertEqual([match for match in in_order if match not in expected], [])
        for options in ("", "--style block", "--where true", "--line-marks"):
            text = self.run_shell(f"yamlx --select '/b/*' {options} in.yaml").stdout
            self.assertEqual(list(yaml.safe_load_all(text)), in_order, options)


class Validators(ToolTest):
    RECORDS = "meta: 1\ngroups:\n  a: [{n: 1}, {n: 9}]\n  b/c: @@for(i, [2, 3, 8]) {n: *i}\n"

    def paths(self, options, text=RECORDS, status=1):
        report = self.run_shell(f"validate --report json {options}", text, status).stdout
        return [finding["path"] for finding in map(json.loads, report.splitlines()) if "path" in finding]

    def test_findings_keep_the_whole_path_in_each_language(self):
        self.write("s.json", '{"properties": {"n": {"maximum": 5}}}')
        self.write("i.yaml", "#%Dialect 1.0\ndialect: I\nversion: 1\n"
                             "nodeMappings: {I: {mapping: {n: {range: integer, maximum: 5}}}}\n"
                             "documents: {root: {encodes: I}}\n")
        self.write("s.shex", "start = @<S> <S> { <urn:x:n> MAXINCLUSIVE 5 }")
        for schema in ("--schema s.json", "--dialect i.yaml", "--schema s.shex --vocab urn:x:"):
            self.assertEqual(self.paths(f"{schema} --select '/groups/*/*'"), ["/groups/a/1/n", "/groups/b~1c/2/n"],
                             schema)
            self.assertEqual(self.paths(f"{schema} --select '/groups/*/*' --where 'n != 9'"), ["/groups/b~1c/2/n"],
                             schema)

    def test_a_finding_at_the_end_of_the_run_keeps_its_path(self):
        text = ("parts:\n  - People: [{name: Ann, OWNS_Cars: [{since: 2021-03-01, Where: {plate: ABC123}}]}]\n"
                "  - People: [{name: Bob, OWNS_Cars: [{since: 2021-03-01, Where: {plate: XYZ999}}]}]\n"
                "  - Cars: [{plate: ABC123, built: 2019-05-20, serviced: 2024-11-02, HAS_Wheels: [{serial: w}]}]\n")
        paths = self.paths(f"--schema '{ROOT}/examples/garage.yammm' --select '/parts/*'", text)
        self.assertRegex(" ".join(paths), r"^/parts/1/People/0/OWNS_Cars/0\S*$")

    def test_paths_are_right_on_every_thread(self):
        self.write("s.json", '{"properties": {"n": {"maximum": 99998}}}')
        self.write("t.yaml", "items: @@for(i, @@range [0, 100000]) {n: *i}\n")
        self.assertEqual(self.paths("--jobs 3 --schema s.json --select '/items/*' t.yaml"),
                         ["/items/99999/n", "/items/100000/n"])

    def test_to_select_nothing_is_to_check_nothing(self):
        self.write("s.json", "{}")
        result = self.run_shell("validate --schema s.json --select /grups", self.RECORDS, 1)
        self.assertIn('"/grups" matches nothing', result.stderr)
        self.assertIn("nothing-to-check", result.stdout + result.stderr)

    def test_rdf_has_no_documents_to_select(self):
        self.run_shell(f"validate --schema '{ROOT}/examples/team.shex' --from turtle --select /a", "<a> <b> <c> .", 2)


class Streaming(ToolTest):
    def test_a_match_is_written_while_the_pipe_is_open(self):
        command = ["yamlx", "--to", "json", "--select", "/*", "--where", "n > 1"]
        with subprocess.Popen(["timeout", str(PATIENCE_SECONDS), *command], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, text=True) as process:
            process.stdin.write("- {n: 1}\n- {n: 2}\n- {n: 3}\n")
            process.stdin.flush()
            self.assertEqual(process.stdout.readline(), '{"n":2}\n')
            process.stdin.close()

    def test_wrong_combinations_are_refused_before_any_output(self):
        for options in ("--raw --select /a", "--split-to 'o/${index}' -o x", "--split-to o.yaml",
                        "--where a --where b", "--where ''",
                        "--to none --split-to '${index}'", "--to turtle --vocab urn:x: --indent 2",
                        "--style block --indent 99"):
            self.assertEqual(self.run_shell(f"yamlx {options}", "a: 1", 2).stdout, "", options)
