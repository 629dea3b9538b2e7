"""Runs the built tools as a user would. CTest puts them on the PATH."""
import os
import socket
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
IS_SANITIZED = "YAMLX_SANITIZED" in os.environ  # and so takes memory of its own
FLEET = ROOT / "examples" / "fleet.dialect.yaml"
PATIENCE_SECONDS = 30  # only a hang waits this long

os.environ["no_proxy"] = "127.0.0.1"  # the tests' own servers


def reset_on_close(connection):
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))


class ToolTest(unittest.TestCase):
    """Each test has a folder of its own, with the example dialect as d.yaml."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.write("d.yaml", FLEET.read_text())
        os.environ["XDG_CACHE_HOME"] = str(self.folder / ".cache")

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def read(self, name):
        return (self.folder / name).read_text()

    def expect_peak_below(self, size):
        """After a command that ran under `time -f %M -o peak`."""
        if not IS_SANITIZED:
            self.assertLess(int(self.read("peak")) * 1024, size)

    def run_shell(self, command, stdin="", status=0):
        result = subprocess.run(["bash", "-c", command], input=stdin, cwd=self.folder, text=True,
                                capture_output=True, timeout=120)
        self.assertEqual(result.returncode, status, f"{command}\n{result.stdout[:2000]}{result.stderr}")
        return result
