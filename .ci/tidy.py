"""Run clang-tidy on every file of a build, except those that have passed before with the same contents.

The verdicts are kept in $XDG_CACHE_HOME/yamlx/tidy, so that a fresh checkout gains from them too.
"""
import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "yamlx" / "tidy"
TIDY = ["clang-tidy", "--quiet", "--extra-arg=-Wno-ignored-optimization-argument",
        "--extra-arg=-Wno-unused-command-line-argument", "--extra-arg=-Wno-unknown-warning-option"]


def output_of(command: list[str], folder: str = ".") -> bytes:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE).stdout


def fingerprint(entry: dict[str, str], version: bytes) -> str:
    """A hash of all that the verdict depends on: the tool, its settings, the flags and the files read."""
    words = shlex.split(entry["command"])
    flags = words[:words.index("-o")]
    rule = output_of([*flags, "-M", entry["file"]], entry["directory"]).decode()
    settings = [folder / ".clang-tidy" for folder in Path(entry["file"]).parents if (folder / ".clang-tidy").exists()]
    digest = hashlib.sha256(version + shlex.join(TIDY + flags).replace(str(ROOT), "").encode())
    for file in [*settings, *shlex.split(rule.replace("\\\n", " "))[1:]]:
        digest.update(Path(entry["directory"], file).read_bytes())
    return digest.hexdigest()


def passes(entry: dict[str, str], build: Path, version: bytes) -> bool:
    verdict = CACHE / fingerprint(entry, version)
    if verdict.exists():
        return True
    result = subprocess.run([*TIDY, "-p", str(build), entry["file"]], capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
        return False
    verdict.touch()
    return True


def main() -> int:
    build = Path(sys.argv[1])
    entries = json.loads((build / "compile_commands.json").read_text())
    version = output_of(["clang-tidy", "--version"])
    CACHE.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(lambda entry: passes(entry, build, version), entries))
    print(f"clang-tidy: {sum(verdicts)} of {len(verdicts)} files are clean")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
