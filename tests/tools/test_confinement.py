"""What an input can reach, and what its text can do to the output."""
import json
import re
import socket

import rdflib
import yaml

from support import ToolTest

DIALECT = """#%Dialect 1.0
dialect: D
version: 1
{}
documents: {{root: {{encodes: N}}, fragments: {{encodes: {{N: N}}}}}}
nodeMappings: {{N: {{mapping: {{n: {{range: N}}}}}}}}
"""
TEXTS = ['"\n---\n"', "' #", "\\\" .\n<a> <b> <c", '"""', "\x1b[2J\x1b]0;x\x07", "\x9b2J", "\r\x00\x08", "\u2028\u0085", "@@include x", "*a", "<<", "</a> {|}^`"]


class Reach(ToolTest):
    def ways_to_name(self, path):
        """Each is a command and its input."""
        link = json.dumps(path)
        with_dialect = "validate --dialect d.yaml"
        return [("yamlx", f"@@include {link}"), (with_dialect, f"n: !include {link}"), (with_dialect, f"n: {{$include: {link}}}"),
                (with_dialect, f"n: {{$ref: {link}}}"), (with_dialect, f"uses: {{l: {link}}}"), ("validate", f"#%X 1 | <{path}>\n{{}}"),
                ("validate --check-schema", DIALECT.format(f"uses: {{l: {link}}}")),
                ("validate --check-schema --schema-format shexc", f"IMPORT <{path}>")]

    def refusal(self, command, text):
        result = self.run_shell(f"cd in; {command}; test $? -gt 0 -a $? -lt 3", text)
        return result.stdout + result.stderr

    def setUp(self):
        super().setUp()
        self.write("in/d.yaml", DIALECT.format(""))

    def test_no_file_outside_the_allowed_folders(self):
        self.write("in-not/secret.yaml", "[hidden")
        (self.folder / "in/file.yaml").symlink_to("../in-not/secret.yaml")
        (self.folder / "in/folder").symlink_to("../in-not")
        secret = self.folder / "in-not/secret.yaml"
        for path in ["../in-not/secret.yaml", str(secret), secret.as_uri(), "file.yaml", "folder/secret.yaml", "folder/../in-not/secret.yaml",
                     "%2E%2E/in-not/secret.yaml"]:
            for command, text in self.ways_to_name(path):
                with self.subTest(text):
                    report = self.refusal(command, text)
                    is_plain_name = text.startswith("@@include") and path.startswith(("file:", "%"))  # it takes no IRI
                    self.assertIn("No such file" if is_plain_name else "outside the working folder", report)
                    self.assertNotIn("hidden", report)
        self.assertIn("hidden", self.refusal("yamlx --include-dir ../in-not", "@@include file.yaml"))

    def test_no_network_without_the_option(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            for command, text in self.ways_to_name(f"http://127.0.0.1:{server.getsockname()[1]}/x.yaml"):
                with self.subTest(text):
                    self.assertIn("No such file" if text.startswith("@@include") else "the network is off", self.refusal(command, text))
            server.setblocking(False)
            self.assertRaises(BlockingIOError, server.accept)

    def test_no_environment_without_the_option(self):
        for text in ["*SECRET", '@@interpolate "${SECRET}"']:
            self.assertNotIn("hidden", self.refusal("SECRET=hidden yamlx", text))
            self.assertEqual(self.run_shell("SECRET=hidden yamlx --env --to json", text).stdout, '"hidden"\n')


class Texts(ToolTest):
    DATA = {text: [text] for text in TEXTS}

    def test_stay_text_in_yaml_and_json(self):
        template = "@@merge @@for(t, %s)\n  *t : [*t]" % json.dumps(TEXTS)
        self.assertEqual(json.loads(self.run_shell("yamlx --to json", template).stdout), self.DATA)
        self.assertEqual(yaml.safe_load(self.run_shell("yamlx", template).stdout), self.DATA)

    def test_stay_text_in_rdf(self):
        for form, name in [("turtle", "turtle"), ("ntriples", "nt"), ("jsonld", "json-ld")]:
            output = self.run_shell(f"yamlx --vocab urn:x: --to {form}", json.dumps(self.DATA)).stdout
            graph = rdflib.Graph().parse(data=output, format=name)
            self.assertEqual(sorted(str(value) for value in graph.objects()), sorted(TEXTS), form)

    def test_stay_text_in_reports(self):
        self.write("s.shex", "start = CLOSED { <urn:x:Ts> [1] * ; <urn:x:t> [1] * }")
        self.write("m.yammm", 'schema "s" type T { t String primary --> R T ! "m" t == 1 }')
        self.write("m.adl", "T: { t => T; Ts: Integer }")
        data = json.dumps(self.DATA | {"t": TEXTS, "Ts": [{"t": text, "R_T": {"Where": {"t": text + "?"}}} for text in TEXTS]})
        for options in ["--dialect d.yaml", "--vocab urn:x: --schema s.shex", "--schema m.yammm", "--schema m.adl --type T"]:
            with self.subTest(options):
                findings = [json.loads(line) for line in self.run_shell(f"validate {options} --report json", data, 1).stdout.split("\n")[:-1]]
                report = self.run_shell(f"validate {options}", data, 1).stdout
                self.assertNotRegex(report, "[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028]")
                self.assertEqual([line for line in report.split("\n")[:-2] if not re.match(r"\S+:\d+:\d+: |[ \d]+\| ", line)], [])
                self.assertGreaterEqual(len(findings), len(TEXTS))
