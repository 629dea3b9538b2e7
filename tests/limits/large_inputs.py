"""Inputs whose state would grow with their size if it were not budgeted. Each writes `count` lines of about 100 bytes."""
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

Lines = Iterator[str]
TEXT = "a text that makes each line about one hundred bytes long, as lines often are"

DIALECT = """#%Dialect 1.0
dialect: Large
version: 1
external: {x: "urn:x:"}
documents: {root: {encodes: Root, declares: {shared: Item}}}
nodeMappings:
  Root: {union: [List, Item], typeDiscriminatorName: kind, typeDiscriminator: {list: List, item: Item}}
  List: {mapping: {items: {propertyTerm: x.item, range: Item, allowMultiple: true}}}
  Item: {mapping: {text: {propertyTerm: x.text}, size: {propertyTerm: x.size, range: integer}}}
"""
WITH_DIALECT = {"d.yaml": DIALECT}
SH = "PREFIX sh: <http://www.w3.org/ns/shacl#> "
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"


@dataclass
class Case:
    label: str
    lines: Callable[[int], Lines]
    command: str
    status: int = 0
    files: dict[str, str] = field(default_factory=dict)
    growing_files: Callable[[int], dict[str, Lines]] = lambda count: {}  # which grow with the input

    def write(self, folder: Path, count: int) -> None:
        for name, text in self.files.items():
            (folder / name).write_text(text)
        for name, lines in ({"input": self.lines(count)} | self.growing_files(count)).items():
            (folder / name).parent.mkdir(exist_ok=True)
            with (folder / name).open("w") as file:
                file.writelines(lines)


def items(count: int, indent: str = "  ") -> Lines:
    return (f"{indent}- {{text: '{TEXT}', size: {n}}}\n" for n in range(count))


def entries(numbers: range, indent: str = "") -> Lines:
    return (f"{indent}key-of-this-entry-{n}: {TEXT}\n" for n in numbers)


def shuffled(count: int) -> Iterator[int]:
    large_prime = 2_147_483_647
    return (n * large_prime % count for n in range(count))


def anchored_node(count: int) -> Lines:
    return chain(["first: &list\n"], items(count), ["second: *list\nthird: *list\n"])


def anchors(count: int) -> Lines:
    return (f"- &anchor-number-{n} {TEXT} {n}\n" + (f"- *anchor-number-{n // 2}\n" if n % 10 == 0 else "") for n in range(count))


def loop(count: int) -> Lines:
    return chain(["--- @@vars\nall:\n"], items(count), ["---\n@@for(item, *all) {twice: [*item.size, *item.size]}\n"])


def merges(count: int) -> Lines:
    half = count // 2
    return chain(["<<: @@merge\n-\n"], entries(range(half), "  "), ["-\n"], entries(range(half - 9, count), "  "), entries(range(5, 9)))


def repeated_key(count: int) -> Lines:
    return chain(entries(range(count)), entries(range(7, 8)))


def late_identity(count: int) -> Lines:
    return chain(["items:\n"], items(count), ["$id: urn:list\nkind: list\n"])


def forward_references(count: int) -> Lines:
    declarations = (f"  name-{n}: {{text: '{TEXT}'}}\n" for n in range(count))
    return chain(["kind: list\nitems:\n"], (f"- name-{n}\n" for n in range(count)), ["shared:\n"], declarations)


def triples(count: int) -> Lines:
    node = "<https://example.org/a/folder/of/nodes/{}>"
    return (f"{node.format((n - 1) // 8 if n else 'root')} <urn:x:child> {node.format(n)} .\n" for n in shuffled(count))


def turtle_list(count: int) -> Lines:
    return chain(["<urn:a> <urn:x:items> (\n"], (f"[ <urn:x:text> '{TEXT}' ]\n" for _ in range(count)), [") .\n"])


def entries_of_a_map(count: int) -> dict[str, Lines]:
    return {"map": (f"<https://example.org/a/folder/of/nodes/{n}>@<urn:S>{',' if n else ''}\n" for n in reversed(range(count)))}


