import json
import stat

import yaml
from support import ROOT, ToolTest

EXAMPLES = ROOT / "examples"


class ExternalValues(ToolTest):
    def test_are_evaluated_once_and_serve_every_file(self):
        self.write("v.yaml", "a: &x [1, 2]\nb: [*x, @@concat [!t c]]\n")
        self.write("t.yaml", "[&own 0, *b, *b.0.1, *own, *a]\n")
        result = self.run_shell("yamlx --to json --vars v.yaml t.yaml t.yaml")
        self.assertEqual(result.stdout, '[0,[[1,2],"c"],2,0,[1,2]]\n' * 2)
        self.assertEqual(result.stderr.count("[dropped-tag]"), 1)


class Include(ToolTest):
    def test_is_relative_to_its_file_and_sees_the_scopes(self):
        self.write("a/main.yaml", "@@for(n, [x, y]) @@include @@concat [b/, *n, .yaml]\n")
        self.write("a/b/x.yaml", "v: @@include ../leaf.yaml\n")
        self.write("a/b/y.yaml", "@@if(false) dropped\n")
        self.write("a/leaf.yaml", "#%Other 1.0\n*n\n")
        self.assertEqual(self.run_shell("yamlx a/main.yaml").stdout, "- v: x\n")

    def test_gives_variables_that_see_the_keys_above(self):
        self.write("a/v.yaml", "root: /srv\n: @@inject @@include more.yaml\nlast: *logs\n")
        self.write("a/more.yaml", "--- @@vars\nlog: log\nlogs: @@concat [*root, /, *log]\n")
        self.write("outer.yaml", "@@include a/v.yaml")
        for options, text in [("", "--- @@vars @@if(true) @@include a/v.yaml\n--- *last"), ("--vars outer.yaml", "*last")]:
            self.assertEqual(self.run_shell(f"yamlx --to json {options}", text).stdout, '"/srv/log"\n')
        self.write("self.yaml", "@@vars @@include self.yaml")
        self.assertIn("includes itself", self.run_shell("yamlx self.yaml", status=1).stderr)

    def test_keeps_comments_with_their_nodes(self):
        self.write("part.yaml", "# above\na: 1  # beside\n# between\nb: 2\n# below\n")
        self.assertEqual(self.run_shell("yamlx", "top: @@include part.yaml\nnext: 3\n").stdout,
                         "top:\n  # above\n  a: 1  # beside\n  # between\n  b: 2\n  # below\nnext: 3\n")

    def test_errors_name_the_chain_of_includes_and_turns(self):
        self.write("outer.yaml", "o: @@include inner.yaml\n")
        for inner in ("[*x]\n", "[\n", "a\n---\nb\n", "@@include ./outer.yaml\n", "@@include gone.yaml\n"):
            with self.subTest(inner):
                self.write("inner.yaml", inner)
                self.assertRegex(self.run_shell("yamlx", "@@for(i, [1]) @@include outer.yaml", status=1).stderr,
                                 r"(?s)^inner.yaml:\d.*\nouter.yaml:1:4: note: included.*\n<stdin>:1:15: note: included.*in turn 1")

    def test_findings_are_reported_in_the_included_file(self):
        self.write("service.yaml", "host: a\nreplicas: 0\n")
        result = self.run_shell("validate --dialect d.yaml", "services: @@include service.yaml\n", status=1)
        self.assertRegex(result.stdout, r"(?s)^service.yaml:2:11: .*replicas: 0\n.*<stdin>:1:11: note: included")

    def test_keeps_to_the_allowed_folders(self):
        self.write("work-secrets/key.yaml", "secret\n")
        self.write("work-secrets/main.yaml", "@@include key.yaml\n")
        self.run_shell("mkdir work && ln -s ../work-secrets work/link && mkfifo work/pipe")
        for path in ("../work-secrets/key.yaml", "link/key.yaml", f"{self.folder}/work-secrets/key.yaml"):
            with self.subTest(path):
                self.assertIn("--include-dir", self.run_shell("cd work && yamlx", f"@@include {path}", status=1).stderr)
                self.assertEqual(self.run_shell("cd work && yamlx --include-dir link", f"@@include {path}").stdout, "secret\n")
        for path in ("gone/../link/key.yaml", "pipe", ".", '"a\\0b"', "''", "[]"):
            self.assertEqual(self.run_shell("cd work && yamlx", f"@@include {path}", status=1).stdout, "")
        self.assertEqual(self.run_shell("cd work && yamlx ../work-secrets/main.yaml").stdout, "secret\n")
        self.run_shell("yamlx --include-dir nowhere", status=2)


