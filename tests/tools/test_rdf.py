"""Other programs read the graphs and shapes that the tools write: serd, PyLD, and Jena's SHACL and ShEx."""
import json
import re

import rdflib
import rdflib.compare
from pyld import jsonld

from support import ROOT, ToolTest

rdflib.NORMALIZE_LITERALS = False

AWKWARD_DIALECT = """#%Dialect 1.0
dialect: Awkward
version: 1
external: {t: "http://t.example/", xsd: "http://other.example/", 語: "http://t.example/語#", urn: "urn:t:"}
documents: {root: {encodes: Node, declares: {shared: Node}}}
nodeMappings:
  Node:
    classTerm: t.Node
    mapping:
      text: {propertyTerm: t.text, range: string, allowMultiple: true}
      between: {propertyTerm: t.date, range: date}
      same term: {propertyTerm: t.text}
      "@id": {range: any, allowMultiple: true}
      http: {propertyTerm: xsd.http, range: double, allowMultiple: true}
      語: {propertyTerm: 語.語, range: number}
      link: {propertyTerm: urn.urn, range: link, allowMultiple: true}
      order: {propertyTerm: t.order, allowMultiple: true, sorted: true}
      row: {propertyTerm: t.row., range: Node, allowMultiple: true, sorted: true}
      named: {propertyTerm: t.Node2, range: Node, mapKey: same term}
"""

AWKWARD = r"""
text: ["a\" .\n<x> \\", "\0\x7f\u2028", "", "@id", "日本"]
between: 2024-02-29
same term: 1
"@id": [0x10, -0, 123456789012345678901234567890, true, 1.0]
http: [1e3, -.5, 5]
語: 1.5
link: ["xsd:string", "#a:b", "#", "a b>", "_:b", "Node", "text:x"]
order: [b, a, b, 1]
row: [{}, later, {$id: "urn:x", order: [x]}, {row: [{}, {}]}]
named: {"a/b #c": {}, "1": {}, "2": {}, "../..": {$base: "http://b.example/"}}
shared: {later: {row: later}}
---
text: second
"""


def graph_of(ntriples):
    return rdflib.Graph().parse(data=ntriples, format="nt")


def respelt(graph):
    """JSON-LD keeps the value of a double, but not its spelling."""
    result = rdflib.Graph()
    for subject, predicate, value in graph:
        is_double = getattr(value, "datatype", None) == rdflib.XSD.double
        result.add((subject, predicate, rdflib.Literal(float(value)) if is_double else value))
    return result


