import os
import pty
import re
import select
import subprocess
import time

from support import ROOT, ToolTest


class Folders(ToolTest):
    def test_stand_for_their_data_files_in_order(self):
        for name in ["b.yaml", "a/z.YML", "a.json", "B.yaml", ".hidden.yaml", ".git/x.yaml", "notes.txt", "out.yaml"]:
            self.write(f"f/{name}", f'"{name}"')
        (self.folder / "f" / "loop").symlink_to(".")
        self.run_shell("yamlx --to json f -o f/out.yaml")
        self.assertEqual(self.read("f/out.yaml").split(), ['"B.yaml"', '"a.json"', '"a/z.YML"', '"b.yaml"'])
        self.run_shell("cp f/out.yaml first; yamlx --to json f > f/out.yaml; cmp first f/out.yaml")

    def test_name_what_cannot_be_read_and_go_on(self):
        self.write("f/locked/a.yaml", "")
        self.write("f/z.yaml", "services: {host: A}")
        (self.folder / "f/dangling.yaml").symlink_to("nowhere")
        (self.folder / "f/loop.yaml").symlink_to("loop.yaml")
        (self.folder / "f/locked").chmod(0)
        as_anyone = "setpriv --bounding-set -dac_override,-dac_read_search" if os.geteuid() == 0 else ""
        result = self.run_shell(f"{as_anyone} validate --dialect d.yaml f", status=2)
        self.assertRegex(result.stderr, r"f/dangling.yaml.*No such file.*\n.*f/locked.*Permission denied.*\n.*f/loop.yaml")
        self.assertIn("f/z.yaml:1:18", result.stdout)

    def test_leave_out_the_dialect_and_let_files_include_each_other(self):
        self.write("f/d.yaml", self.read("d.yaml"))
        self.write("f/part.txt", "host: A")
        self.write("f/sub/a.yaml", "services: @@include ../part.txt")
        self.assertRegex(self.run_shell("mkdir e; cd e; validate --dialect ../f/d.yaml ../f", status=1).stdout, r"(?s)^../f/part.txt:1:7.*\n1 error found")

    def test_that_are_empty_are_not_standard_input(self):
        self.assertIn("[nothing-to-check]", self.run_shell("mkdir f; validate --dialect d.yaml f", "services: {host: a}", 1).stderr)
        self.run_shell("validate --dialect d.yaml --allow-empty f")
        self.assertIn("no YAML or JSON file", self.run_shell("yamlx f", "a", 2).stderr)

    def test_stand_for_their_schemas_under_check_schema(self):
        self.write("s.shex", "<S> {")
        self.assertRegex(self.run_shell("validate --check-schema .", status=1).stdout, r"(?s)^./s.shex:1:.*\n1 error found")


class Progress(ToolTest):
    def on_a_terminal(self, command, is_shown):
        """Keeps a pipe open until a progress line has come, or until one is long overdue."""
        terminal, other_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.run_shell("rm -f slow; mkfifo slow")
        screen = b""
        with subprocess.Popen(["bash", "-c", command], cwd=self.folder, stdout=other_end, stderr=other_end, env={**os.environ, "TERM": "xterm", "NO_COLOR": "1"}):
            with open(self.folder / "slow", "w", buffering=1) as slow:
                end = time.monotonic() + (30 if is_shown else 2)
                while b"/s" not in screen and time.monotonic() < end:
                    slow.write("# a comment\n")
                    screen += os.read(terminal, 4096) if select.select([terminal], [], [], 0.1)[0] else b""
                slow.write("services: {host: A}\n")
        os.write(other_end, b"END")
        os.close(other_end)
        while not screen.endswith(b"END"):
            screen += os.read(terminal, 4096)
        return screen.decode()

    def test_is_shown_and_then_erased(self):
        self.assertRegex(self.on_a_terminal("validate --dialect d.yaml slow", True), r"B read, [\d.]+ k?B/s\r\x1b\[Kslow:\d+:18: error")
        self.assertRegex(self.on_a_terminal("yamlx slow -o out", True), r"/s\r\x1b\[KEND$")

    def test_has_the_time_left_if_the_size_is_known(self):
        self.write("a.yaml", "- a line of the file\n" * 400_000)
        terminal, other_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.run_shell("mkfifo slow")
        with subprocess.Popen("yamlx --jobs 1 a.yaml -o slow".split(), cwd=self.folder, stderr=other_end, env={**os.environ, "TERM": "xterm"}):
            with open(self.folder / "slow", "rb") as slow:
                time.sleep(1.1)
                slow.read()
        os.close(other_end)
        self.assertRegex(os.read(terminal, 4096).decode(), r"\d+% of 8\.4 MB, [\d.]+ [kM]B/s, \d+:\d\d left")

    def test_is_not_shown_to_a_pipe_or_if_refused(self):
        for command in ["yamlx slow | cat > out", "yamlx --no-progress slow -o out"]:
            self.assertEqual(self.on_a_terminal(command, False), "END")

    def test_statistics_come_last(self):
        result = self.run_shell("yamlx --stats --to json", "a: 1\n")
        self.assertRegex(result.stderr, r"^yamlx: 1 file, 5 B read, 8 B written, [\d.]+ s .* MiB at most\n$")
        self.assertIn("validate: 2 files", self.run_shell("validate --stats --dialect d.yaml - /dev/null", "{}", 1).stderr)
        self.assertIn("validate: 1 file,", self.run_shell("validate --stats --check-schema d.yaml").stderr)