def keyed_instances(count: int) -> Lines:
    return chain(["Items:\n"], (f"- {{code: c{n}, text: '{TEXT[:48]}', NEXT_Item: {{Where: {{code: c{other}}}}}}}\n"
                                for n, other in enumerate(shuffled(count))))


def mistakes(count: int) -> Lines:
    return chain(["kind: list\nitems:\n"], (f"  - {{size: '{TEXT} {n}'}}\n" for n in range(count)))


def one_line(count: int) -> Lines:
    return chain(["["], (f'{{"text":"{TEXT}","size":{n}}},' for n in range(count)), ["null]"])


def lookups(count: int) -> Lines:
    third = count // 3
    paths = (f"- [*map.key-of-this-entry-{n}, *list.{n}.size]\n" for n in shuffled(third))
    return chain(["--- @@vars\nmap:\n"], entries(range(third), "  "), ["list:\n"], items(third), ["---\n"], paths)


def many_files_and_their_variables(count: int) -> dict[str, Lines]:
    files = {f"many/{n}.yaml": iter([f"a: *key-of-this-entry-{n}\n"]) for n in range(count // 1000)}
    return files | {"vars.yaml": entries(range(count))}


def misspelt_names(count: int) -> Lines:
    return (f"- {{text: '{TEXT}', home: Town{n}}}\n" for n in range(count))


def towns(count: int) -> dict[str, Lines]:
    names = (f"town{n}: City;\n" for n in range(count // 5000))
    return {"m.adl": chain(["City:;\n"], names, ["Person: { text: String; home -> City; }\n"])}


def dialects_for(count: int) -> int:
    return count // 20_000 + 1


def documents_with_headers(count: int) -> Lines:
    return (f"#%Large{n % dialects_for(count)} 1\n---\nkind: item\ntext: {TEXT}\n...\n" for n in range(count))


def many_dialects(count: int) -> dict[str, Lines]:
    return {f"dialects/{n}": iter([DIALECT.replace("Large", f"Large{n}")]) for n in range(dialects_for(count))}


def list_then(ending: str) -> Callable[[int], Lines]:
    return lambda count: chain(["items:\n"], items(count), [ending])


def manifests_in_a_list(count: int) -> Lines:
    manifests = (f"- {{apiVersion: v1, kind: Item, text: '{TEXT[:60]}', size: {n}}}\n" for n in range(count))
    return chain(["apiVersion: v1\nitems:\n"], manifests, ["kind: List\n"])


def union_of_lists(*types: str) -> dict[str, str]:
    branches = (f"{{properties: {{kind: {{const: {name}}}, items: {{items: {{properties: {{size: {{type: {name}}}}}}}}}}}}}" for name in types)
    return {"s.yaml": f"oneOf: [{', '.join(branches)}]"}


def documents_from_expressions(count: int) -> Lines:
    yield "--- @@vars\nitems:\n"
    yield from (f"  - {{size: {n}, text: {TEXT}}}\n" for n in range(count))
    yield "--- @@eval items | length\n"
    yield "--- @@inject @@for(item, *items) @@when(item.size is odd or loop.last)\n"
    yield "text: @@interpolate ${item.text | upper} after ${items[loop.index0 // 2].size}\n"


def patched_items(count: int) -> Lines:
    yield "@@patch(name)\n"
    for step in (1, 2):
        yield "- items:\n"
        yield from (f"  - {{name: n{n * step}, text{step}: {TEXT}}}\n" for n in range(count // 2))


CASES = [
    Case("an anchored node, used twice", anchored_node, "yamlx --to json"),
    Case("an anchor on each line", anchors, "yamlx --to json"),
    Case("a loop over `@@vars`", loop, "yamlx"),
    Case("documents from a loop with expressions", documents_from_expressions, "yamlx"),
    Case("`@@patch` by a key", patched_items, "yamlx"),
    Case("`--where` on one large document", anchored_node, "yamlx --style block --where 'second | length > 1'"),
    Case("`--no-aliases` and `<<`", merges, "yamlx --no-aliases"),
    Case("`--select` of each entry, checked", lambda count: entries(range(count)), "validate --select '/*' --schema s.json", 0, {"s.json": '{"type": "string"}'}),
    Case("`--split-to` 1000 files", lambda count: items(count, ""), "yamlx --select '/*' --split-to 'out/${size % 1000}'"),
    Case("`@@merge` under `<<`", merges, "yamlx --to json"),
    Case("one mapping with a late repeat", repeated_key, "yamlx --to json", 1),
    Case("`$id` and discriminator last", late_identity, "yamlx --to ntriples --base urn:d --dialect d.yaml", 0, WITH_DIALECT),
    Case("forward references", forward_references, "yamlx --to ntriples --base urn:d --dialect d.yaml", 0, WITH_DIALECT),
    Case("shuffled N-Triples under ShEx", triples, "validate --from ntriples --schema s.shex --report shapemap", 0,
         {"s.shex": "start = @<S> <S> { <urn:x:child> @<S> {0,8} }"}),
    Case("RDF: a shape map with an entry for each node", triples, "validate --from ntriples --schema s.shex --shape-map-file map", 0,
         {"s.shex": "<urn:S> { <urn:x:child> IRI {0,8} }"}, entries_of_a_map),
    Case("RDF: shuffled N-Triples under recursive SHACL", triples, "validate --from ntriples --schema s.ttl", 0,
         {"s.ttl": SH + "<S> sh:targetObjectsOf <urn:x:child> ; sh:property [ sh:path <urn:x:child> ; sh:node <S> ] ."}),
    Case("RDF: a long list under a SHACL path", turtle_list, "validate --from turtle --schema s.ttl", 0,
         {"s.ttl": SH + f"<S> sh:targetNode <urn:a> ; sh:path (<urn:x:items> [ sh:zeroOrMorePath <{RDF}rest> ] <{RDF}first>) ; sh:nodeKind sh:BlankNode ."}),
    Case("RDF: a long list to JSON-LD", turtle_list, "yamlx --from turtle --to jsonld"),
    Case("Yammm keys and associations", keyed_instances, "validate --schema m.yammm", 0,
         {"m.yammm": 'schema "m" type Item { code String primary text String --> NEXT Item }'}),
    Case("Yammm invariants that read targets", keyed_instances, "validate --schema m.yammm", 0,
         {"m.yammm": 'schema "m" type Item { code String primary text String --> NEXT Item ! "m" NEXT.text == text }'}),
    Case("look-ups by path and index", lookups, "yamlx"),
    Case("`--vars` for a file per 1000 keys", lambda count: iter(["a: 1"]), "yamlx --vars vars.yaml many",
         growing_files=many_files_and_their_variables),
    Case("misspelt names, from a growing model", misspelt_names, "validate --schema m.adl --type Person", 1, growing_files=towns),
    Case("a dialect per 20,000 documents", documents_with_headers, "validate $(printf ' --dialect %s' dialects/*)",
         growing_files=many_dialects),
    Case("JSON Schema: `uniqueItems`", list_then(""), "validate --schema s.yaml", 0, {"s.yaml": "properties: {items: {uniqueItems: true}}"}),
    Case("JSON Schema: `oneOf`, discriminator last", list_then("kind: integer\n"), "validate --schema s.yaml", 0,
         union_of_lists("string", "boolean", "integer")),
    Case("JSON Schema: `$schema` last", list_then("$schema: s.yaml\n"), "validate", 0, union_of_lists("integer")),
    Case("JSON Schema: Kubernetes's `List`, kind last", manifests_in_a_list, "validate --kubernetes .", 0,
         {"item-v1.json": '{"required": ["size"]}'}),
    Case("a finding on each line", mistakes, "validate --dialect d.yaml --max-errors 0", 1, WITH_DIALECT),
    Case("JSON on one line", one_line, "yamlx --from json --to json"),
]
