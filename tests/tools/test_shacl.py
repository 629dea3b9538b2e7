"""SHACL as a user runs it, and its results beside Jena's and beside the rule for recursion."""
import os
import random
from collections import Counter

import rdflib
from rdflib import SH

from support import ROOT, ToolTest

rdflib.NORMALIZE_LITERALS = False

SEED = int(os.environ.get("YAMLX_SEED", 21))
PREFIXES = """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix : <urn:x:> .
"""
# No two are equal in value, since Jena's graphs then take them for one term.
LITERALS = ["1", "2", "30", "2.5", '"-4"^^xsd:double', "true", '"a"', '"abc"', '"a"@en', '"b"@en', '"c"@de-ch',
            '"x"^^xsd:integer', '"2020-01-01"^^xsd:date', '"2021-06-30"^^xsd:date',
            '"2020-01-01T10:00:00Z"^^xsd:dateTime']
BOUNDS = ["2", "2.5", '"2020-06-01"^^xsd:date', '"ab"']


class Case:
    """Random shapes and data, in a namespace of their own. A shape uses only later ones, as Jena needs."""

    SHAPES = 5

    def __init__(self, dice, number):
        self.dice = dice
        self.prefix = f"@prefix : <urn:case{number}:> .\n"

    def name(self, letter, count=3):
        return f":{letter}{self.dice.randrange(count)}"

    def term(self):
        return self.dice.choice(LITERALS) if self.dice.random() < 0.45 else self.name("n", 5)

    def data(self):
        triples = [f"{self.name('n', 5)} {self.name('p')} {self.term()} ." for _ in range(14)]
        triples += [f"{self.name('n', 5)} a {self.name('C')} ." for _ in range(4)]
        triples += [f"{self.name('C')} rdfs:subClassOf {self.name('C')} ." for _ in range(self.dice.randrange(3))]
        return self.prefix + "\n".join(triples) + "\n"

    def path(self, depth=2):
        if depth == 0 or self.dice.random() < 0.65:
            return self.name("p")
        first, second = self.path(depth - 1), self.path(depth - 1)
        return self.dice.choice([f"({first} {second})", f"[ sh:alternativePath ({first} {second}) ]", *(
            f"[ sh:{kind}Path {first} ]" for kind in ("inverse", "zeroOrMore", "oneOrMore", "zeroOrOne"))])

    def constraints(self, level, has_path, may_nest=False):
        dice = self.dice
        pool = [f"sh:class {self.name('C')}", "sh:datatype xsd:" + dice.choice(["integer", "string", "date"]),
                "sh:nodeKind sh:" + dice.choice(["IRI", "Literal", "BlankNodeOrLiteral"]),
                f"sh:{dice.choice(['min', 'max'])}{dice.choice(['In', 'Ex'])}clusive {dice.choice(BOUNDS)}",
                f"sh:{dice.choice(['min', 'max'])}Length 2", 'sh:pattern "^a|1$"', 'sh:languageIn ("de" "fr")',
                f"sh:in ({self.term()} {self.term()} {self.term()})", f"sh:hasValue {self.term()}",
                f"sh:equals {self.name('p')}", f"sh:disjoint {self.name('p')}"]
        if has_path:
            pool += [f"sh:minCount {dice.randrange(3)}", f"sh:maxCount {dice.randrange(3)}", "sh:uniqueLang true"]
        else:
            pool += [f"sh:closed true ; sh:ignoredProperties ({self.name('p')})"]
        if level + 1 < self.SHAPES:
            first, second = (f":S{dice.randrange(level + 1, self.SHAPES)}" for _ in range(2))
            pool += [f"sh:node {first}", f"sh:not {first}", *(f"sh:{logic} ({first} :P{level + 1}a)" for logic in (
                "and", "or", "xone"))]
            if has_path:
                pool += 2 * [f"sh:qualifiedValueShape {second} ; sh:qualified{dice.choice(['Min', 'Max'])}Count 1 ; "
                             f"sh:qualifiedValueShapesDisjoint {dice.choice(['true', 'false'])}"]
            # If such a shape is a member of sh:or or the like, Jena applies the nested one to the focus node too.
            pool += may_nest * [f"sh:property :P{level + 1}b"]
        severity = ["sh:severity sh:Warning"] if dice.random() < 0.2 else []
        return sorted(set(dice.sample(pool, dice.randrange(2) + has_path))) + severity

    def shapes(self):
        text = self.prefix
        for level in range(self.SHAPES):
            target = self.dice.choice([f"sh:targetClass {self.name('C')}", f"sh:targetNode {self.term()}",
                                       f"sh:targetSubjectsOf {self.name('p')}", f"sh:targetObjectsOf {self.name('p')}"])
            parts = [target, *self.constraints(level, False), f"sh:property :P{level}a, :P{level}b"]
            text += f":S{level} {' ; '.join(parts)} .\n"
            for letter in "ab":
                parts = [f"sh:path {self.path()}", *self.constraints(level, True, letter == "b")]
                text += f":P{level}{letter} {' ; '.join(parts)} .\n"
        return text


