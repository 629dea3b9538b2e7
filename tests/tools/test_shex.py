import json

from support import ToolTest

SCHEMA = "PREFIX : <urn:x:>\nstart = @<#S>\n<#S> { :port MININCLUSIVE 1 }\n"
GRAPH = "PREFIX : <urn:x:>\n:a :port 80 .\n:b :port 0 .\n"


class Shex(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("s.shex", SCHEMA)
        self.write("g.ttl", GRAPH)

    def test_checks_yaml_under_a_vocabulary(self):
        self.run_shell("validate --vocab urn:x: --schema s.shex", "port: 80")
        finding = json.loads(self.run_shell("validate --vocab urn:x: --schema s.shex --report json", "port: 0", 1).stdout)
        self.assertEqual([finding[key] for key in ("line", "column", "path", "code")], [1, 7, "/port", "node-constraint"])
        self.assertEqual((finding["notes"][0]["file"], finding["notes"][0]["line"]), ("s.shex", 3))

    def test_applies_the_dialect_too(self):
        self.run_shell("validate --dialect d.yaml --export shexc > d.shex")
        report = self.run_shell("validate --dialect d.yaml --schema d.shex", "services: [{host: A}]", 1).stdout
        self.assertRegex(report, r"(?s)\[pattern\].*\[node-constraint\]")

    def test_applies_the_start_of_each_schema(self):
        self.write("t.shex", "start = { <urn:x:host> . }")
        self.assertIn("2 errors", self.run_shell("validate --vocab urn:x: --schema s.shex --schema t.shex", "port: 0", 1).stdout)

    def test_reports_a_result_shape_map(self):
        self.write("map", "{FOCUS :port _}@<#S>")
        result = self.run_shell("validate --schema s.shex --shape-map-file map --report shapemap g.ttl", status=1)
        shape = f"<{self.folder.as_uri()}/s.shex#S>"
        self.assertEqual(result.stdout, f"<urn:x:a>@{shape},\n<urn:x:b>@!{shape}\n")
        self.assertIn("g.ttl:3:10: error", result.stderr)

    def test_reads_each_syntax_that_it_exports(self):
        self.run_shell("validate --schema s.shex --export shexj > s.json && validate --check-schema s.json s.shex")
        self.run_shell("validate --schema s.json --export shexc | validate --schema - --schema-format shexc g.ttl", status=1)

    def test_imports_only_from_allowed_folders(self):
        self.write("in/main.shex", "IMPORT <../s> start = {}")
        self.assertIn("[bad-import]", self.run_shell("cd in; validate --schema main.shex --from turtle", GRAPH, 2).stderr)
        self.run_shell("cd in; validate --schema main.shex --include-dir .. --from turtle", GRAPH)

    def test_a_bad_schema_is_a_finding_only_when_it_is_the_input(self):
        self.write("bad.shex", "<S> { <p> @<T> }")
        self.assertIn("bad.shex:1:11:", self.run_shell("validate --check-schema bad.shex", status=1).stdout)
        self.assertIn("bad.shex:1:11:", self.run_shell("validate --schema bad.shex g.ttl", status=2).stderr)

    def test_checking_no_node_is_an_error(self):
        for options, graph in [("--shape-map '{FOCUS a _}@START'", GRAPH), ("", "<urn:a> <urn:p> <urn:a> .")]:
            command = f"validate --schema s.shex --from turtle {options}"
            self.assertIn("[nothing-to-check]", self.run_shell(command, graph, 1).stderr)
            self.run_shell(command + " --allow-empty", graph)

    def test_refuses_wrong_usage(self):
        for command in ["yamlx g.ttl", "validate --dialect d.yaml g.ttl", "validate --schema -", "validate --schema s.shex",
                        "validate --schema s.shex --export shacl", "validate --dialect d.yaml --shape-map '<a>@START'",
                        "validate --schema s.shex --shape-map '<a>@<T>' g.ttl"]:
            with self.subTest(command):
                self.assertIn("error:", self.run_shell(command, "a: 1", 2).stderr)

    def test_keeps_the_whole_graph_on_request(self):
        self.write("l.yaml", "#%Dialect 1.0\ndialect: L\nversion: 1\nexternal: {x: 'urn:x:'}\ndocuments: {root: {encodes: N}}\nnodeMappings:\n"
                   "  N: {mapping: {all: {propertyTerm: x.all, range: N, allowMultiple: true}, best: {propertyTerm: x.best, range: link}}}")
        self.write("l.shex", "start = { <urn:x:all> {} * ; <urn:x:best> { <urn:x:all> . } }")
        instance = "all:\n" + "- {}\n" * 40000 + "- all: {}\nbest: '#/encodes/all/40000'"
        self.assertIn("--whole-graph", self.run_shell("validate --dialect l.yaml --schema l.shex", instance, 2).stderr)
        self.run_shell("validate --dialect l.yaml --schema l.shex --whole-graph", instance)