class Formats(ToolTest):
    def expect_one_graph(self, command, least_size):
        expected = graph_of(self.run_shell(f"set -o pipefail; {command} --to ntriples | serdi -i ntriples -").stdout)
        self.assertGreaterEqual(len(expected), least_size)
        turtle = self.run_shell(f"set -o pipefail; {command} --to turtle | serdi -i turtle -").stdout
        self.expect_same(graph_of(turtle), expected)
        document = json.loads(self.run_shell(f"{command} --to jsonld").stdout, object_pairs_hook=self.without_repeats)
        self.expect_same(respelt(self.graph_of_jsonld(document)), respelt(expected))

    def without_repeats(self, pairs):
        self.assertEqual(len(dict(pairs)), len(pairs))
        return dict(pairs)

    @staticmethod
    def graph_of_jsonld(document):
        def term(node):
            if node["type"] != "literal":
                return (rdflib.URIRef if node["type"] == "IRI" else rdflib.BNode)(node["value"])
            if "language" in node:
                return rdflib.Literal(node["value"], lang=node["language"])
            datatype = rdflib.URIRef(node["datatype"])
            return rdflib.Literal(node["value"], datatype=None if datatype == rdflib.XSD.string else datatype)

        graph = rdflib.Graph()
        for triple in jsonld.to_rdf(document)["@default"]:
            graph.add((term(triple["subject"]), term(triple["predicate"]), term(triple["object"])))
        return graph

    def expect_same(self, found, expected):
        if not rdflib.compare.isomorphic(found, expected):
            self.assertEqual(*(sorted(rdflib.compare.to_canonical_graph(graph)) for graph in (found, expected)))

    def test_agree_on_awkward_text_terms_and_ids(self):
        self.write("awkward.yaml", AWKWARD_DIALECT)
        self.write("a.yaml", AWKWARD)
        self.write("b.yaml", "text: other file")
        for options in ("", "--all-types", "--base urn:doc", "--base 'http://h.example/a?q'", "--memory 0"):
            with self.subTest(options):
                self.expect_one_graph(f"yamlx --dialect awkward.yaml a.yaml b.yaml {options}", 60)

    def test_agree_without_a_dialect(self):
        many = "".join(f"key{number}: {number}\n" for number in range(300))
        self.write("a.yaml", AWKWARD + many + "integer: [[1], {a: 1.5}]\n'': x\ninteger: 2")
        self.expect_one_graph("yamlx --vocab http://v.example/ --allow-duplicate-keys a.yaml", 340)

    def test_agree_on_catalogs(self):
        for name in ("catalog", "unions"):
            self.run_shell(f"make_workload {name} 50 > a.yaml")
            self.expect_one_graph(f"yamlx --dialect '{ROOT}/tests/bench/{name}.dialect.yaml' a.yaml", 900)

    def test_keep_a_double_that_json_has_no_number_for(self):
        document = self.run_shell("yamlx --vocab t: --to jsonld", "a: [-.inf, .nan, 1e999, 0.12345678901234567]").stdout
        self.assertEqual([item["@value"] for item in json.loads(document)["@graph"][0]["a"]],
                         ["-INF", "NaN", "1e999", "0.12345678901234567"])

    def test_agree_on_rdf_files_among_instances(self):
        self.write("a.yaml", "text: [a, b]\norder: [1, 2]")
        self.write("awkward.yaml", AWKWARD_DIALECT)
        self.write("b.ttl", '''@prefix t: <urn:other:> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @base <http://b.example/> .
            <a> a t:C, [], "x" ; t:p _:cell1, (1 "b"@en-gb), 007, 1.50, true, "1"^^xsd:boolean, "x"^^xsd:integer, <#b> ; a t:D .
            @prefix t: <urn:third:> . <a> t:p "\\u0000\\"", t: .''')
        self.expect_one_graph("yamlx --dialect awkward.yaml a.yaml b.ttl b.ttl a.yaml", 35)

    def test_agree_on_nothing(self):
        self.expect_one_graph("yamlx --dialect d.yaml /dev/null", 0)

    def test_are_refused_when_cut_short(self):
        self.write("a.yaml", "services: [{replicas: 1}]\n---\nunknown: 1")
        turtle = self.run_shell("yamlx --dialect d.yaml a.yaml --to turtle", status=1).stdout
        self.assertIn("replicas", turtle)
        self.run_shell("serdi -i turtle -", turtle, status=1)
        with self.assertRaises(ValueError):
            json.loads(self.run_shell("yamlx --dialect d.yaml a.yaml --to jsonld", status=1).stdout)


FEATURES = r"""#%Dialect 1.0
dialect: Features
version: 1
external: {t: "http://t.example/"}
documents: {root: {encodes: Root, declares: {shared: Part}}}
annotationMappings: {Rank: {domain: t.Root, propertyTerm: t.rank, range: integer, maximum: 5}}
extensions: {rank: Rank}
nodeMappings:
  Root:
    classTerm: t.Root
    mapping:
      code: {range: string, pattern: '^\d[\w\s]*/\u00e9\.$'}
      ratio: {range: double, enum: [1, 2.5]}
      any: {enum: [a, 2, true]}
      pair: {range: string, allowMultiple: true, minItems: 2}
      order: {range: integer, allowMultiple: true, sorted: true, minimum: 0}
      parts: {range: Part, mapKey: name}
      either: {range: [Part, Twin], typeDiscriminatorName: is, typeDiscriminator: {part: Part, twin: Twin}}
      link: {range: Part, isLink: true}
      page: {range: link}
      both: {range: Both}
  Part: {classTerm: t.Part, mapping: {name: {range: string, mandatory: true}, size: {range: integer, maximum: 9}}}
  Twin: {classTerm: t.Twin, mapping: {name: {range: string}, size: {range: integer}}}
  Both: {allOf: [Twin, Flag]}
  Flag: {mapping: {on: {range: boolean, mandatory: true}}}
"""

FEATURE_CASES = [
    "{}", "code: 12/é.", "code: x/é.", "ratio: 1.0", "ratio: 2", "any: 2", "any: true", "any: b", "pair: [a, b]",
    "pair: [a]", "order: [2, 1]", "order: [2, -1]", "order: [x]", "parts: {a: {size: 9}}", "parts: {a: {size: 10}}",
    "{parts: {a: s}, shared: {s: {name: s}}}", "{parts: {a: s}, shared: {s: {}}}", "either: {is: twin, size: 10}",
    "either: {is: part, name: a, size: 10}", "link: http://t.example/elsewhere", "page: a.html", "(rank): 5", "(rank): 6",
    "both: {on: true, size: 1}", "both: {size: 1}", "both: {on: true, size: x}",
]