def results_of(report):
    graph = rdflib.Graph().parse(data=report, format="turtle")

    def shown(result, predicate):
        term = graph.value(result, predicate)
        return "" if term is None else "[]" if isinstance(term, rdflib.BNode) else term.n3()

    parts = (SH.sourceShape, SH.focusNode, SH.resultPath, SH.value, SH.sourceConstraintComponent, SH.resultSeverity)
    return Counter(tuple(shown(result, part) for part in parts) for result in graph.objects(None, SH.result))


class Results(ToolTest):
    def ours(self, status=1):
        command = "validate --schema shapes.ttl --max-errors 0 data.ttl"
        self.run_shell(command, status=status)
        return results_of(self.run_shell(command + " --report shacl", status=status).stdout)

    def test_are_those_of_jena_on_random_shapes_and_graphs(self):
        dice = random.Random(SEED)
        cases = [Case(dice, number) for number in range(200)]
        self.write("shapes.ttl", PREFIXES + "".join(case.shapes() for case in cases))
        self.write("data.ttl", PREFIXES + "".join(case.data() for case in cases))
        jena = f"'{ROOT}/tests/support/jena' shacl.shacl validate --shapes shapes.ttl --data data.ttl"
        found, expected = self.ours(), results_of(self.run_shell(jena).stdout)
        self.assertEqual((sorted(found - expected)[:9], sorted(expected - found)[:9]), ([], []))
        self.assertGreater(found.total(), 3000)
        self.assertGreaterEqual(len({result[4] for result in found}), 25)

    def test_take_a_node_that_is_met_again_to_conform(self):
        dice = random.Random(SEED)
        graphs = [{node: (dice.random() < 0.8, dice.sample(range(5), dice.randrange(3))) for node in range(5)}
                  for _ in range(150)]
        self.write("data.ttl", PREFIXES + "".join(
            f":g{number}n{node} a :C {'; :ok 1' * is_ok} {''.join(f'; :p :g{number}n{other}' for other in others)} .\n"
            for number, graph in enumerate(graphs) for node, (is_ok, others) in graph.items()))
        for component, wanted in (("node", True), ("not", False)):
            def faults(graph, node, trail):
                is_ok, others = graph[node]
                return [None] * (not is_ok) + [
                    other for other in others
                    if (other in trail or not faults(graph, other, trail | {other})) != wanted]

            self.write("shapes.ttl", PREFIXES + ":S sh:targetClass :C ; sh:property [ sh:path :ok ; sh:minCount 1 ], "
                                                f"[ sh:path :p ; sh:{component} :S ] .")
            expected = [(f"<urn:x:g{number}n{node}>", "" if other is None else f"<urn:x:g{number}n{other}>")
                        for number, graph in enumerate(graphs) for node in graph
                        for other in faults(graph, node, {node})]
            found = [(result[1], result[3]) for result in self.ours().elements()]
            self.assertEqual(sorted(found), sorted(expected), component)

    def test_have_the_path_and_the_messages_of_their_shape(self):
        self.write("shapes.ttl", PREFIXES + ':S sh:targetNode :n ; sh:path (:p [ sh:inversePath :q ]) ; '
                                            'sh:minCount 1 ; sh:severity sh:Info ; sh:message "\\"a\\""@en, "b"@de .')
        report = self.run_shell("validate --schema shapes.ttl --report shacl --from turtle").stdout
        graph = rdflib.Graph().parse(data=report, format="turtle")
        [result] = graph.objects(None, SH.result)
        self.assertEqual({str(text) for text in graph.objects(result, SH.resultMessage)}, {'"a"', "b"})
        first, second = rdflib.collection.Collection(graph, graph.value(result, SH.resultPath))
        self.assertEqual((str(first), str(graph.value(second, SH.inversePath))), ("urn:x:p", "urn:x:q"))
        self.assertEqual(graph.value(result, SH.resultSeverity), SH.Info)
        self.assertIn("sh:conforms false", report)


