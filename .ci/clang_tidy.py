"""Run clang-tidy on all the C++ files of a build, except those that have passed before with the same contents.

clang-tidy spends about ten seconds on the standard headers for each file that it is given. So the sources that the
build compiles as one unit are checked as one too. They are joined, not included, since some checks look only at the
main file. The static analyzer's time goes into our own code instead, so it runs on single files, and only on those
that differ from a given commit.

The verdicts are kept in $XDG_CACHE_HOME/yamlx/tidy, so that a fresh checkout gains from them too.
"""
import argparse
import bisect
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "yamlx" / "tidy"
GCC_ONLY_FLAGS_ARE_FINE = ["-Wno-unused-command-line-argument", "-Wno-unknown-warning-option"]
ANALYZER = "clang-analyzer-*"


@dataclass(frozen=True)
class Job:
    sources: list[Path]
    compiler: list[str]  # with its flags
    checks: str  # what is added to those of the settings


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def units_of(build: Path) -> list[Job]:
    units = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        file = Path(entry["file"])
        united = re.findall(r'^#include "(.*)"', file.read_text(), re.MULTILINE) if file.parent.name == "Unity" else []
        units.append(Job([Path(name) for name in united] or [file], words[:words.index("-o")], f"-{ANALYZER}"))
    return units


def analyses_of(units: list[Job], base: str) -> list[Job]:
    names = output_of("git", "diff", "--name-only", base) + output_of("git", "ls-files", "-o", "--exclude-standard")
    changed = {ROOT / name for name in names.splitlines() if not name.startswith("tests/")}
    return [Job([source], unit.compiler, f"-*,{ANALYZER}")
            for unit in units for source in unit.sources if source in changed]


def joined(sources: list[Path]) -> tuple[str, list[int]]:
    """The text of all, and for each the number of lines before it. What an earlier one includes is left out."""
    lines: list[str] = []
    starts = []
    for source in sources:
        included = {line for line in lines if line.startswith("#include")}
        starts.append(len(lines))
        lines += ["" if line in included else line for line in source.read_text().splitlines()]
    return "\n".join(lines) + "\n", starts


def fingerprint(job: Job, main_file: Path, tool: str) -> str:
    """A hash of all that the verdict depends on: the tool with its settings, the flags and the files read."""
    rule = output_of(*job.compiler, "-M", main_file)
    digest = hashlib.sha256(shlex.join([tool, job.checks, *job.compiler]).replace(str(ROOT), "").encode())
    for file in shlex.split(rule.replace("\\\n", " "))[1:]:
        digest.update(Path(file).read_bytes())
    return digest.hexdigest()


def passes(job: Job, version: str) -> bool:
    text, starts = joined(job.sources)
    source = job.sources[0].relative_to(ROOT)
    settings = [folder / ".clang-tidy" for folder in source.parents if (ROOT / folder / ".clang-tidy").exists()]

    def original_place(match: re.Match[str]) -> str:
        line = int(match[1])
        index = bisect.bisect_left(starts, line) - 1
        return f"{job.sources[index].relative_to(ROOT)}:{line - starts[index]}"

    with tempfile.TemporaryDirectory() as folder:
        # clang-tidy looks for its settings above the main file, so that gets the same place in a copy of the tree.
        main_file = folder / source
        main_file.parent.mkdir(parents=True)
        main_file.write_text(text)
        for file in settings:
            shutil.copy(ROOT / file, folder / file)
        verdict = CACHE / fingerprint(job, main_file, version + "".join((ROOT / file).read_text() for file in settings))
        if verdict.exists():
            return True
        result = subprocess.run(["clang-tidy", "--quiet", f"--checks={job.checks}", main_file, "--", *job.compiler[1:],
                                 *GCC_ONLY_FLAGS_ARE_FINE], capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(re.sub(rf"{re.escape(str(main_file))}:(\d+)", original_place, result.stdout or result.stderr), flush=True)
        return False
    verdict.touch()
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("base", help="the analyzer runs on the sources that differ from this commit")
    options = parser.parse_args()
    units = units_of(options.build)
    built = {source for unit in units for source in unit.sources}
    left_out = [name for name in output_of("git", "ls-files", "*.cpp").splitlines()
                if ROOT / name not in built and (ROOT / name).exists()]
    if left_out:
        sys.exit(f"no target compiles these, so they cannot be checked: {', '.join(left_out)}")
    analyses = analyses_of(units, options.base)
    version = output_of("clang-tidy", "--version")
    CACHE.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(lambda job: passes(job, version), units + analyses)).count(False)
    print(f"clang-tidy: {len(built)} files in {len(units)} units, {len(analyses)} also analyzed; {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
