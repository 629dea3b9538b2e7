"""Runs each `console` block of the manual in the project's folder, and compares what it prints."""
import re
import subprocess
import unittest

from support import ROOT

BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)
# A command starts with "$ ". It ends with its line, or with the END of its here-document.
STEP = re.compile(r"^\$ ([^\n]*<<'END'[^\n]*\n.*?^END\n|[^\n]*\n)(.*?)(?=^\$ |\Z)", re.MULTILINE | re.DOTALL)


class Manual(unittest.TestCase):
    def test_examples_print_what_is_shown(self):
        steps = [(page, *step) for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
                 for block in BLOCK.findall(page.read_text()) for step in STEP.findall(block)]
        self.assertGreater(len(steps), 5)
        for page, command, shown in steps:
            with self.subTest(page=page.name, command=command):
                result = subprocess.run(["bash", "-c", command], cwd=ROOT, text=True, stdin=subprocess.DEVNULL,
                                        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                self.assertEqual(result.stdout, shown)

    def test_every_diagnostic_code_is_listed(self):
        sources = "".join(file.read_text() for library in ("stream", "annotations", "aml", "validators", "tools")
                          for file in (ROOT / library).rglob("*.?pp"))
        listed = re.findall(r"^\| `([a-z-]+)` \|", (ROOT / "docs" / "diagnostics.md").read_text().partition("## Codes")[2], re.MULTILINE)
        self.assertEqual(sorted(listed), sorted(re.findall(r'Code \w+\{"([a-z-]+)"\}', sources)))
