import os
import subprocess

from support import IS_SANITIZED, ROOT, ToolTest

BENCH = ROOT / "tests" / "bench"
CATALOG = f"--dialect '{BENCH}/catalog.dialect.yaml'"
SHEX = f"{CATALOG} --schema '{BENCH}/catalog.shex'"


class JobsTest(ToolTest):
    def expect_same(self, command, status=0):
        """Returns what it writes, which must not depend on the threads."""
        alone, *others = [self.run_shell(f"{command} --jobs {jobs}", status=status) for jobs in (1, 2, 5)]
        for other in others:
            self.assertTrue(other.stdout == alone.stdout, command)
            self.assertEqual(other.stderr, alone.stderr)
        return alone.stdout + alone.stderr

    def catalog(self, count=5000):
        return self.run_shell(f"make_workload catalog {count}").stdout


class Stages(JobsTest):
    def test_give_the_same_output(self):
        self.write("c.yaml", self.catalog())
        self.run_shell("make_workload manifests 3000 > m.yaml; make_workload template 20000 > t.yaml")
        for command in ["m.yaml", "--raw m.yaml", "--to json m.yaml t.yaml", "t.yaml", f"--to turtle {CATALOG} c.yaml c.yaml",
                        "--to jsonld --vocab urn:x: m.yaml"]:
            with self.subTest(command):
                self.assertGreater(len(self.expect_same(f"yamlx {command}")), 1_000_000)

    def test_keep_the_findings_of_all_stages_in_order(self):
        text = self.catalog(8000)
        for number, mistake in [(2500, "x"), (2501, "A0000002501\n    code: A"), (5000, "y\n    colour: red"), (7999, "z\n   [")]:
            text = text.replace(f"A{number:010}", mistake)
        self.write("c.yaml", text)
        for options in [f"{CATALOG} c.yaml", f"{SHEX} < c.yaml", f"--type Inventory --schema '{BENCH}/catalog.adl' c.yaml"]:
            with self.subTest(options):
                self.assertRegex(self.expect_same(f"validate {options}", 1), r'(?s)"x".*\[repeated-key\].*"y".*colour.*\[syntax\]')
        self.assertTrue(self.expect_same(f"validate {CATALOG} --fail-fast c.yaml", 1).endswith("\n1 error found\n"))

    def test_explain_loop_turns_while_later_ones_expand(self):
        self.write("u.yaml", "services: @@for(n, @@range [-60000, 21])\n  host: h\n  replicas: *n\n")
        self.assertIn("in turn 60022 of", self.expect_same("validate --dialect d.yaml --max-errors 0 u.yaml", 1))

    def test_quote_a_long_line_of_standard_input_alike(self):
        self.write("a.yaml", "services: [{host: A}, " + "{host: a}, " * 100_000 + "{host: B}]")
        self.assertIn("1 | services: [{host: A}", self.expect_same("validate --dialect d.yaml < a.yaml", 1))

    def test_stop_where_the_writer_fails(self):
        self.write("a.yaml", "- x\n" * 200_000 + "- .inf\n" + "- x\n" * 100 + "- [")
        self.assertRegex(self.expect_same("yamlx --to json a.yaml", 1), r"a.yaml:200001:3: .*\[not-json\]")

    def test_wait_for_a_dialect_that_is_linked_late(self):
        self.write("c.yaml", self.catalog() + "...\n#%Fleet 1.0 | <d.yaml>\nservices: {host: a}\n")
        self.assertIn('"a"', self.expect_same(f"yamlx --to ntriples {CATALOG} c.yaml")[-2000:])