class ExternalScope(ToolTest):
    def test_later_options_win(self):
        self.write("v.yaml", "A: file\nB: @@concat [*A, *C]\nC: file\n")
        result = self.run_shell("A=env C=env D=1 yamlx --to json --env --vars v.yaml --set C=set", "[*A, *B, *C, *D]")
        self.assertEqual(json.loads(result.stdout), ["file", "fileenv", "set", "1"])
        self.assertEqual(self.run_shell("A=env yamlx --to json --set A=set --env", "*A").stdout, '"env"\n')

    def test_the_environment_is_read_only_on_request(self):
        self.run_shell("A=1 yamlx", "*A", status=1)
        self.run_shell("BAD=$'\\xff' A=1 yamlx --env", "*A")

    def test_variables_from_a_pipe_serve_every_file(self):
        self.write("t.yaml", "*a\n")
        self.assertEqual(self.run_shell("yamlx --to json --vars - t.yaml t.yaml", "--- @@vars\na: 1\n").stdout, "1\n1\n")

    def test_a_file_that_is_no_mapping_is_refused(self):
        self.write("list.yaml", "- a\n")
        self.write("empty.yaml", "# nothing yet\n")
        self.assertIn("list.yaml:1:1:", self.run_shell("yamlx --vars list.yaml", "a", status=2).stderr)
        self.run_shell("yamlx --vars empty.yaml", "a")


class AnsibleLoader(yaml.SafeLoader):
    pass


AnsibleLoader.add_constructor("!unsafe", AnsibleLoader.construct_scalar)


class Examples(ToolTest):
    def load(self, arguments):
        """PyYAML reads the output as the same data that yamlx does."""
        documents = list(yaml.load_all(self.run_shell(f"cd '{EXAMPLES}' && yamlx {arguments}").stdout, AnsibleLoader))
        lines = self.run_shell(f"cd '{EXAMPLES}' && yamlx --to json --yaml-version 1.1 {arguments}").stdout.splitlines()
        self.assertEqual(documents, [json.loads(line) for line in lines])
        return documents

    def test_pyyaml_reads_every_example(self):
        self.assertEqual(len(self.load("ansible/site.yaml")[0][0]["tasks"]), 6)
        self.assertEqual(len(self.load("kubernetes/app.yaml --vars kubernetes/staging.yaml")), 1)
        self.assertEqual(self.load("kubernetes/app.yaml --vars kubernetes/production.yaml")[0]["spec"]["replicas"], 6)
        self.assertEqual(self.load("ci/matrix.yaml --set shards=3")[0]["test-clang-3"]["variables"], {"BUILD_IMAGE": "silkeh/clang:19"})
        self.assertEqual(len(self.load("fleet.yaml --set replicas=1")[0]["services"]), 2)
        self.assertEqual(len(self.load("fleet-with-mistakes.yaml")), 2)

    def test_ansible_runs_the_playbook(self):
        self.run_shell(f"yamlx '{EXAMPLES}/ansible/site.yaml' --set-string root=\"$PWD/apps\" -o playbook.yml")
        self.run_shell("LC_ALL=C.UTF-8 ANSIBLE_HOME=$PWD/home ANSIBLE_REMOTE_TMP=$PWD/tmp ansible-playbook playbook.yml")
        apps = self.folder / "apps"
        self.assertEqual({str(path.relative_to(apps)): stat.S_IMODE(path.stat().st_mode) for path in [apps, *apps.rglob("*")]},
                         {".": 0o750, "shop": 0o750, "shop/settings.json": 0o640, "shop/token": 0o600,
                          "blog": 0o750, "blog/settings.json": 0o640})
        self.assertEqual(json.loads(self.read("apps/shop/settings.json")),
                         {"port": 8080, "workers": 8, "log": {"level": "warn", "format": "json"}})
        self.assertEqual(self.read("apps/shop/token"), "{{ not a variable }}")

    def test_ansibles_own_syntax_passes_untouched_through_a_loop(self):
        body = ("a: {{ x }}\nb: \"{{ y | default('z') }}\"\nc: !vault |\n  $ANSIBLE_VAULT;1.1;AES256\n  6162\n"
                "d: !unsafe '{% e %}'\n<<: {f: yes, g: 0640}\n")
        self.assertEqual(self.run_shell("yamlx", "--- @@for(i, [1])\n" + body).stdout,
                         "---\n- " + body.rstrip("\n").replace("\n", "\n  ") + "\n")
