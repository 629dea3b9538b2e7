"""Each language's patterns beside the engine that its users know, on generated patterns and texts."""
import json
import os
import random
import re
import tempfile

from elementpath.regex import RegexError, translate_pattern
from support import ToolTest

SEED = int(os.environ.get("YAMLX_SEED", 1))
PATTERNS = int(os.environ.get("YAMLX_PATTERNS", 400))

GO = """package main
import ("encoding/json"; "os"; "regexp")
func main() {
    var in [2][]string
    json.NewDecoder(os.Stdin).Decode(&in)
    out := make([][]bool, len(in[0]))
    for i, pattern := range in[0] {
        if compiled, err := regexp.Compile(pattern); err == nil {
            for _, text := range in[1] { out[i] = append(out[i], compiled.MatchString(text)) }
        }
    }
    json.NewEncoder(os.Stdout).Encode(out)
}
"""

JAVASCRIPT = """const [patterns, texts] = JSON.parse(require("fs").readFileSync(0));
console.log(JSON.stringify(patterns.map(pattern => {
    try { return texts.map(text => new RegExp(pattern).test(text)) } catch { return null }
})));
"""

SHARED_ATOMS = r"a b K 1 é - _ . \. \d \D \w \W \s \S \n \t".split()
SHARED_MEMBERS = r"a b a-k A-Z 0-9 é . _ \d \D \w \W \s \S \n \- \]".split()
REPEATS = ["", "", "", "*", "+", "?", "{2}", "{1,3}", "{2,}", "+?"]


class Generator:
    def __init__(self, atoms, members, groups=("(", "(?:"), flags=("",), subtracts=False):
        self.random = random.Random(SEED)
        self.atoms, self.members, self.groups, self.flags = atoms, members, groups, flags
        self.subtracts = subtracts

    def some(self, choices, least, most):
        return "".join(self.random.choices(choices, k=self.random.randint(least, most)))

    def character_class(self):
        subtracted = "-" + self.character_class() if self.subtracts and self.random.random() < 0.2 else ""
        return "[" + self.some("^", 0, 1) + self.some(self.members, 1, 3) + subtracted + "]"

    def piece(self, depth):
        kind = self.random.random()
        if kind < 0.15 and depth < 2:
            branches = "|".join(self.sequence(depth + 1) for _ in range(self.random.randint(1, 2)))
            return self.random.choice(self.groups) + branches + ")" + self.random.choice(REPEATS)
        return (self.character_class() if kind < 0.6 else self.random.choice(self.atoms)) + self.random.choice(REPEATS)

    def sequence(self, depth):
        return "".join(self.piece(depth) for _ in range(self.random.randint(1, 2)))

    def patterns(self):
        return [self.random.choice(self.flags) + self.some("^", 0, 1) + self.sequence(0) + self.some("$", 0, 1)
                for _ in range(PATTERNS)]

    def texts(self, alphabet):
        return ["", *alphabet, *(self.some(alphabet, 2, 4) for _ in range(30))]