class Files(JobsTest):
    def write_many(self, text):
        for number in range(100, 400):
            self.write(f"many/{number}.yaml", text(number))

    def test_are_reported_in_order(self):
        mistakes = {120: "services: {host: A}", 350: "[", 380: "", 398: "services: {host: B}"}
        self.write_many(lambda number: mistakes.get(number, "services: {host: a}"))
        report = self.expect_same("validate --dialect d.yaml many/*.yaml missing.yaml", 2)
        self.assertRegex(report, r"(?s)many/120.*many/350.*many/398.*many/380.*4 errors and 1 warning found.*missing.yaml")
        self.assertNotIn("350", self.expect_same("validate --dialect d.yaml --fail-fast many/*.yaml", 1))

    def test_that_are_all_empty_are_nothing_to_check(self):
        self.write_many(lambda number: "")
        self.assertIn("[nothing-to-check]", self.expect_same("validate --dialect d.yaml many/*.yaml", 1))
        self.write("many/399.yaml", "services: {host: a}")
        self.assertIn("299 warnings", self.expect_same("validate --dialect d.yaml many/*.yaml"))

    def test_know_only_the_dialects_that_they_link(self):
        self.write_many(lambda number: f"#%Fleet 1.0{' | <../d.yaml>' if number == 100 else ''}\nservices: {{host: a}}")
        self.assertEqual(self.expect_same("validate many/*.yaml", 2).count("[unknown-dialect]"), 299)

    def test_that_link_a_dialect_late_do_not_know_it_from_earlier_ones(self):
        self.write("e.yaml", "#%Dialect 1.0\ndialect: E\nversion: 1\nextensions: {e: E}\nannotationMappings: {E: {range: integer}}\n"
                             "nodeMappings: {N: {mapping: {}}}\ndocuments: {root: {encodes: N}}")
        link = "#%E 1 | <../e.yaml>\n{}"
        special = {100: link, 399: "services: {host: a}\n(e): text\n...\n" + link}
        self.write_many(lambda number: special.get(number, "services: {host: a}"))
        self.assertEqual(self.expect_same("validate --dialect d.yaml many"), "")

    def test_show_the_warning_of_a_linked_dialect_once(self):
        self.write("e.yaml", self.read("d.yaml").replace("[public, internal]", "[public, internal], pattern: ^p"))
        self.write_many(lambda number: f"#%Fleet 1.0 | <../{'e' if number > 300 else 'd'}.yaml>\nservices: {{host: a}}")
        self.assertEqual(self.expect_same("validate many").count("[bad-enum]"), 1)

    def test_share_their_primary_keys(self):
        self.write("m.yammm", 'schema "m" type Item { code Integer primary }')
        self.write_many(lambda number: f"Items: [{{code: {number % 299}}}]")
        self.assertIn("1 error found", self.expect_same("validate --schema m.yammm many/*.yaml", 1))

    def test_print_what_actions_print(self):
        self.write("s.shex", "start = { <urn:x:a> . %<http://shex.io/extensions/Test/>{ print(o) %} }")
        self.write_many(lambda number: f"a: n{number}")
        self.assertEqual(self.expect_same("validate --vocab urn:x: --schema s.shex many/*.yaml").count("\n"), 300)


class Threads(JobsTest):
    def count_at_a_pause(self, command, text):
        """The text must give a finding at its end."""
        with subprocess.Popen(["bash", "-c", f"exec {command}"], cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
            process.stdin.write(text)
            process.stdin.flush()
            self.assertIn("error", process.stdout.readline())
            count = len(os.listdir(f"/proc/{process.pid}/task"))
            process.communicate()
        return count

    def test_start_only_for_large_input_and_if_they_may(self):
        large, small = (f"services: @@for(n, @@range [1, {count}]) {{host: a}}\n---\n{{}}\n---\n" for count in (100_000, 100))
        for number in range(300):
            self.write(f"many/{number}.yaml", "services: {host: a}")
        for text, files, starts in [(small, "", False), (large, "", True), (small, "- many/1?.yaml", False), (small, "- many/*", True)]:
            with self.subTest(files=files, starts=starts):
                self.assertEqual(self.count_at_a_pause(f"validate --dialect d.yaml --jobs 1 {files}", text), 1)
                count = self.count_at_a_pause(f"validate --dialect d.yaml --jobs 2 {files}", text)
                self.assertIn(count, ([2, 3] if IS_SANITIZED else [2]) if starts else [1])  # TSan adds its own