class Manuals(ToolTest):
    def test_have_every_option(self):
        for tool in ["yamlx", "validate"]:
            options = set(re.findall(r"(?m)^  (?:-\w,)?(--[a-z-]+)", self.run_shell(f"{tool} --help").stdout))
            self.assertGreater(len(options), 25)
            page = self.run_shell(f"{tool} --manual man | groff -man -ww -Tascii -P-cbou")
            self.assertEqual(page.stderr, "")
            for text in [page.stdout, (ROOT / "docs" / "command-line.md").read_text(), self.run_shell(f"{tool} --manual zsh").stdout]:
                self.assertEqual(options - set(re.findall("--[a-z-]+", text)), set())

    def test_bash_completes_options_and_their_values(self):
        for word, previous, wanted in [("--rep", "validate", "--report"), ("s", "--report", "sarif shacl shapemap"), ("", "--dialect", ""), ("j", "=", "json junit")]:
            result = self.run_shell(f'source <(validate --manual bash); COMP_WORDS=(validate --report = j) COMP_CWORD=3; _validate validate "{word}" {previous}; echo "${{COMPREPLY[*]}}"')
            self.assertEqual(result.stdout.strip(), wanted)

    def test_zsh_completes_options_and_their_values(self):
        self.write("try.zsh", """zmodload zsh/zpty
zpty shell zsh -f
zpty -w shell "fpath=($PWD \\$fpath); autoload compinit; compinit -u -D; validate() { print GOT:\\$* }"
zpty -w shell $'validate --repo\\tsar\\t--from tur\\t'
zpty -r shell seen '*GOT:--*'$'\\n'
print -r -- $seen""")
        self.assertIn("GOT:--report=sarif --from turtle", self.run_shell("validate --manual zsh > _validate; TERM=xterm zsh -f try.zsh").stdout)


class PreCommit(ToolTest):
    def test_runs_the_hooks(self):
        self.write("hooks/.pre-commit-hooks.yaml", (ROOT / ".pre-commit-hooks.yaml").read_text())
        self.write("user/a.yaml", "services: {host: A}")
        self.write("user/a-new.yaml", "# nothing yet")
        self.write("user/.pre-commit-config.yaml", f"""repos:
- repo: file://{self.folder}/hooks
  rev: v1
  hooks: [{{id: yamlx-validate, args: [--dialect, ../d.yaml], files: ^a}}, {{id: yamlx-expand}},
          {{id: yamlx-validate, args: [--skip-unknown, --kubernetes, {ROOT}/examples/kubernetes/definitions]}}]""")
        commit = "git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm test"
        output = self.run_shell(f"(cd hooks && {commit} && git tag v1) && cd user && {commit} && PRE_COMMIT_HOME=$PWD/../cache pre-commit run -a", status=1).stdout
        self.assertRegex(output, r"(?s)Failed.*a.yaml:1:18: error.*expands\.+Passed.*schema\.+Passed")
        self.run_shell("cd user && PRE_COMMIT_HOME=$PWD/../cache pre-commit run --files a-new.yaml")