class Files(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("s.ttl", PREFIXES + ":S sh:targetSubjectsOf :knows ; sh:path (:knows :name) ; sh:minCount 1 .")
        self.write("s.shex", "start = { <urn:x:knows> { <urn:x:name> . } }")

    def test_are_one_graph_on_request(self):
        self.write("data/a.ttl", PREFIXES + ":a :knows <urn:doc#/encodes> . :b :knows :c .")
        self.write("data/b.nq", '<urn:x:c> <urn:x:name> "c" <urn:g> .')
        self.write("data/c.yaml", "{name: root, knows: {name: inner}}")
        for schema in ("s.ttl", "s.shex"):
            command = f"validate --schema {schema} --vocab urn:x: --base urn:doc data"
            self.assertIn("data/a.ttl:3:", self.run_shell(command, status=1).stdout)
            self.assertEqual(self.run_shell(command + " --one-graph").stdout, "")
        self.run_shell("validate --dialect d.yaml --one-graph data", status=2)

    def test_share_no_blank_node(self):
        self.write("a.ttl", PREFIXES + ":a :knows _:b, [] .")
        self.write("b.ttl", PREFIXES + "_:b :name 1 . [] :name 2 .")
        self.run_shell("validate --schema s.ttl --one-graph a.ttl b.ttl", status=1)
        labels = self.run_shell("yamlx --to ntriples a.ttl b.ttl | grep -o '_:[^ ]*'").stdout.split()
        self.assertEqual(len(set(labels)), 4)

    def test_tell_their_language_by_their_vocabulary(self):
        self.write("shapes", self.read("s.ttl"))
        self.write("long.ttl", "# a licence\n" * 2000 + self.read("s.ttl"))
        self.write("data/a.trig", PREFIXES + "{ :a :knows :b }")
        self.run_shell("yamlx --to ntriples s.ttl | gzip > s.nt.gz")
        for schema in ("shapes", "long.ttl", "s.nt.gz"):
            self.assertIn("[cardinality]", self.run_shell(f"validate --schema {schema} data", status=1).stdout)
        self.assertIn("[cardinality]", self.run_shell("validate --schema - data/a.trig < s.ttl", status=1).stdout)
        self.run_shell("validate --check-schema s.ttl shapes")

    def test_in_rdf_are_never_read_as_yaml(self):
        for name, text, syntax in (("a.rdf", "", "RDF/XML"), ("a.xml", '<rdf:RDF xmlns:rdf="x">', "RDF/XML"),
                                   ("a.jsonld", "{}", "JSON-LD"), ("a.json", '[{"@id": "a"}]', "JSON-LD")):
            self.write(name, text)
            self.assertIn(syntax, self.run_shell(f"validate --schema s.ttl --vocab urn:x: {name}", status=2).stderr)
        self.run_shell("validate --schema s.ttl --vocab urn:x: --from json a.jsonld")
        for text in ("# c\nPREFIX : <urn:x:>", "<urn:a> <urn:p> 1 .", "_:a <urn:p> 1 .", "@base <a> ."):
            self.assertIn("--from turtle", self.run_shell("validate --schema s.ttl --vocab urn:x:", text, 1).stdout)
        for text in ("prefix: <a>", "base: <a>", "<<: {a: 1}", "<a>: <b>", "a: {'@id': b}"):
            self.run_shell("validate --schema s.ttl --vocab urn:x:", text)

    def test_with_a_late_subclass_need_the_whole_graph(self):
        self.write("s.ttl", PREFIXES + ":S sh:targetSubjectsOf rdfs:label .")
        command = "validate --schema s.ttl --vocab 'http://www.w3.org/2000/01/rdf-schema#'"
        self.run_shell(command, "subClassOf: {}\n---\nlabel: a")
        self.assertIn("--whole-graph", self.run_shell(command, "label: a\n---\nsubClassOf: {}", 2).stderr)
        self.run_shell(command + " --whole-graph", "label: a\n---\nsubClassOf: {}")

    def test_have_the_targets_in_their_lists_checked(self):
        self.write("d.yaml", """#%Dialect 1.0
dialect: Lists
version: 1
external: {x: "urn:x:"}
documents: {root: {encodes: Root}}
nodeMappings:
  Root: {mapping: {groups: {propertyTerm: x.group, range: Group, allowMultiple: true}}}
  Group: {mapping: {items: {propertyTerm: x.item, range: Item, allowMultiple: true, sorted: true}}}
  Item: {mapping: {size: {propertyTerm: x.size, range: integer}}}
""")
        self.write("s.ttl", PREFIXES + ":S sh:targetSubjectsOf :size ; sh:path :size ; sh:maxInclusive 1 .")
        self.write("a.yaml", "groups:\n" + "- items: [{size: 1}]\n" * 30000 + "- items: [{size: 2}]\n")
        report = self.run_shell("validate --dialect d.yaml --schema s.ttl a.yaml", status=1).stdout
        self.assertIn("/groups/30000/items/0/size: expected at most 1", report)

    def test_of_any_size_stream_through_their_dialect(self):
        bench = ROOT / "tests/bench"
        self.run_shell("make_workload catalog 30000 > a.yaml")
        self.run_shell(f"command time -f %M -o peak validate --dialect '{bench}/catalog.dialect.yaml' "
                       f"--schema '{bench}/catalog.shacl.ttl' a.yaml")
        self.expect_peak_below(32 << 20)
