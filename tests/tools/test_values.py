"""Values from the command line, and files that a template reads as text or as several documents."""
import base64
import json

from support import ROOT, ToolTest


class TemplateTest(ToolTest):
    def data(self, template, options=""):
        result = self.run_shell(f"yamlx --to json {options}", template)
        self.assertEqual(result.stderr, "")
        return [json.loads(line) for line in result.stdout.splitlines()]

    def complaint(self, template, options="", status=1):
        return self.run_shell(f"yamlx {options}", template, status).stderr


class Paths(TemplateTest):
    def test_set_changes_the_value_that_its_path_leads_into(self):
        for options, value in (
            ("--set a.b.c=1 --set-string a.d=2", {"b": {"c": 1}, "d": "2"}),
            ("--set 'a={b: 0, c: 0}' --set a.b=null", {"b": None, "c": 0}),
            ("--set 'a=[{b: 0}]' --set a.0.b=1 --set a.1=2", [{"b": 1}, 2]),
            ("--set a=null --set a.no=1", {"no": 1}),
            ("--set 'a={x.y/z: 0}' --set a.x.y/z=1", {"x.y/z": 1}),
            (r"--set 'a.x\.y.z=1'", {"x.y": {"z": 1}}),
            ("--set 'a={<<: {b: 0, c: 0}}' --set a.b=1", {"b": 1, "c": 0}),
            ("--set a.b=1 --set 'a={c: 2}'", {"c": 2}),
        ):
            self.assertEqual(self.data("*a", options), [value], options)

    def test_a_path_that_cannot_be_followed_is_a_name(self):
        self.assertEqual(self.data("[*a, *a.b]", "--set a=1 --set a.b=2"), [[1, 2]])
        self.write("v.yaml", "a.b: {c: 0}\n")
        self.assertEqual(self.data("*a.b", "--vars v.yaml --set a.b.c=1"), [{"c": 1}])
        self.assertIn('nothing reads "a.5"', self.complaint("*a", "--set 'a=[1]' --set a.5=2", 0))
        self.assertIn("ports.0", self.complaint("x", "--set 'a[0]=1'", 2))

    def test_a_set_that_nothing_reads_is_a_warning(self):
        self.write("v.yaml", "image: {tag: 1}\n")
        for template in ("*image.tag", "@@eval image.tag", "@@interpolate ${image.tag}", "[&image 1, *image]"):
            self.assertIn('nothing reads "image.tga"', self.complaint(template, "--vars v.yaml --set image.tga=2", 0))
        for template in ("*image", "*image.tga", "@@eval image['t' ~ 'ag']", "@@when(image.tga.x is defined) 1"):
            self.data(template, "--vars v.yaml --set image.tga=2")
        self.assertNotIn("nothing reads", self.complaint("*oops", "--set a=1"))

    def test_a_set_is_read_if_any_file_reads_it_on_any_thread(self):
        self.write("s.json", "{}")
        for index in range(300):
            self.write(f"many/{index:03}.yaml", "a: *last\n" if index == 299 else "a: 1\n")
        for jobs in (1, 4):
            warnings = self.run_shell(f"validate --jobs {jobs} --schema s.json --set last=1 --set none=1 many").stderr
            self.assertEqual((warnings.count("nothing reads"), warnings.count('"none"')), (1, 1), warnings)


class Overlays(TemplateTest):
    def setUp(self):
        super().setUp()
        self.write("base.yaml", "image: {name: shop, tag: 1, pull: always}\nargs: [a]\ndebug: true\n")

    def test_values_are_laid_over_those_so_far_in_the_order_of_the_options(self):
        self.write("prod.yaml", "image: {tag: 2, pull: null}\nargs: [b]\ndebug: null\nref: *image.name\n")
        self.write("empty.yaml", "# nothing yet\n")
        options = "--vars base.yaml --set image.name=blog --values prod.yaml --values empty.yaml"
        self.assertEqual(self.data("[*image, *args, @@default(gone) *debug, *ref]", options),
                         [[{"name": "blog", "tag": 2}, ["b"], "gone", "blog"]])
        self.assertIn("a null in --values has removed it", self.complaint("*debug", options))

    def test_a_wrong_file_is_a_fault_of_the_command(self):
        self.write("list.yaml", "[1]\n")
        self.write("two.yaml", "a: 1\n---\nb: 2\n")
        self.assertIn("list.yaml:1:1: error: --values expects a mapping", self.complaint("x", "--values list.yaml", 2))
        self.assertIn("two.yaml:3:1: error: expected one document", self.complaint("x", "--values two.yaml", 2))
        self.assertIn("absent.yaml", self.complaint("x", "--values absent.yaml", 2))

    def test_an_optional_or_empty_file_changes_nothing(self):
        self.write("empty.yaml", "")
        self.assertEqual(self.data("@@patch [{a: 1}, @@include empty.yaml, @@optional @@include no.yaml]"), [{"a": 1}])
        self.assertEqual(self.data("--- @@vars @@optional @@include no.yaml\n"
                                   "--- @@vars @@optional @@include empty.yaml\n"
                                   "--- @@vars @@optional @@include base.yaml\n--- *debug"), [True])
        self.assertIn("outside the working folder", self.complaint("@@optional @@include ../no.yaml"))


