"""What the benchmark runs. Commands run in a folder that has the workload as `input`."""
import shlex
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Job:
    label: str
    command: str
    did_the_work: str  # a command that fails otherwise; {} stands for the job's own
    peer: str = ""  # a command that fails unless it is installed; empty for a job of ours


@dataclass
class Workload:
    name: str
    count: int
    jobs: list[Job]  # the first is the yardstick
    make: str = "make_workload {name} {count} > input"
    needs: str = ""  # likewise
    measured_bytes: str = "cat input"
    is_tiny: bool = False
    grows: bool = True


def beside(name: str) -> str:
    return shlex.quote(str(Path(__file__).resolve().parent / name))


def same_output(left: str, right: str) -> str:
    return f'a=$({left} | cksum) && b=$({right} | cksum) && [ "$a" = "$b" ]'


def finds(code: str) -> str:
    """The job must end with status 1, and with a finding of this code."""
    return f"{{ {{}} > report; [ $? = 1 ]; }} && grep -q ' \\[{code}\\]$' report"


def refuses(change: str, verdict: str) -> str:
    """The job must accept the input, and give the verdict on a mistake that sed makes in its last lines."""
    spoil = f"tail -n 12 sound | sed '{change}' | cat <(head -n -12 sound) - > input"
    return f"{{}} && mv input sound && {spoil} && {verdict} && mv sound input"


EVENTS = "libyaml_events < input"
LIBYAML = Job("libyaml, events", EVENTS, "{}", "true")
PARSE = Job("`yamlx --raw --to none --jobs 1`", "yamlx --raw --to none --jobs 1 input",
            same_output(EVENTS, "yamlx --raw --to events input | wc -l"))
CONVERSIONS = [
    LIBYAML,
    Job("libfyaml, events", "fy-tool --testsuite --null-output - < input", same_output(EVENTS, "fy-tool --testsuite - < input | wc -l"), "type fy-tool"),
    PARSE,
    Job("`yamlx`", "yamlx input", "{} | cmp - input"),
    Job("`yamlx --to json`", "yamlx --to json input", "{} | tail -c 2 | grep '}'"),
]
WRONG_FORM = "s/box\\|bag\\|crate\\|tube/sack/"
BAD_FORM = refuses(WRONG_FORM, finds("enum"))
CATALOG = f"--dialect {beside('catalog.dialect.yaml')}"
SHACL = f"--schema {beside('catalog.shacl.ttl')}"
JSON_SCHEMA = f"--schema {beside('catalog.schema.json')} --formats assert"


def validation(label: str, options: str, did_the_work: str = BAD_FORM) -> Job:
    return Job(label, f"validate {options} input", did_the_work)


def sourcemeta(schema: str, file: str, change: str = WRONG_FORM) -> Job:
    # With --fast, it gives the verdict without a place.
    finds_it = "{ ! {} > report 2>&1; } && grep -q 'Schema validation failure' report"
    return Job("Sourcemeta's `jsonschema --fast`", f"jsonschema validate --fast {schema} {file}", refuses(change, finds_it),
               "jsonschema help | grep -i sourcemeta")


def to_rdf(syntax: str, dialect: str) -> Job:
    articles = same_output("grep -c ' code: ' input", "{} | grep -c '\"A[0-9]\\+\"'")
    return Job(f"`yamlx --to {syntax}`", f"yamlx --to {syntax} {dialect} input", articles)


def catalog() -> Workload:
    return Workload("catalog", 250_000, [
        *CONVERSIONS,
        sourcemeta(beside("catalog.schema.json"), "input.yaml"),
        validation("`validate --schema` (JSON Schema)", JSON_SCHEMA),
        validation("`validate --dialect`", CATALOG),
        validation("`validate --dialect --jobs 1`", f"{CATALOG} --jobs 1"),
        validation("`validate --dialect --schema` (ShEx)", f"{CATALOG} --schema {beside('catalog.shex')}", refuses(WRONG_FORM, finds("node-constraint"))),
        validation("`validate --dialect --schema` (SHACL)", f"{CATALOG} {SHACL}", refuses(WRONG_FORM, finds("enum") + " && grep -q 'shacl.ttl.*required here' report")),
        validation("`validate --schema` (ADL)", f"--schema {beside('catalog.adl')} --type Inventory", refuses(WRONG_FORM, finds("unresolved-reference"))),
        *(to_rdf(syntax, CATALOG) for syntax in ("ntriples", "turtle", "jsonld")),
    ], "make_workload catalog {count} > input && ln -sf input input.yaml")


