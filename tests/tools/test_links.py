"""Dialects and documents that are named by a path or a URL. The servers are the test's own, on the loopback."""
import contextlib
import gzip
import http.server
import ssl
import threading

from support import FLEET, ToolTest

FRAGMENTS = FLEET.read_text().replace("documents:\n", "documents:\n  fragments: {encodes: {Service: Service}}\n")


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        answer = self.server.answers.get(self.path, (404, ""))
        if answer == "silence":
            self.server.done.wait()
            return
        if isinstance(answer, bytes):
            with contextlib.suppress(ConnectionError):
                self.wfile.write(answer)
            return
        status, text, *headers = answer
        for name, condition in (("ETag", "If-None-Match"), ("Last-Modified", "If-Modified-Since")):
            if (name, self.headers[condition]) in headers:
                status, text = 304, ""
        self.server.statuses.append(status)
        self.send_response(status)
        for header in headers:
            self.send_header(*header)
        self.send_header(*(("Location", text) if status == 302 else ("Content-Length", len(text.encode()))))
        self.end_headers()
        with contextlib.suppress(ConnectionError):
            self.wfile.write(text.encode())

    def log_message(self, *_):
        pass


class LinkTest(ToolTest):
    def check(self, url, options="--allow-net", status=0, prefix=""):
        result = self.run_shell(f"{prefix} validate {options}", f"#%Fleet 1.0 | <{url}>\nservices: {{host: a}}", status)
        return result.stdout + result.stderr


class Files(LinkTest):
    def test_a_header_can_link_the_dialect(self):
        self.assertEqual(self.check("d.yaml", ""), "")
        self.assertEqual(self.check((self.folder / "d.yaml").as_uri(), ""), "")
        self.assertIn("<stdin>:1:1: error: cannot read", self.check("missing.yaml", "", 2))

    def test_a_url_can_be_read_from_a_folder(self):
        self.write("copies/v 1/d.yaml", FLEET.read_text())
        mapping = "--map-url https://a.example/=. --map-url https://a.example/dialects/=copies"
        self.assertEqual(self.check("https://a.example/dialects/v%201/d.yaml", mapping), "")
        triples = self.run_shell(f"yamlx --to ntriples --all-types --dialect https://a.example/d.yaml {mapping}", "{}").stdout
        self.assertIn("<https://a.example/d.yaml#/declarations/Fleet>", triples)

    def test_a_link_stays_in_the_allowed_folders(self):
        self.write("inner/copies/empty", "")
        for url in ("../d.yaml", (self.folder / "d.yaml").as_uri(), "https://a.example/%2E%2E/%2E%2E/d.yaml"):
            self.assertIn("outside", self.check(url, "--map-url https://a.example/=copies", 2, "cd inner;"))
        self.assertEqual(self.check("../d.yaml", "--include-dir ..", 0, "cd inner;"), "")

    def test_a_linked_file_is_read_beside_its_source_and_named_by_the_base(self):
        self.write("d.yaml", FRAGMENTS)
        self.write("sub/a.yaml", "services: !include part.yaml")
        self.write("sub/part.yaml", "#%Service / Fleet 1.0\nhost: @@concat [*name, .org]")
        command = "yamlx --to ntriples --dialect d.yaml --base http://a.example/x/doc --set name=shop sub/a.yaml"
        self.assertIn('<http://a.example/x/part.yaml#/encodes> <https://example.org/fleet#host> "shop.org"',
                      self.run_shell(command).stdout)

    def test_a_pipe_has_the_neighbours_of_its_base(self):
        self.write("a folder/e.yaml", FLEET.read_text())
        self.assertEqual(self.check("e.yaml", f"--base {(self.folder / 'a folder/t.yaml').as_uri()}"), "")
        self.assertEqual(self.check("d.yaml", "/dev/stdin"), "")

    def test_a_linked_file_has_the_format_of_its_own_name(self):
        self.write("d.yaml", FRAGMENTS)
        self.write("part.yaml", "#%Service / Fleet 1.0\nhost: a\nreplicas: 1_0")
        self.run_shell("validate --dialect d.yaml --from json --yaml-version 1.1", '{"services": {"$include": "part.yaml"}}')

    def test_a_link_belongs_to_the_document_that_includes_it(self):
        self.write("d.yaml", FRAGMENTS)
        self.write("é.yaml", "#%Service / Fleet 1.0\nhost: outer")
        self.write("sub/é.yaml", "#%Service / Fleet 1.0\nhost: inner")
        self.write("sub/part.yaml", "!include é.yaml")
        self.write("a.yaml", "services: @@include sub/part.yaml")
        fragment = self.run_shell("yamlx --to ntriples --dialect d.yaml é.yaml").stdout
        self.assertIn(fragment, self.run_shell("yamlx --to ntriples --dialect d.yaml a.yaml").stdout)

    def test_a_missing_file_is_the_fault_of_the_input(self):
        self.write("d.yaml", FRAGMENTS)
        report = self.run_shell("validate --dialect d.yaml", "services: [!include no.yaml, {host: A}]", 1).stdout
        self.assertRegex(report, r"(?s)\[pattern\].*/services/0: cannot read \"no.yaml\".*\[bad-include\]")