class Texts(TemplateTest):
    def test_a_text_comes_through_whatever_it_holds(self):
        for text in ("", "no end", " indented\n\n\n", "a\r\nb\r\n", "tab\t\n\x00\x1b é\u2028\n",
                     "--- @@eval 1\n# ${x}\n"):
            (self.folder / "f").write_bytes(text.encode())
            self.assertEqual(self.data("[@@text f, *s]", "--set-file s=f"), [[text, text]])
            written = self.run_shell("yamlx --set-file s.t=f", "a: @@text f\nb: *s\n").stdout
            self.assertEqual(self.data(written), [{"a": text, "b": {"t": text}}])

    def test_a_text_must_be_utf8_and_fit_a_scalar(self):
        for content, message in ((b"ok\nb\xe9d", "f:2:2: error: this text is not valid UTF-8"),
                                 ("text".encode("utf-16"), "this is UTF-16"), (b"x" * 3_000_000, "[limit]")):
            (self.folder / "f").write_bytes(content)
            self.assertIn(message, self.complaint("@@text f", "--memory 16M"))
            self.assertIn(message, self.complaint("*s", "--memory 16M --set-file s=f", 2))
        (self.folder / "f").write_bytes("text".encode("utf-8-sig"))
        self.assertEqual(self.data("@@text f"), ["text"])

    def test_including_a_text_as_yaml_names_the_way_out(self):
        self.write("tls.crt", "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n")
        self.write("run", "#!/bin/sh\necho ready: yes\n")
        self.write("broken.sh", "echo a\nb: c: d\n")
        self.write("VERSION", "1.2.3\n")
        for name, status in (("tls.crt", 0), ("run", 0), ("broken.sh", 1)):
            self.assertIn("@@text", self.complaint(f"a: @@include {name}", status=status))
        self.assertEqual(self.data("@@include VERSION"), ["1.2.3"])


class Documents(TemplateTest):
    def test_an_include_at_the_root_gives_each_document_with_its_own_version_and_anchors(self):
        self.write("all.yaml", "--- @@vars\nv: 1\n...\n%YAML 1.1\n--- [&v yes, *v]\n...\n%YAML 1.2\n--- [yes, *v]\n"
                               "--- @@when(false) a\n--- @@else b\n---\n")
        self.assertEqual(self.data("--- @@optional @@include all.yaml"), [[True, True], ["yes", 1], "b"])
        self.assertIn("all.yaml:5:5: error: expected one document", self.complaint("a: @@include all.yaml"))

    def test_documents_from_a_loop_stream(self):
        self.write("t.yaml", "--- @@inject @@for(i, @@range [1, 300000])\nname: @@interpolate n${i * 2}\n")
        self.assertEqual(self.run_shell("command time -f %M -o peak yamlx t.yaml | tail -n 2").stdout,
                         "---\nname: n600000\n")
        self.expect_peak_below(32 << 20)


class Chart(TemplateTest):
    def test_the_example_follows_its_overlay_and_its_checksum_follows_the_secret(self):
        chart = ROOT / "examples" / "chart"
        checksums = set()
        for options in ("--set database.password=a", f"--set database.password=b --values '{chart}/production.yaml'"):
            command = f"--vars '{chart}/values.yaml' {options} '{chart}/chart.yaml'"
            by_kind = {document["kind"]: document for document in self.data("", command)}
            checksums.add(by_kind["Deployment"]["spec"]["template"]["metadata"]["annotations"]["checksum/config"])
            self.assertEqual("Ingress" in by_kind, "production" in options)
            url = base64.b64decode(by_kind["Secret"]["data"]["DATABASE_URL"]).decode()
            self.assertRegex(url, "^postgres://shop:[ab]@db/shop$")
        self.assertEqual(len(checksums), 2)
        self.assertIn("database.password", self.complaint("", f"--vars '{chart}/values.yaml' '{chart}/chart.yaml'"))
