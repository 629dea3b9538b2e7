"""Run each large input with little memory and with much, and print the table of docs/limits.md."""
import argparse
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from large_inputs import CASES, Case


@dataclass
class Run:
    digest: str  # of the output and the diagnostics
    seconds: float  # of processor time, the kernel's included
    peak_mib: float


def run(case: Case, folder: Path, memory: str, path: str) -> Run:
    timed = f"command time -q -f '%M %U %S' -o used {case.command} --memory {memory} input"
    command = timed + " 2> errors | cksum; status=${PIPESTATUS[0]}; cksum < errors; exit $status"
    result = subprocess.run(["bash", "-c", command], cwd=folder, env={"PATH": path}, stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode != case.status:
        raise RuntimeError(f"{case.label}: exit {result.returncode}: {(folder / 'errors').read_text()[:500]}")
    kib, user, system = map(float, (folder / "used").read_text().split())
    return Run(result.stdout, user + system, kib / 1024)


def row(case: Case, folder: Path, count: int, growth: int, path: str) -> str:
    case.write(folder, count)
    megabytes = sum(file.stat().st_size for file in folder.rglob("*") if file.is_file()) / 1e6
    tight, roomy = run(case, folder, "16M", path), run(case, folder, "8G", path)
    if tight.digest != roomy.digest:
        raise RuntimeError(f"{case.label}: the output depends on --memory")
    text = f"| {case.label} | {megabytes:.0f} MB | {roomy.seconds:.1f} s | {tight.seconds:.1f} s | {tight.peak_mib:.1f} MiB |"
    if growth == 1:
        return text
    case.write(folder, count * growth)
    large = run(case, folder, "16M", path)
    return f"{text} {large.seconds / tight.seconds:.1f}× | {large.peak_mib:.1f} MiB |"


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev limits", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--only", default="", help="run the inputs whose labels contain this")
    parser.add_argument("--lines", type=int, default=1_750_000, help="the size of each input")
    parser.add_argument("--growth", type=int, default=10, help="how many times as large the second input is; 1 for none")
    options = parser.parse_args()
    path = f"{options.build.resolve() / 'bin'}:/usr/bin:/bin"
    for case in CASES:
        if options.only in case.label:
            with tempfile.TemporaryDirectory() as folder:
                print(row(case, Path(folder), options.lines, options.growth, path), flush=True)


if __name__ == "__main__":
    main()