class ServerTest(LinkTest):
    def serve(self, answers, certified_name=None):
        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        server.answers, server.requests, server.statuses, server.done = answers, [], [], threading.Event()
        if certified_name:
            self.run_shell("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test "
                           f"-addext subjectAltName={certified_name} -keyout key.pem -out cert.pem")
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(self.folder / "cert.pem", self.folder / "key.pem")
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        for step in (server.server_close, server.shutdown, server.done.set):
            self.addCleanup(step)
        self.server, self.requests = server, server.requests
        return f"{'https' if certified_name else 'http'}://127.0.0.1:{server.server_port}"


class Network(ServerTest):
    def test_is_off_without_the_option(self):
        site = self.serve({"/d": (200, FLEET.read_text())})
        self.assertIn("--allow-net", self.check(f"{site}/d", "", 2))
        self.assertEqual(self.requests, [])
        self.assertEqual(self.check(f"{site}/d"), "")
        self.run_shell(f"validate --allow-net --check-schema {site}/d")

    def test_follows_redirects_and_links_from_where_they_end(self):
        site = self.serve({"/old": (302, "new/d"), "/new/d": (200, FLEET.read_text() + "uses: {l: é}\n"),
                           "/new/%C3%A9": (200, "#%Library / Dialect 1.0\n")})
        self.assertEqual(self.check(f"{site}/old"), "")
        self.assertEqual(self.requests, ["/old", "/new/d", "/new/%C3%A9"])

    def test_has_limits(self):
        site = self.serve({"/loop": (302, "/loop"), "/huge": (200, "#" * (17 << 20)), "/slow": "silence",
                           "/file": (302, "file:///d.yaml")})
        for path, reason in {"loop": "redirects more than 5", "huge": "more than 16777216 bytes", "gone": "status 404",
                             "file": "less safe"}.items():
            self.assertIn(reason, self.check(f"{site}/{path}", status=2))
        self.assertIn("more than 1 s", self.check(f"{site}/slow", "--allow-net --net-timeout 1", 2))

    def test_reads_what_servers_may_send(self):
        def compressed(text):
            return b"HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n" + gzip.compress(text)
        dialect = FLEET.read_bytes()
        site = self.serve({"/gzip": compressed(dialect), "/bomb": compressed(b"#" * (17 << 20)),
                           "/hints": b"HTTP/1.1 103 Early Hints\r\n\r\nHTTP/1.1 200 OK\r\n\r\n" + dialect,
                           "/cut": b"HTTP/1.1 200 OK\r\nContent-Length: 9999\r\n\r\n" + dialect})
        self.assertEqual(self.check(f"{site}/gzip") + self.check(f"{site}/hints", prefix="env --ignore-signal=CHLD"), "")
        self.assertIn("more than 16777216 bytes", self.check(f"{site}/bomb", status=2))
        self.assertIn("cannot fetch", self.check(f"{site}/cut", status=2))

    def test_gives_up_on_a_name_that_is_never_resolved(self):
        self.write("never.cpp", 'extern "C" int pause(); extern "C" int getaddrinfo() { for (;;) pause(); }')
        self.run_shell("c++ -shared -fPIC never.cpp -o never.so")
        prefix = "no_proxy='*' ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=$PWD/never.so"
        self.assertIn("more than 1 s", self.check("http://name.test/d", "--allow-net --net-timeout 1", 2, prefix))

    def test_uses_a_proxy(self):
        origin = self.serve({})
        proxy = self.serve({f"{origin}/d": (200, FLEET.read_text())})
        self.assertEqual(self.check(f"{origin}/d", prefix=f"http_proxy={proxy} no_proxy="), "")
        self.assertIn("status 404", self.check(f"{origin}/d", status=2, prefix=f"http_proxy={proxy} no_proxy=127.0.0.1"))

    def test_sends_no_password(self):
        site = self.serve({})
        self.assertIn("no user name or password", self.check(site.replace("//", "//a:b@"), status=2))
        self.assertEqual(self.requests, [])

    def test_verifies_certificates(self):
        answers = {"/d": (200, FLEET.read_text())}
        site = self.serve(answers, "IP:127.0.0.1")
        self.assertIn("certificate is not trusted", self.check(f"{site}/d", status=2))
        self.assertEqual(self.check(f"{site}/d", prefix="SSL_CERT_FILE=cert.pem"), "")
        answers["/down"] = (302, self.serve(answers) + "/d")
        self.assertIn("less safe", self.check(f"{site}/down", status=2, prefix="SSL_CERT_FILE=cert.pem"))
        other = self.serve(answers, "DNS:other.example")
        self.assertIn("mismatch", self.check(f"{other}/d", status=2, prefix="SSL_CERT_FILE=cert.pem"))

    def test_keeps_local_files_and_values_from_a_remote_document(self):
        local = (self.folder / "d.yaml").as_uri()
        site = self.serve({"/d": (200, FLEET.read_text() + f"uses: {{l: '{local}'}}\n"),
                           "/part": (200, "#%Service / Fleet 1.0\nhost: *secret")})
        self.assertIn("cannot name a local file", self.check(f"{site}/d", status=2))
        self.write("d.yaml", FRAGMENTS)
        report = self.run_shell("validate --allow-net --dialect d.yaml --set secret=x", f"services: !include {site}/part", 1)
        self.assertIn("[unresolved-alias]", report.stdout)