def catalog_json() -> Workload:
    # A line for each record, so that a mistake can be made in the last ones.
    return Workload("catalog-json", 250_000, [
        LIBYAML,
        sourcemeta(beside("catalog.schema.json"), "input.json"),
        validation("`validate --schema` (JSON Schema)", f"{JSON_SCHEMA} --from json"),
    ], """make_workload catalog {count} | yamlx --to json | sed 's/{{"code"/\\n&/g' > input && ln -sf input input.json""")


def records() -> Workload:
    select = "yamlx --to json --select '/articles/*' --where 'listed and units > 4500'"
    jq = "jq -cn --stream 'fromstream(2 | truncate_stream(inputs | select(.[0][0] == \"articles\"))) | select(.listed and .units > 4500)' input.json"
    # The writers differ in how they spell a number such as 1.50.
    wanted = "awk '/ code: /{c = $3} / units: /{u = $2} / listed: true/ && u > 4500 {print c}' input"
    gives_them = same_output(wanted, "{} | cut -d '\"' -f 4")
    return Workload("records", 250_000, [
        LIBYAML,
        Job("`jq --stream`, on the same as JSON", jq, gives_them, "type jq"),
        Job("`yamlx --select --where --to json`", f"{select} input", gives_them),
        Job("the same after `gzip -dc \\|`", f'sh -c "gzip -dc input.gz | {select}"', gives_them),
        Job("the same on the gzip file", f"{select} input.gz", gives_them),
        Job("the same on the zstd file", f"{select} input.zst", gives_them),
    ], "make_workload catalog {count} > input && yamlx --to json input > input.json && gzip -kf input && zstd -qf input")


def large_schema() -> Workload:
    return Workload("large-schema", 400, [
        sourcemeta("schema.json", "input.yaml", "s/size: 1/size: x/"),
        validation("`validate --schema`", "--schema schema.json", refuses("s/size: 1/size: x/", finds("wrong-type"))),
    ], f"{sys.executable} {beside('large_schema.py')} {{count}} && ln -sf input input.yaml",
        measured_bytes="cat schema.json", is_tiny=True, grows=False)


def catalog_as_rdf(syntax: str, name: str, peers: list[Job]) -> Workload:
    second_owner = refuses('$a <urn:catalog#/encodes> <https://example.org/inventory/owner> "a second" .', finds("cardinality"))
    count_triples = "serdi -i turtle - | wc -l"
    return Workload(f"catalog-{syntax}", 25_000, [
        Job("`serdi`, copying it", f"serdi -o {syntax} {name}", same_output(f"< input {count_triples}", f"{{}} | {count_triples}"), "type serdi"),
        *peers,
        validation("`validate --schema` (ShEx)", f"--schema {beside('catalog.shex')} --shape-map-file root.smap --from {syntax}", second_owner),
        validation("`validate --schema` (SHACL)", f"{SHACL} --from {syntax}", second_owner),
        Job(f"`yamlx --to {syntax}`", f"yamlx --to {syntax} {name}", same_output(f"serdi {name}", f"{{}} | serdi -i {syntax} -")),
    ], f"make_workload catalog {{count}} | yamlx --to {syntax} --base urn:catalog {CATALOG} > input"
       f" && ln -sf input {name} && echo '<urn:catalog#/encodes>@START' > root.smap")


