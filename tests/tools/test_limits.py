import sys

from support import ROOT, ToolTest

sys.path.append(str(ROOT / "tests" / "limits"))
from large_inputs import CASES

MIB = 1 << 20


def doubling(first, levels=60):
    return f"a0: &a0 {first}\n" + "".join(f"a{n}: &a{n} @@concat [*a{n - 1}, *a{n - 1}]\n" for n in range(1, levels))


def bomb(form, first="[x]"):
    return f"a0: &a0 {first}\n" + "".join(f"a{n}: &a{n} {form.format(', '.join([f'*a{n - 1}'] * 9))}\n" for n in range(1, 30))


class LargeInputs(ToolTest):
    def test_give_the_same_on_disk_and_take_no_memory(self):
        self.run_shell("command time -q -f %M -o peak validate --version")
        program_itself = int(self.read("peak")) * 1024
        for case in CASES:
            with self.subTest(case.label):
                case.write(self.folder, 60000)
                roomy = self.run_shell(f"{case.command} input", status=case.status)
                tight = self.run_shell(f"command time -q -f %M -o peak {case.command} --memory 256K input", status=case.status)
                self.assertTrue((tight.stdout, tight.stderr) == (roomy.stdout, roomy.stderr))
                self.expect_peak_below(program_itself + 5 * MIB)

    def test_long_scalars_do_not_add_up_with_depth(self):
        text = "a" * (MIB // 2)
        inputs = {
            "aliases": "- &a0 x\n" + "".join(f"- &a{n} [{text}, *a{n - 1}]\n" for n in range(1, 30)),
            "merges": f"{{t: {text}, <<: " * 30 + "{}" + "}" * 30,
            "comparisons": "- &a " + f"{{t: 1,\n ? {text}\n : " * 30 + "1" + "}" * 30 + "\n- @@if(*a, *a) 1\n- @@merge(deep) [*a, *a]",
            "concatenations": f"@@concat [{text}, @@if(" * 30 + "true" + ", x) y]" * 30,
        }
        for name, yaml in inputs.items():
            with self.subTest(name):
                self.run_shell("command time -f %M -o peak yamlx --memory 1M --to json > /dev/null", yaml)
                self.expect_peak_below(16 * MIB)

    def test_input_may_be_used_several_times_whatever_its_size(self):
        items = "[" + "x, " * 5000 + "]"
        self.run_shell("yamlx --to json --max-expansion 10", f"--- @@vars\nv: {items}\n---\na: &a {items}\nb: [*a, *a]\nc: @@for(i, *v) [*i]")


class Limits(ToolTest):
    def expect_refusal(self, command, text, option):
        result = self.run_shell(command, text, 1)
        self.assertRegex(result.stdout + result.stderr, rf"(?m)^\S+:\d+:\d+: error: .*{option} raises.*\[limit\]")

    def test_depth_is_raised_by_the_option_that_is_named(self):
        self.write("s.shex", "start = {}")
        yammm = 'schema "s" type A { ! "m" %s }'
        nests = [
            ("yamlx", "--max-depth", lambda n: "[" * (2 * n) + "]" * (2 * n)),
            ("yamlx", "--max-recursion", lambda n: "@@if(true) [" * (n // 2) + "]" * (n // 2)),
            ("yamlx --to json", "--max-recursion", lambda n: "{<<: " * n + "{}" + "}" * n),
            ("validate --schema s.shex --from turtle", "--max-recursion", lambda n: "<a> <p> " + "[ <p> " * n + "1" + " ]" * n + " ."),
            ("validate --check-schema --schema-format shexc", "--max-recursion", lambda n: "<S> " + "NOT (" * n + "IRI" + ")" * n),
            ("validate --check-schema --schema-format yammm", "--max-recursion", lambda n: yammm % ("(" * n + "true" + ")" * n)),
            ("yamlx --from adl", "--max-recursion", lambda n: "A: {" * n + "}" * n),
        ]
        for command, option, nest in nests:
            with self.subTest(command=command, start=nest(2)):
                self.expect_refusal(command, nest(900), option)
                self.run_shell(f"{command} --max-depth 5000 --max-recursion 2000 > /dev/null", nest(1900))
                self.expect_refusal(f"{command} --max-depth 5000 --max-recursion 99999", nest(20000), "--max-(depth|recursion)")

    def test_includes_end(self):
        for number in range(600):
            self.write(f"{number}.yaml", f"@@include {number + 1}.yaml")
        self.write("600.yaml", "end")
        self.expect_refusal("yamlx 0.yaml", "", "--max-recursion")
        self.assertEqual(self.run_shell("yamlx 0.yaml --max-recursion 2000").stdout, "end\n")

    def test_bombs_stop(self):
        for text in [bomb("[{}]"), bomb("{{<<: [{}]}}", "{x: 1}"), doubling("[x]"), "--- @@vars\n" + doubling("[x]") + "---\n1",
                     "@@for(a, @@range [1, 99999]) @@for(b, @@range [1, 99999]) @@if(false) x", bomb("[{}]") + "b: @@if(*a29, *a29) 1"]:
            with self.subTest(text[:50]):
                self.expect_refusal("yamlx --to json --max-expansion 1000000 > /dev/null", text, "--max-expansion")

    def test_a_range_that_is_too_long_gives_nothing(self):
        self.expect_refusal("yamlx > out", "@@range [9223372036854775807, -9223372036854775808, -1]", "--max-expansion")
        self.assertEqual(self.read("out"), "")

    def test_long_texts_are_refused(self):
        self.write("m.adl", "T: { r -> T }")
        for command, text in [("yamlx", "a" * 3 * MIB), ("yamlx", doubling("x")), ("yamlx --to turtle --vocab urn:x:", f"? {'a' * MIB}\n: 1"),
                              ("validate --schema m.adl --type T", "r: " + "a" * MIB)]:
            with self.subTest(command=command, start=text[:20]):
                self.expect_refusal(f"{command} --memory 16M" + (" > /dev/null" if command.startswith("yamlx") else ""), text, "--memory")

    def test_backtracking_stops_in_every_language(self):
        pattern = "^(a|aa)+$"
        self.write("p.yaml", self.read("d.yaml").replace("^[a-z0-9.-]+$", pattern))
        self.write("p.shex", f"start = {{ <urn:x:t> /{pattern}/ }}")
        self.write("p.yammm", f'schema "s" type T {{ t Pattern["{pattern}"] primary }}')
        self.write("p.adl", "T: { t: { Syntax = /(a|aa)+/ } }")
        value = "a" * 25 + "!"
        for options, text in [("--dialect p.yaml", f"services: {{host: {value}}}"), ("--vocab urn:x: --schema p.shex", f"t: {value}"),
                              ("--schema p.yammm", f"Ts: [{{t: {value}}}]"), ("--schema p.adl --type T", f"t: {value}")]:
            with self.subTest(options):
                self.expect_refusal(f"validate {options} --max-backtracking 1000", text, "--max-backtracking")
                self.assertNotIn("[limit]", self.run_shell(f"validate {options}", text, 1).stdout)

    def test_a_pattern_that_stops_chooses_no_mapping(self):
        self.write("p.yaml", """#%Dialect 1.0
dialect: P
version: 1
documents: {root: {encodes: Root}}
nodeMappings:
  Root: {oneOf: [Strict, Loose]}
  Strict: {mapping: {t: {pattern: "^(a|aa)+$|!"}}}
  Loose: {mapping: {t: {}}}
""")
        self.expect_refusal("validate --dialect p.yaml --max-backtracking 1000", "t: " + "a" * 25 + "!", "--max-backtracking")

    def test_a_cyclic_alias_is_refused_only_where_a_tree_is_needed(self):
        self.run_shell("yamlx", "&a [*a]")
        self.assertIn("<stdin>:1:5:", self.run_shell("yamlx --to json", "&a [*a]", 1).stderr)
