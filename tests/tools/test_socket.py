import socket
import subprocess

from support import PATIENCE_SECONDS, ToolTest, reset_on_close


class SocketValidator(ToolTest):
    def start(self, seconds=PATIENCE_SECONDS):
        self.server = self.enterContext(subprocess.Popen(["socket_validator", "d.yaml", str(seconds)], cwd=self.folder, stdout=subprocess.PIPE, text=True))
        self.addCleanup(self.server.kill)
        self.port = int(self.server.stdout.readline())

    def connect(self):
        peer = self.enterContext(socket.create_connection(("127.0.0.1", self.port), PATIENCE_SECONDS))
        peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return peer

    def ask(self, text):
        peer = self.connect()
        peer.sendall(text.encode())
        peer.shutdown(socket.SHUT_WR)
        with peer.makefile() as answer:
            return answer.read()

    def test_a_slow_peer_gets_findings_early_and_keeps_nobody_waiting(self):
        self.start()
        slow = self.connect()
        for byte in b"services: {host: A}\n---\n":
            slow.send(bytes([byte]))
        with slow.makefile() as answer:
            self.assertRegex(answer.readline(), r"^<peer>:1:18: error: .*\[pattern\]")
            self.assertEqual(self.ask("services: {host: a}"), "valid\n")
            slow.shutdown(socket.SHUT_WR)
            self.assertTrue(answer.read().endswith("\ninvalid\n"))

    def test_a_peer_that_hangs_up_ends_only_its_own_check(self):
        self.start()
        rude = self.connect()
        rude.sendall(b"{}\n---\nservices: [")
        rude.recv(1)
        reset_on_close(rude)
        rude.close()
        self.assertEqual(self.server.stdout.readline(), "failed\n")
        self.assertEqual(self.ask("services: {host: a}"), "valid\n")

    def test_a_silent_peer_is_cancelled(self):
        self.start(seconds=1)
        self.assertEqual(self.connect().recv(1), b"")
        self.assertEqual(self.server.stdout.readline(), "failed\n")

    def test_a_peer_cannot_name_files(self):
        self.start()
        self.assertIn("may not name files", self.ask("services: @@include d.yaml"))
