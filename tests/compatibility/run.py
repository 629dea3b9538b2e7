"""Run the library examples and the tests of the tools that each release had, against today's library and tools.

releases.txt lists the releases, as commits. changes.yaml lists what has been changed on purpose since.
"""
import argparse
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import yaml

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def succeeds(*command: str | Path, folder: Path = ROOT, environment: dict[str, str] | None = None) -> bool:
    """Shows the output only of a command that fails."""
    result = subprocess.run(command, cwd=folder, env=os.environ | (environment or {}), stdin=subprocess.DEVNULL,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    if result.returncode != 0:
        print(f"failed: {' '.join(map(str, command))}\n{result.stdout}", flush=True)
    return result.returncode == 0


def run(*command: str | Path) -> None:
    if not succeeds(*command):
        sys.exit(1)


def extract(release: str, tree: Path) -> None:
    tree.mkdir(parents=True)
    run("git", "archive", "--output", tree / "tree.tar", release)
    run("tar", "-xf", tree / "tree.tar", "-C", tree)
    for change in yaml.safe_load((HERE / "changes.yaml").read_text()):
        if release not in change["releases"]:
            continue
        file = tree / change["file"]
        if change["was"] not in file.read_text() or not change["reason"]:
            sys.exit(f"this change needs a reason, and its old text must be in {release}: {change}")
        file.write_text(file.read_text().replace(change["was"], change["now"]))


def require_headers(tree: Path, installed: Path) -> None:
    for folder in tree.rglob("include"):
        for header in (path.relative_to(folder) for path in folder.rglob("*.hpp")):
            if "detail" not in header.parts and not (installed / "include" / header).exists():
                sys.exit(f"the public header {header} is no longer installed")


def check(release: str, work: Path, options: argparse.Namespace) -> list[bool]:
    """Returns whether each file of tests has passed."""
    tree, programs = work / release / "tree", work / release / "programs"
    extract(release, tree)
    require_headers(tree, work / "installed")
    run("cmake", "-S", HERE, "-B", programs, "-G", "Ninja", f"-DRELEASE={tree}",
        f"-DCMAKE_PREFIX_PATH={work / 'installed'}", "-DCMAKE_CXX_COMPILER_LAUNCHER=ccache")
    run("cmake", "--build", programs)
    environment = {"PATH": f"{options.tuned.resolve() / 'bin'}:{programs}:{os.environ['PATH']}",
                   "YAMLX_BUILD": str(options.development.resolve()),
                   "XDG_CACHE_HOME": str(work / "cache")}
    tests = tree / "tests" / "tools"

    def passes(file: Path) -> bool:
        return succeeds(sys.executable, "-B", "-m", "unittest", file.stem, folder=tests, environment=environment)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(passes, sorted(tests.glob("test_*.py"))))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tuned", type=Path, help="the build whose library and tools are tested")
    parser.add_argument("development", type=Path, help="the build that packages are made from, which is quicker")
    options = parser.parse_args()
    work = options.tuned.resolve() / "compatibility"
    shutil.rmtree(work, ignore_errors=True)
    run("cmake", "--install", options.tuned.resolve(), "--component", "library", "--prefix", work / "installed")
    verdicts = [verdict for release in (HERE / "releases.txt").read_text().split()
                for verdict in check(release, work, options)]
    print(f"compatibility: {verdicts.count(True)} passed, {verdicts.count(False)} failed")
    return 0 if verdicts and all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
