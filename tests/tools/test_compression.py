"""gzip and zstd, as input and as output."""
import bz2
import gzip
import lzma
import random
import subprocess
import zlib

from support import PATIENCE_SECONDS, ROOT, ToolTest

DICE = random.Random(7)
RECORDS = "".join(f"- {{n: {n}, text: t{DICE.getrandbits(64)}}}\n" for n in range(40000)).encode()


def zstd(data, *options):
    return subprocess.run(["zstd", "-q", *options], input=data, capture_output=True, check=True).stdout


COMPRESSORS = {"gz": gzip.compress, "zst": zstd}


class Compression(ToolTest):
    def put(self, name, data):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(data)

    def test_members_are_one_text_from_a_file_or_a_pipe_on_any_thread(self):
        for suffix, compress in COMPRESSORS.items():
            self.put("in", b"".join(map(compress, (RECORDS[:5], b"", RECORDS[5:700001], RECORDS[700001:]))))
            for command in ("yamlx --jobs 1 in", "yamlx --jobs 4 in", "cat in | yamlx --jobs 4"):
                self.assertTrue(self.run_shell(command).stdout.encode() == RECORDS, (suffix, command))
            self.put("in", compress(b"a: 1\n"))
            self.assertEqual(self.run_shell("dd status=none bs=1 if=in | yamlx").stdout, "a: 1\n")

    def test_padding_and_skippable_frames_are_no_text(self):
        for data in (gzip.compress(b"a: 1\n") + bytes(1000), b"\x50\x2a\x4d\x18\x02\0\0\0xx" + zstd(b"a: 1\n")):
            self.put("in", data)
            self.assertEqual(self.run_shell("yamlx in").stdout, "a: 1\n")

    def test_a_cut_off_or_corrupt_archive_is_an_error(self):
        for suffix, compress in COMPRESSORS.items():
            small, large = compress(b"a: 1\n"), compress(RECORDS)
            wrong_checksum = large[:-1] + bytes([large[-1] ^ 1])
            for data in (*(small[:size] for size in range(len(small))), large[:-1], large[:len(large) // 2],
                         wrong_checksum, small + b"b: 2\n", small + small[:-1]):
                self.put(f"in.{suffix}", data)
                message = self.run_shell(f"yamlx --jobs 4 in.{suffix} -o out", status=1).stderr
                self.assertRegex(message, rf"^in\.{suffix}:1:1: error: .*\[bad-archive\]\n$", len(data))
                self.assertFalse((self.folder / "out").exists())

    def test_other_archives_are_named(self):
        self.write("a.yaml", "a: 1\n")
        self.run_shell("tar -cf a.tar a.yaml && tar -czf a.tgz a.yaml && /usr/bin/python3 -m zipfile -c a.zip a.yaml")
        self.put("a.xz", lzma.compress(b"a"))
        self.put("a.bz2", bz2.compress(b"a"))
        self.put("twice", gzip.compress(gzip.compress(b"a")))
        for name, kind in (("a.xz", "xz"), ("a.bz2", "bzip2"), ("a.zip", "zip"), ("a.tar", "tar"), ("a.tgz", "tar"),
                           ("twice", "gzip")):
            self.assertIn(f"an archive of {kind},", self.run_shell(f"yamlx {name}", status=1).stderr)
        for text in ("B", "BZh", "PK", "7z", "(", "a*M"):
            self.assertEqual(self.run_shell("yamlx", text).stdout, text + "\n")

    def test_the_name_before_the_suffix_tells_the_format_in_a_folder_too(self):
        self.put("all/a.yaml.gz", gzip.compress(b"a: 1\n"))
        self.put("all/b.jsonl.zst", zstd(b'{"b": 1}\n{"b": 2}\n'))
        self.put("all/c.txt.gz", gzip.compress(b"["))
        self.assertEqual(self.run_shell("yamlx --to json all").stdout, '{"a":1}\n{"b":1}\n{"b":2}\n')
        self.put("g.ttl.gz", gzip.compress(b"<urn:a> <urn:p> 1 ."))
        self.put("s.shex.gz", gzip.compress(b"<urn:S> { <urn:p> [2] }"))
        self.assertIn("<urn:p> 1", self.run_shell(
            "validate --schema s.shex.gz --shape-map '<urn:a>@<urn:S>' g.ttl.gz 2>&1", status=1).stdout)
        self.put("g.ttl.gz", gzip.compress(b"<urn:a> <urn:p> 2 .")[:-2])
        self.assertIn("bad-archive", self.run_shell(
            "validate --schema s.shex.gz --shape-map '<urn:a>@<urn:S>' g.ttl.gz 2>&1", status=1).stdout)

    def test_values_and_includes_may_be_compressed_and_findings_quote_their_lines(self):
        self.put("v.yaml.gz", gzip.compress(b"replicas: 99\n"))
        self.put("t.yaml.zst", zstd((ROOT / "examples/fleet.yaml").read_bytes()))
        self.assertIn("1 | replicas: 99",
                      self.run_shell("validate --dialect d.yaml --vars v.yaml.gz t.yaml.zst 2>&1", status=1).stdout)
        self.assertEqual(self.run_shell("yamlx", "@@include v.yaml.gz").stdout, "replicas: 99\n")

    def test_the_budget_bounds_the_window(self):
        self.put("in.zst", zstd(b"a: 1\n", "--long=27"))
        self.assertIn("--memory raises", self.run_shell("yamlx --memory 64M in.zst", status=1).stderr)
        self.assertEqual(self.run_shell("yamlx in.zst").stdout, "a: 1\n")

    def test_an_open_pipe_gives_what_has_been_flushed_into_it(self):
        command = ["timeout", str(PATIENCE_SECONDS), "yamlx", "--to", "json"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            compressor = zlib.compressobj(wbits=31)
            process.stdin.write(compressor.compress(b"a: 1\n---\n") + compressor.flush(zlib.Z_SYNC_FLUSH))
            process.stdin.flush()
            self.assertEqual(process.stdout.readline(), b'{"a":1}\n')
            process.stdin.write(compressor.flush())
            process.stdin.close()
            process.stdout.read()

    def test_output_is_compressed_by_its_name_and_whole_or_not_at_all(self):
        self.put("in", RECORDS)
        for name, unpack in (("out.yaml.gz", "gzip -dc"), ("out.zst", "zstd -dc")):
            self.run_shell(f"yamlx in -o {name} && {unpack} {name} | cmp - in")
            self.run_shell(f"yamlx in - -o {name}", "[", 1)
            self.run_shell(
                f"{unpack} {name} | cmp - in && yamlx /dev/null -o {name} && {unpack} {name} | cmp - /dev/null")

    def test_a_run_without_archives_loads_no_library_for_them(self):
        loaded = self.run_shell("LD_DEBUG=files yamlx", "a: @@eval 1 + 1").stderr
        self.assertIn("libpcre2", loaded)
        self.assertNotRegex(loaded, "libz|libnettle|libunistring")
