import os
import signal
import socket
import subprocess

from support import ToolTest, reset_on_close

LARGE = "first: &a\n" + "- some text\n" * 50000 + "second: *a\n"
CONVERT = "yamlx --to json --memory 64K --temp-dir spill"


class Faults(ToolTest):
    """The target of -o is also the input, where it can be. No fault may change it or leave a file behind."""

    def setUp(self):
        super().setUp()
        self.write("data.yaml", LARGE)
        (self.folder / "spill").mkdir()

    def tearDown(self):
        self.assertEqual(sorted(path.name for path in self.folder.rglob("*")), ["d.yaml", "data.yaml", "spill"])
        self.assertTrue(self.read("data.yaml") == LARGE)

    def expect_message(self, command, message, status=2, stdin=""):
        self.assertIn(message, self.run_shell(command, stdin, status).stderr)

    def test_a_full_disk_on_output(self):
        self.expect_message("yamlx data.yaml > /dev/full", "cannot write standard output: No space left on device [io]")
        self.expect_message("validate --dialect d.yaml data.yaml > /dev/full", "No space left on device")
        self.expect_message("ulimit -f 100; yamlx data.yaml -o data.yaml", "cannot write data.yaml: File too large")

    def test_a_full_disk_on_spill(self):
        self.expect_message(f"ulimit -f 1000; {CONVERT} data.yaml -o data.yaml", "cannot write a temporary file in spill (see --temp-dir)")

    def test_a_temporary_folder_that_cannot_be_written(self):
        for folder in ("/proc", "missing"):
            self.expect_message(f"{CONVERT} --temp-dir {folder} data.yaml -o data.yaml", f"cannot create a temporary file in {folder}")

    def test_a_closed_pipe(self):
        pipeline = f"{CONVERT} data.yaml | head -c 1 > /dev/null; exit ${{PIPESTATUS[0]}}"
        self.assertEqual(self.run_shell(pipeline, status=128 + signal.SIGPIPE).stderr, "")
        self.expect_message(f"trap '' PIPE; {pipeline}", "Broken pipe")

    def test_a_read_error(self):
        self.expect_message("yamlx data.yaml - -o data.yaml < spill", "cannot read <stdin>: Is a directory")
        with socket.create_server(("127.0.0.1", 0)) as server, socket.create_connection(server.getsockname()) as reader:
            writer = server.accept()[0]
            writer.sendall(b"a: 1\nb: 2\n")
            reset_on_close(writer)
            writer.close()
            result = subprocess.run(["yamlx", "-o", "data.yaml"], cwd=self.folder, stdin=reader, capture_output=True, text=True)
        self.assertEqual((result.returncode, "cannot read <stdin>" in result.stderr), (2, True), result.stderr)

    def test_a_truncated_input(self):
        for text in ['a: "b', "a: [b, {c", "a: @@if(", "a: \\303"]:
            self.expect_message(f"{{ cat data.yaml; printf '{text}'; }} | {CONVERT} -o data.yaml", "<stdin>:50003:", 1)

    def test_signals(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            with subprocess.Popen([*CONVERT.split(), "-o", "data.yaml"], cwd=self.folder, stdin=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                process.stdin.write(LARGE.encode())  # far more than a pipe holds, so most has been read
                process.stdin.flush()
                open_files = [os.readlink(entry) for entry in os.scandir(f"/proc/{process.pid}/fd")]
                self.assertTrue(any("/spill/" in name for name in open_files), open_files)
                process.send_signal(number)
                self.assertEqual(process.wait(), -number)
