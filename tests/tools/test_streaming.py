import os
import select
import subprocess
import unittest

from support import IS_SANITIZED, PATIENCE_SECONDS, ROOT, ToolTest


class OpenPipe(ToolTest):
    def expect_before_the_end(self, command, steps):
        """Write each step's input and wait for its output, with the pipe still open."""
        process = self.enterContext(subprocess.Popen(["bash", "-c", command], cwd=self.folder, bufsize=0,
                                                     stdin=subprocess.PIPE, stdout=subprocess.PIPE))
        output = b""
        for text, wanted in steps:
            process.stdin.write(text.encode())
            while wanted.encode() not in output:
                self.assertTrue(select.select([process.stdout], [], [], PATIENCE_SECONDS)[0], f"only got {output}")
                output += os.read(process.stdout.fileno(), 4096) or self.fail(f"ended after {output}")
        return (output + process.communicate()[0]).decode()

    def test_finished_documents_come_out(self):
        self.expect_before_the_end("yamlx --to json", [("a: 1\n---\nb", '{"a":1}\n'), (": 2\n...\n", '{"b":2}\n')])

    def test_pauses_do_not_change_the_output(self):
        output = self.expect_before_the_end("yamlx", [("a: 1\n---\n", "a: 1\n---\n"), ("b: 2\n---\n", "b: 2\n"), ("c: 3\n", "")])
        self.assertEqual(output, "a: 1\n---\nb: 2\n---\nc: 3\n")

    def test_findings_come_out_of_the_whole_pipe(self):
        self.expect_before_the_end("yamlx | validate --dialect d.yaml", [
            ("{}\n---\n", "[missing-key]"),
            ("services:\n  - host: A\n  - host: b\n  - host: c\n  - host: d\n", "[pattern]"),
        ])

    def test_shex_judges_each_document_as_it_ends(self):
        self.write("s.shex", "start = { <urn:x:a> [1] }")
        self.expect_before_the_end("validate --vocab urn:x: --schema s.shex", [("a: 2\n---\n", "[node-constraint]")])


@unittest.skipIf(IS_SANITIZED, "a sanitizer takes memory of its own")
class Memory(ToolTest):
    def peaks_in_kib(self, workload, *commands):
        stages = [f"command time -f %M -o peak{index} {command}" for index, command in enumerate(commands)]
        self.run_shell(f"set -o pipefail; make_workload {workload} | {' | '.join(stages)} > /dev/null")
        return [int(self.read(f"peak{index}")) for index in range(len(commands))]

    def expect_flat(self, workload, *commands):
        alone = [f"{command} --jobs 1" for command in commands]
        runs = [(f"{workload} 10000", alone), (f"{workload} 100000", alone), (f"{workload} 100000", commands)]
        for small, large, threaded in zip(*(self.peaks_in_kib(size, *stages) for size, stages in runs)):
            self.assertLess(large, small + 1024)
            self.assertLess(threaded, min(small + 7 * 1024, 32 * 1024))

    def test_does_not_grow_with_one_large_document(self):
        self.expect_flat("catalog", "yamlx", f"validate --dialect '{ROOT}/tests/bench/catalog.dialect.yaml'")

    def test_does_not_grow_under_shex(self):
        self.expect_flat("catalog", f"validate --dialect '{ROOT}/tests/bench/catalog.dialect.yaml' --schema '{ROOT}/tests/bench/catalog.shex'")
        self.write("any.shex", "start = { <urn:x:metadata> { <urn:x:name> LITERAL } }")
        self.expect_flat("manifests", "validate --vocab urn:x: --schema any.shex")

    def test_does_not_grow_with_the_edges_of_one_node(self):
        self.expect_flat("catalog", f"yamlx --to turtle --dialect '{ROOT}/tests/bench/catalog.dialect.yaml'")

    def test_keeps_the_ids_of_items_within_the_budget(self):
        self.expect_flat("unions", f"yamlx --to ntriples --memory 512K --dialect '{ROOT}/tests/bench/unions.dialect.yaml'")

    def test_keeps_primary_keys_within_the_budget(self):
        self.expect_flat("orders", f"validate --memory 512K --schema '{ROOT}/tests/bench/orders.yammm'")

    def test_does_not_grow_under_adl(self):
        self.expect_flat("catalog", f"validate --type Inventory --schema '{ROOT}/tests/bench/catalog.adl'")

    def test_does_not_grow_with_the_turns_of_a_loop(self):
        self.expect_flat("template", "yamlx")

    def test_does_not_grow_with_many_documents(self):
        self.expect_flat("manifests", "yamlx", "yamlx --to json")
