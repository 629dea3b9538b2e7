"""--split-to."""
import gzip
import json
import os
import signal
import stat
import subprocess
import time

from support import PATIENCE_SECONDS, ToolTest


class SplitTo(ToolTest):
    def tree(self, top="out"):
        return {str(path.relative_to(self.folder / top)): path.read_text() if path.is_file() else None
                for path in (self.folder / top).rglob("*")}

    def test_documents_with_one_name_share_a_file(self):
        text = "#%Fleet 1.0\n# one\n--- {ns: a, kind: X}\n---\nns: b\nkind: &k X  # two\n"
        text += "---\n--- {ns: a, kind: X, n: 3}\n"
        self.assertEqual(self.run_shell("yamlx --split-to 'out/${ns}/${kind | lower}.yaml'", text).stdout, "")
        self.assertEqual(self.tree(), {
            "a": None, "a/x.yaml": "#%Fleet 1.0\n# one\n{ns: a, kind: X}\n--- {ns: a, kind: X, n: 3}\n",
            "b": None, "b/x.yaml": "#%Fleet 1.0\nns: b\nkind: &k X  # two\n"})

    def test_each_document_of_a_shared_file_keeps_its_version(self):
        self.write("1.yaml", "[no]\n")
        self.write("2.yaml", "%YAML 1.1\n--- [no]\n")
        self.run_shell("yamlx 1.yaml 2.yaml 1.yaml 2.yaml --split-to 'out/${item | length}.yaml'")
        self.assertEqual(self.run_shell("yamlx --to json out").stdout, '["no"]\n[false]\n' * 2)

    def test_it_combines_with_selection_and_each_format(self):
        text = "items: [{n: 1}, {n: 2}, {n: 3}]"
        split = "yamlx --select '/items/*' --where 'n > 1' --set d=out --split-to '${d}/${index}"
        self.run_shell(split + ".json' --to json --indent 1", text)
        self.run_shell(split + ".yaml' --style block", text)
        self.run_shell(split + ".nt' --to ntriples --vocab urn:x: --base urn:d", text)
        self.run_shell(split + ".jsonld' --to jsonld --vocab urn:x:", text)
        files = self.tree()
        self.assertEqual((files["0.json"], files["1.yaml"]), ('{\n "n": 2\n}\n', "n: 3\n"))
        self.assertRegex(files["1.nt"], r'^<urn:d\S*> <urn:x:n> "3"\S* \.\n$')
        self.assertEqual(len(json.loads(files["0.jsonld"])["@graph"]), 1)
        self.run_shell("yamlx --select '/items/*' --to json --split-to 'out/${n % 2}.jsonl.gz'", text)
        self.assertEqual(gzip.decompress((self.folder / "out/1.jsonl.gz").read_bytes()), b'{"n":1}\n{"n":3}\n')
        self.assertIn("second document", self.run_shell(
            "yamlx --select '/items/*' --to jsonld --vocab urn:x: --split-to 'out/${n % 2}'", text, 1).stderr)

    def test_a_value_cannot_choose_another_folder(self):
        (self.folder / "out").mkdir()
        (self.folder / "elsewhere").mkdir()
        (self.folder / "out/link").symlink_to("../elsewhere")
        for value, status in (("a/b", 1), ("..", 1), (".", 1), ("''", 1), ("null", 1), ("[a]", 1), ('"a\\0"', 1),
                              ("x" * 300, 1), ("link", 2)):
            self.run_shell("yamlx --split-to 'out/${name}/x.yaml'", f"name: fine\n---\nname: {value}\n", status)
        self.run_shell("yamlx --split-to '${name}/x.yaml'", "name: ''", 1)
        self.run_shell("yamlx --split-to 'out/${name}'", "name: link", 2)
        self.assertEqual((self.tree(), self.tree("elsewhere")), ({"link": None}, {}))
        self.run_shell("yamlx --split-to 'out/link/${name}'", "name: given")
        self.assertEqual(self.tree("elsewhere"), {"given": "name: given\n"})

    def test_a_failure_leaves_every_file_as_it_was(self):
        self.write("out/a", "old\n")
        self.write("out/folder/kept", "old\n")
        self.write("out/input", "name: a\n---\nname: input\n")
        self.write("out/included", "name: included\n")
        before = self.tree()
        start = "name: a\n---\nname: new\n---\n"
        for text, files, status in ((start + "[", "", 1), (start + "other: 1", "", 1), (start + "name: folder", "", 2),
                                    ("", "out/input", 2), ("", "< out/input", 2),
                                    (start + "@@include out/included", "", 2)):
            self.run_shell("yamlx --split-to 'out/${name}' " + files, text, status)
            self.assertEqual(self.tree(), before, text + files)
        self.run_shell("ulimit -f 1; trap '' XFSZ; yamlx --split-to 'out/new/${index}'", "a\n--- " + "b" * 5000, 2)
        self.assertEqual(self.tree(), before)

    def test_a_replaced_file_keeps_its_rights(self):
        self.write("out/0", "old\n")
        os.chmod(self.folder / "out/0", 0o600)
        self.run_shell("yamlx --split-to 'out/${index}'", "new")
        self.assertEqual((self.tree(), stat.S_IMODE((self.folder / "out/0").stat().st_mode)), ({"0": "new\n"}, 0o600))

    def test_there_may_be_more_files_than_descriptors_and_more_text_than_memory(self):
        self.write("t.yaml", "--- @@inject @@for(i, @@range [0, 29999]) {n: *i}\n")
        self.run_shell("ulimit -n 32; yamlx --memory 256K --to json --split-to 'out/${n % 1000}' t.yaml")
        self.assertTrue(self.tree(
            ) == {str(file): "".join(f'{{"n":{n}}}\n' for n in range(file, 30000, 1000)) for file in range(1000)})

    def test_a_signal_while_files_are_written_leaves_all_or_none(self):
        self.write("t.yaml", "--- @@inject @@range [1, 20000]\n")
        with subprocess.Popen(["yamlx", "--split-to", "out/${index}", "t.yaml"], cwd=self.folder) as process:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while not (self.folder / "out").exists() and time.monotonic() < deadline:
                time.sleep(0.001)
            process.send_signal(signal.SIGTERM)
        self.assertIn(len(self.tree()), (0, 20000))
        self.assertEqual([name for name in self.tree() if name.startswith(".")], [])