class Cache(ServerTest):
    def wanted_key(self, url, prefix=""):
        """The schema requires one key. Returns that, and what has gone to standard error."""
        result = self.run_shell(f"{prefix} validate --allow-net", f"$schema: {url}", 1)
        return result.stdout.split('"')[1], result.stderr

    def test_asks_whether_its_copy_is_current(self):
        for header in ("ETag", "Last-Modified"):
            answers = {"/old": (302, "/s"), "/s": (200, "required: [a]", (header, '"1"'))}
            url = self.serve(answers) + "/old"
            self.assertEqual([self.wanted_key(url), self.wanted_key(url)], [("a", "")] * 2)
            answers["/s"] = (200, "required: [b]", (header, '"2"'))
            self.assertEqual([self.wanted_key(url), self.wanted_key(url)], [("b", "")] * 2)
            self.assertEqual(self.server.statuses[1::2], [200, 304, 200, 304])

    def test_serves_when_the_server_does_not(self):
        answers = {"/s": (200, "$ref: t"), "/t": (200, "required: [a]"), "/u": (200, "required: [a]", ("Cache-Control", "no-store"))}
        site = self.serve(answers)
        self.wanted_key(f"{site}/s")
        self.wanted_key(f"{site}/u")
        answers["/s"] = (503, "")
        self.assertRegex(" ".join(self.wanted_key(f"{site}/s")), "^a warning: .*status 503; the cached copy is used")
        answers["/s"] = (404, "")
        self.assertIn("status 404", self.run_shell("validate --allow-net", f"$schema: {site}/s", 2).stderr)
        self.server.shutdown()
        self.server.server_close()
        self.assertEqual(self.wanted_key(f"{site}/s")[0], "a")
        self.assertIn("cannot fetch", self.run_shell("validate --allow-net", f"$schema: {site}/u", 2).stderr)
        self.assertIn("the network is off", self.run_shell("validate", f"$schema: {site}/s", 2).stderr)

    def test_ignores_a_copy_that_is_damaged_or_of_another_version(self):
        url = self.serve({"/s": (200, "required: [abc]", ("ETag", '"1"'))}) + "/s"
        self.wanted_key(url)
        copy, = (self.folder / ".cache" / "yamlx").iterdir()
        whole = copy.read_text()
        self.assertEqual(whole, f'yamlx-http-cache 1\n{url}\n{url}\n"1"\n\n15\nrequired: [abc]')
        for damaged in (whole[:-3], whole.replace("cache 1", "cache 2"), ""):
            copy.write_text(damaged)
            self.assertEqual((self.wanted_key(url), self.server.statuses[-1], copy.read_text()), (("abc", ""), 200, whole))

    def test_is_in_the_home_folder_by_default_and_is_not_needed(self):
        url = self.serve({"/s": (200, "required: [a]")}) + "/s"
        self.wanted_key(url, "XDG_CACHE_HOME= HOME=$PWD/home")
        self.assertEqual((self.folder / "home" / ".cache" / "yamlx").stat().st_mode & 0o777, 0o700)
        self.assertEqual(self.wanted_key(url, "XDG_CACHE_HOME=$PWD/d.yaml"), ("a", ""))

    def test_is_shared_by_parallel_runs(self):
        url = self.serve({"/s": (200, "description: " + "x" * 500_000 + "\nrequired: [a]")}) + "/s"
        self.write("a.yaml", f"$schema: {url}\na: 1")
        self.assertEqual(self.run_shell("seq 12 | xargs -P 6 -I N validate --allow-net a.yaml").stderr, "")
        copy, = (self.folder / ".cache" / "yamlx").iterdir()
        self.assertTrue(copy.read_text().endswith("x\nrequired: [a]"))

    def test_is_asked_once_for_all_the_files_of_a_run(self):
        site = self.serve({"/catalog": (200, '{"schemas": [{"fileMatch": ["?.yml"], "url": "gone"}]}')})
        self.write("a.yml", "a: 1")
        self.write("b.yml", "b: 1")
        self.assertEqual(self.run_shell(f"validate --allow-net --catalog {site}/catalog a.yml b.yml", status=2).stderr.count("status 404"), 2)
        self.assertEqual(self.requests, ["/catalog", "/gone"])