def catalog_ntriples() -> Workload:
    jena = beside("../support/jena")
    shex = f"{jena} shex.shex validate --schema {beside('catalog.shex')} --map root.smap --data input.nt"
    shacl = f"{jena} shacl.shacl validate --shapes {beside('catalog.shacl.ttl')} --data input.nt"
    return catalog_as_rdf("ntriples", "input.nt", [
        Job("Jena's ShEx", shex, "{} | grep '= conformant'", "ls /usr/share/java/jena-shex.jar"),
        Job("Jena's SHACL", shacl, "{} | grep 'conforms *true'", "ls /usr/share/java/jena-shacl.jar")])


def many_files() -> Workload:
    finds_the_last = f"{{}} && echo 'x: 1' >> files/zz.yaml && {finds('unknown-key')} && rm files/zz.yaml"
    return Workload("10,000 files", 10_000, [
        Job("`validate --dialect --jobs 1`", f"validate {CATALOG} --jobs 1 files", finds_the_last, "true"),
        Job("`validate --dialect`", f"validate {CATALOG} files", finds_the_last),
    ], "make_workload catalog 5 > input && mkdir -p files && for n in $(seq {count}); do echo \"$(< input)\" > files/$n.yaml; done",
        measured_bytes="cat files/*", grows=False)


def adl_model(count: int) -> Workload:
    has_all = f'{{}} && [ "$(yamlx --from adl input | grep -c "^  Super: ")" = "$(($(wc -l < input) - 1))" ]'
    return Workload("adl-model", count, [validation("`validate --check-schema`", "--check-schema --schema-format adl", has_all)])


def workloads() -> list[Workload]:
    unions = f"--dialect {beside('unions.dialect.yaml')}"
    return [
        catalog(),
        catalog_json(),
        large_schema(),
        records(),
        Workload("manifests", 150_000, CONVERSIONS),
        catalog_ntriples(),
        catalog_as_rdf("turtle", "input.ttl", []),
        Workload("template", 500_000, [
            Job("`j2`, on the same as Jinja", "j2 template.j2", "{}", "true"),
            Job("`yamlx`, with `@@concat`", "yamlx input", same_output("j2 template.j2", "{}")),
            Job("`yamlx`, with `@@interpolate`", "yamlx other", same_output("j2 template.j2", "{}")),
        ], "make_workload template {count} > input && make_workload template-interpolate {count} > other && make_workload template-jinja {count} > template.j2", "type j2", "yamlx input"),
        Workload("expressions", 500_000, [
            Job("`j2`, on the same as Jinja", "j2 template.j2", "{}", "true"),
            Job("`yamlx`", "yamlx --max-expansion 1000000000 input", same_output("j2 template.j2", "{}")),
        ], "make_workload expressions {count} > input && make_workload expressions-jinja {count} > template.j2", "type j2", "yamlx input"),
        Workload("unions", 250_000, [LIBYAML, validation("`validate --dialect`", unions), to_rdf("ntriples", unions)]),
        Workload("orders", 280_000, [LIBYAML, validation("`validate --schema` (Yammm)", f"--schema {beside('orders.yammm')}", refuses("s/code: C/code: D/", finds("unresolved-reference")))]),
        adl_model(10_000),
        many_files(),
        Workload("config", 2, [Job("an empty C++ program", "empty", "{}", "true"), validation("`validate --dialect`", CATALOG)],
                 "make_workload catalog {count} > input", is_tiny=True, grows=False),
        *(Workload(name, count, [LIBYAML, PARSE]) for name, count in [("prose", 25_000), ("deep", 10_000), ("flow", 400_000), ("non-latin", 200_000)]),
        Workload("json", 125_000, [LIBYAML, PARSE], "make_workload catalog {count} | yamlx --to json > input"),
        Workload("crlf", 125_000, [LIBYAML, PARSE], "make_workload catalog {count} | sed 's/$/\\r/' > input"),
        Workload("ansible", 50_000_000, [LIBYAML, PARSE], f"{sys.executable} {beside('join_ansible.py')} {{count}} > input",
                 "ls /usr/lib/python3/dist-packages/ansible_collections"),
    ]