class Patterns(ToolTest):
    def ask(self, command, patterns, texts):
        """The verdicts of a peer for each pattern that it accepts."""
        verdicts = json.loads(self.run_shell(command, json.dumps([patterns, texts])).stdout)
        return {pattern: found for pattern, found in zip(patterns, verdicts) if found is not None}

    def expect_verdicts(self, options, document, expected, texts, code="pattern"):
        """The data has a node for each text, with the text under the key "pN" for the Nth pattern."""
        self.assertGreater(len(expected), PATTERNS / 2)
        nodes = [{f"p{number}": text for number in range(len(expected))} for text in texts]
        self.write("data.json", json.dumps(document(nodes)))
        report = self.run_shell(f"validate {options} --report json --max-errors 0 data.json", status=1).stdout
        findings = [json.loads(line) for line in report.splitlines()]
        refused = {tuple(map(int, re.search(r"(\d+)/p(\d+)$", finding["path"]).groups()))
                   for finding in findings if finding["code"] == code}
        wrong = [(pattern, text, found[index]) for number, (pattern, found) in enumerate(expected.items())
                 for index, text in enumerate(texts) if found[index] == ((index, number) in refused)]
        self.assertEqual(wrong[:5], [])

    def write_dialect(self, name, patterns):
        properties = {f"p{number}": {"range": "string", "propertyTerm": f"x.p{number}"}
                      | ({} if pattern is None else {"pattern": pattern}) for number, pattern in enumerate(patterns)}
        self.write(name, json.dumps({
            "$type": "Dialect 1.0", "dialect": "D", "version": "1", "external": {"x": "urn:x:"},
            "documents": {"root": {"encodes": "Root"}},
            "nodeMappings": {"Root": {"mapping": {"all": {"range": "N", "allowMultiple": True}}},
                             "N": {"mapping": properties}}}))

    def test_of_yammm_are_those_of_go(self):
        named = r"\p{Han} \P{Lu} \p{Lu} \pL \p{Greek} \p{^Ll} \x{3001} \x41 \012 \v".split()
        generator = Generator(SHARED_ATOMS + named + r"\b \B ^ $ \A \z { \Qa.\E {,2} {01}".split(),
                              SHARED_MEMBERS + named + "- - ^ [ [:upper:] [:^alpha:] [:punct:] [:space:]".split(),
                              ("(", "(?:", "(?i:", "(?-i:", "(?s:", "(?P<n>"), ("", "", "", "(?i)", "(?m)", "(?s)"))
        texts = generator.texts("abkAK\u212a1_-.^[{ \n\r\t\véÉĸ中\u3001Ωµ")
        self.write("peer.go", GO)
        cache = os.path.join(tempfile.gettempdir(), "yamlx-go-cache")
        expected = self.ask(f"GOCACHE={cache} GOPROXY=off go run peer.go", generator.patterns(), texts)
        properties = " ".join(f"p{number} Pattern[{json.dumps(pattern, ensure_ascii=False)}]"
                              for number, pattern in enumerate(expected))
        self.write("m.yammm", f'schema "m" type Node {{ key Integer primary {properties} }}')
        self.expect_verdicts("--schema m.yammm",
                             lambda nodes: {"Nodes": [node | {"key": key} for key, node in enumerate(nodes)]},
                             expected, texts)

    def test_of_dialects_are_those_of_javascript_also_when_exported(self):
        escapes = r"\u00e9 \x41 \/ \cJ".split()
        generator = Generator(SHARED_ATOMS + escapes + ["/", "}", "]"], SHARED_MEMBERS + escapes + list("--/&$"),
                              ("(", "(?:"))
        texts = generator.texts("abkAK1_-./&$]} \n\r\téÉ中")
        self.write("peer.js", JAVASCRIPT)
        expected = self.ask("node peer.js", generator.patterns(), texts)
        self.write_dialect("d.json", expected)
        self.expect_verdicts("--dialect d.json", lambda nodes: {"all": nodes}, expected, texts)

        self.assertNotIn("not-exported", self.run_shell("validate --dialect d.json --export shexc > s.shex").stderr)
        self.write_dialect("bare.json", [None] * len(expected))
        self.expect_verdicts("--dialect bare.json --schema s.shex", lambda nodes: {"all": nodes}, expected, texts,
                             "node-constraint")

        shapes = self.run_shell("validate --dialect d.json --export shacl").stdout
        exported = [json.loads(text) for text in re.findall(r'sh:pattern (".*")', shapes)]
        verdicts = self.ask("node peer.js", exported, texts)
        self.assertEqual([verdicts[pattern] for pattern in exported], list(expected.values()))

    def test_of_shex_are_those_of_xpath(self):
        # Outside a class, the peer leaves \w and \s to Python. Inside one, it errs on the capital escapes.
        atoms = r"a b K 1 é - _ . \. \d \n [\w] [\s] \p{Lu} \P{L} \p{IsBasicLatin} \i \c".split()
        members = r"a b a-k A-Z 0-9 é _ \d \w \s \n \p{Lu} \p{IsGreek}".split()
        generator = Generator(atoms, members, subtracts=True)
        texts = generator.texts("abkAK1_-.+: \t٣éÉ中Ω")
        expected = {}
        for pattern in generator.patterns()[:PATTERNS * 2 // 3]:
            try:
                compiled = re.compile(translate_pattern(pattern))
                expected[pattern] = [compiled.search(text) is not None for text in texts]
            except (RegexError, re.error):
                continue
        constraints = "; ".join(f"<urn:x:p{number}> /{pattern}/" for number, pattern in enumerate(expected))
        self.write("s.shex", f"start = {{ <urn:x:all> {{ {constraints} }} * }}")
        self.expect_verdicts("--vocab urn:x: --schema s.shex", lambda nodes: {"all": nodes}, expected, texts,
                             "node-constraint")
