"""The reader of Turtle beside serd, and at the end of a pipe."""
import os
import random
import re
import subprocess

from support import PATIENCE_SECONDS, ToolTest

NAMES = [":a", "p:b.c", "p:", "p:1\\-%41", ":é", "<x>", "<../y#z>", "<>", "<?q>", "<http://h.example/\\u00E9>"]
# serd misreads an escape right after a quote in a long string, and a datatype after a gap.
LITERALS = ["1", "-2.50", "+.5e-3", "true", '""', "'a\\tb'", '"\\U0001F600\\""@en-GB', "'''a\n'b' c'''", '"1"^^p:t',
            '"""é "" \\n"""^^<t>', '"# no comment"']
GAPS = [" ", " ", " ", "\n", "\t", "\r\n  ", " # a <comment> \"\n"]


class Text:
    def __init__(self, dice):
        self.dice = dice

    def joined(self, mark, make, least=1):
        gap = self.dice.choice
        return "".join((mark if index else "") + gap(GAPS) + make() + gap(GAPS)
                       for index in range(self.dice.randint(least, 3)))

    def resource(self, depth):
        kind = self.dice.randrange(6 if depth else 4)
        if kind == 4:
            return f"[{self.properties(depth - 1)}]"
        if kind == 5:
            return f"({self.joined('', lambda: self.value(depth - 1), 0)})"
        return self.dice.choice(NAMES if kind else ["_:x", "_:y.1", "[]"])

    def value(self, depth):
        return self.dice.choice(LITERALS) if self.dice.random() < 0.4 else self.resource(depth)

    def properties(self, depth):
        return self.joined(";", lambda: self.dice.choice([*NAMES, "a"]) + self.joined(",", lambda: self.value(depth)))


def renumbered(ntriples):
    """Both readers give statements in the order of the text, so blank nodes can be told by their first use."""
    numbers = {}
    return [re.sub(r"_:\S+", lambda label: f"_:{numbers.setdefault(label[0], len(numbers))}", line)
            for line in ntriples.splitlines()]


class Turtle(ToolTest):
    def test_is_read_as_serd_reads_it(self):
        text = Text(random.Random(int(os.environ.get("YAMLX_SEED", 21))))
        self.write("a.ttl", "@base <http://b.example/d/e> . @prefix : <urn:x:> . PREFIX p: <p/>\n" + "".join(
            f"{text.resource(1)}{text.properties(2)}.\n" for _ in range(600)))
        expected = renumbered(self.run_shell("serdi a.ttl").stdout)
        self.assertGreater(len(expected), 5000)
        for output in ("ntriples", "turtle"):
            found = self.run_shell(f"set -o pipefail; yamlx --to {output} a.ttl | serdi -i {output} -").stdout
            for line, expected_line in zip(renumbered(found), expected, strict=True):
                self.assertEqual(line, expected_line)

    def test_is_read_in_each_encoding(self):
        for encoding, option in (("utf-16", ""), ("utf-32be", ""), ("cp1252", "--encoding cp1252")):
            command = f"iconv -t {encoding} | yamlx --from turtle --to ntriples {option}"
            output = self.run_shell(command, "<t:a> <t:p> 'é'.")
            self.assertEqual(output.stdout, '<t:a> <t:p> "é" .\n')

    def test_is_written_while_the_pipe_is_open(self):
        command = ["timeout", str(PATIENCE_SECONDS), "yamlx", "--from", "trig", "--to", "ntriples"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
            process.stdin.write("{ <t:a> <t:p> <t:b> }\n")
            process.stdin.flush()
            self.assertEqual(process.stdout.readline(), "<t:a> <t:p> <t:b> .\n")
            process.stdin.close()

    def test_that_is_ill_formed_gives_no_output_that_can_be_read(self):
        text = "<t:a> <t:p> 1 .\n<t:a> <t:p> ."
        self.assertIn("<stdin>:2:13: error", self.run_shell("yamlx --from turtle --to none", text, 1).stderr)
        result = self.run_shell("yamlx --from turtle --to turtle | yamlx --from turtle --to none", text, 1)
        self.assertIn("this input is incomplete", result.stderr)

    def test_has_no_documents(self):
        for options in ("", "--to json", "--to turtle --select /a", "--to turtle --split-to '${index}'"):
            self.assertEqual(self.run_shell(f"yamlx --from turtle {options}", "<t:a> <t:p> 1 .", 2).stdout, "")
