"""A yamlx that is stopped, or fails, must not leave output that the next tool accepts."""
import fcntl
import signal
import struct
import subprocess
import termios
import time

from support import PATIENCE_SECONDS, ToolTest

FAILURE_LINE = b"\n@ yamlx failed: this output is incomplete\n"
SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Signals(ToolTest):
    def start(self, *options, action=signal.SIG_DFL):
        process = subprocess.Popen(["yamlx", *options], cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   bufsize=0, preexec_fn=lambda: [signal.signal(number, action) for number in SIGNALS])
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    @staticmethod
    def wait_until_full(pipe):
        def waiting():
            return struct.unpack("i", fcntl.ioctl(pipe, termios.FIONREAD, b"    "))[0]
        deadline = time.monotonic() + PATIENCE_SECONDS
        while waiting() < 60_000 and time.monotonic() < deadline:
            time.sleep(0.01)

    def test_end_the_output_with_the_failure_line(self):
        for number in SIGNALS:
            process = self.start()
            process.stdin.write(b"services:\n- {host: a}\n- {host: b}\n")
            output = process.stdout.read(1)
            process.send_signal(number)
            output += process.stdout.read()
            self.assertEqual((process.wait(), output.endswith(FAILURE_LINE)), (-number, True))
            report = self.run_shell("validate --dialect d.yaml", output.decode(), 1).stdout
            self.assertIn("the yamlx that wrote it has failed", report)

    def test_do_so_when_another_thread_waits_for_a_slow_reader(self):
        self.write("t.yaml", "- 'some text'\n" * 400_000)
        process = self.start("--jobs", "3", "t.yaml")
        for _ in range(3_000_000 // 4096):  # past the point where the writer gets a thread
            process.stdout.read(4096)
        self.wait_until_full(process.stdout)
        process.terminate()
        self.assertEqual(process.wait(PATIENCE_SECONDS), -signal.SIGTERM)
        self.assertTrue(process.stdout.read().endswith(FAILURE_LINE))

    def test_that_are_ignored_stay_so(self):
        process = self.start(action=signal.SIG_IGN)
        process.stdin.write(b"- [a]\n- [b]\n")
        first = process.stdout.read(1)
        process.send_signal(signal.SIGHUP)
        self.assertEqual((first + process.communicate()[0], process.returncode), (b"- [a]\n- [b]\n", 0))

    def test_are_named_as_the_cause_wherever_they_cut(self):
        self.write("s.shex", "start = {}")
        cuts = {"yaml": ["a", "a: b", "a: 'b", "a: [b", "a: |\n  b", "--- |\nb", "a: &"], "json": ['{"a":', '{"a'],
                "ntriples": ["<urn:a> <urn:b> <urn:c> ."], "turtle": ["<urn:a> <urn:b> ["]}
        for form, texts in cuts.items():
            for text in texts:
                result = self.run_shell(f"validate --from {form} --vocab urn:x: --schema s.shex",
                                        text + FAILURE_LINE.decode(), 1)
                self.assertIn("the yamlx that wrote it has failed", result.stdout, text)