ARTICLE = {"code": "A0000000001", "label": "nut", "cost": 1.5, "units": 3, "listed": True, "since": "2020-02-29",
           "topics": ["a"], "vendor": {"firm": "f", "currency": "EUR"}, "packages": [{"form": "box", "pieces": 1}]}
CATALOG_CHANGES = [
    {}, {"remark": 12}, {"cost": 0}, {"units": 50000}, {"topics": []}, {"code": "B1"}, {"label": None}, {"cost": -0.01},
    {"cost": "cheap"}, {"units": 50001}, {"units": 1.5}, {"listed": "yes"}, {"since": "2021-02-29"}, {"vendor": None},
    {"vendor": {"firm": "f", "currency": "euro"}}, {"packages": [{"form": "jar"}]}, {"packages": [{"pieces": 0, "form": "bag"}]},
]
JENA = f"'{ROOT}/tests/support/jena'"


class Shapes(ToolTest):
    """Each case is a file, and so has IRIs of its own. One run of an engine then judges them all."""

    def expect_same_verdicts(self, dialect, cases):
        for number, case in enumerate(cases):
            self.write(f"case{number}.yaml", case)
        report = self.run_shell(f"validate --dialect '{dialect}' --report json case*.yaml", status=1).stdout
        invalid = {json.loads(line)["file"] for line in report.splitlines()}
        self.assertTrue(2 < len(invalid) < len(cases) - 2)
        self.run_shell(f"yamlx --dialect '{dialect}' --to ntriples case*.yaml > data.nt")

        self.run_shell(f"validate --dialect '{dialect}' --export shacl > shapes.ttl")
        report = self.run_shell(f"{JENA} shacl.shacl validate --shapes shapes.ttl --data data.nt").stdout
        self.assertEqual(set(re.findall(r"focusNode\s+<\S*/(case\d+.yaml)", report)), invalid)
        report = self.run_shell("validate --schema shapes.ttl --report shacl data.nt", status=1).stdout
        self.assertEqual(set(re.findall(r"focusNode <\S*/(case\d+.yaml)", report)), invalid)
        report = self.run_shell(f"validate --schema shapes.ttl --dialect '{dialect}' --report json --max-errors 0 case*.yaml", status=1).stdout
        by_shapes = [finding for finding in map(json.loads, report.splitlines()) if "shapes.ttl" in str(finding.get("notes"))]
        self.assertEqual({finding["file"] for finding in by_shapes}, invalid)

        self.run_shell(f"validate --dialect '{dialect}' --export shexc > shapes.shex")
        roots = [f"<{self.folder.as_uri()}/case{number}.yaml#/encodes>@START" for number in range(len(cases))]
        self.write("roots.smap", ",\n".join(roots))
        report = self.run_shell(f"{JENA} shex.shex validate --schema shapes.shex --map roots.smap --data data.nt").stdout
        self.assertEqual(set(re.findall(r"Focus = <\S*/(case\d+.yaml)#/encodes>, Status = nonconformant", report)), invalid)
        for data in ("--shape-map-file roots.smap data.nt", f"--dialect '{dialect}' case*.yaml"):
            report = self.run_shell(f"validate --schema shapes.shex --report shapemap {data}", status=1).stdout
            self.assertEqual(set(re.findall(r"(case\d+.yaml)#/encodes>@!", report)), invalid)

    def test_judge_catalogs_as_validate_does(self):
        cases = [json.dumps({"owner": "o", "articles": [ARTICLE, ARTICLE | change]}) for change in CATALOG_CHANGES]
        self.expect_same_verdicts(ROOT / "tests/bench/catalog.dialect.yaml", [*cases, "articles: []"])

    def test_judge_each_feature_as_validate_does(self):
        self.write("features.yaml", FEATURES)
        self.expect_same_verdicts("features.yaml", FEATURE_CASES)

    def test_say_what_they_leave_out(self):
        self.write("n.yaml", FEATURES.replace("range: integer, maximum: 9", "range: number, maximum: 9"))
        for form in ("shacl", "shexc"):
            self.assertIn("[not-exported]", self.run_shell(f"validate --dialect n.yaml --export {form}").stderr)
        self.write("n.yaml", FEATURES.replace("^", r"\b"))
        self.assertIn("pattern is left out", self.run_shell("validate --dialect n.yaml --export shexc").stderr)
