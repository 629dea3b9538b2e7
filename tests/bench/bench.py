"""Time the tools beside their peers, and print a Markdown table. docs/performance.md explains the method."""
import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from chart import Bar, bar_chart
from workloads import Job, Workload, workloads

LONG_SECONDS = 10  # a job that takes longer runs only once


@dataclass
class Cost:
    seconds: float
    peak_mib: float


class Bench:
    def __init__(self, path: str, folder: Path) -> None:
        self.path = path
        self.folder = folder

    def shell(self, command: str) -> str:
        result = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.folder, env={"PATH": self.path},
                                check=False, capture_output=True, text=True)
        if result.returncode != 0:
            sys.exit(f"failed: {command}\n{result.stdout[-1000:]}{result.stderr[-1000:]}")
        return result.stdout

    def has(self, check: str) -> bool:
        found = not check or subprocess.run(["bash", "-c", check], env={"PATH": self.path}, capture_output=True, check=False).returncode == 0
        if not found:
            print(f"left out, since this fails: {check}", file=sys.stderr)
        return found

    def make(self, workload: Workload, scale: float) -> None:
        self.shell(workload.make.format(name=workload.name, count=max(1, int(workload.count * scale))))

    def measure(self, job: Job, is_tiny: bool) -> Cost:
        start = time.perf_counter()
        self.shell(f"exec time -f %M -o peak {job.command} > /dev/null")
        seconds = time.perf_counter() - start
        if is_tiny:  # starting a shell would take longer
            self.shell(f"hyperfine --shell none --min-runs 3 --max-runs 200 --export-json times {shlex.quote(job.command)}")
            seconds = json.loads((self.folder / "times").read_text())["results"][0]["median"]
        return Cost(seconds, int((self.folder / "peak").read_text()) / 1024)

    def best_of(self, rounds: int, jobs: list[Job], is_tiny: bool) -> list[Cost]:
        # In turns, so that a drift in the machine's speed hits all alike.
        turns = [[self.measure(job, is_tiny) for job in jobs]]
        for _ in range(rounds - 1):
            turns.append([first if first.seconds > LONG_SECONDS else self.measure(job, is_tiny) for job, first in zip(jobs, turns[0])])
        return [Cost(min(cost.seconds for cost in costs), max(cost.peak_mib for cost in costs)) for costs in zip(*turns)]


def run(bench: Bench, workload: Workload, options: argparse.Namespace) -> list[Bar]:
    jobs = [job for job in workload.jobs if bench.has(job.peer)]
    bench.make(workload, options.scale)
    for job in jobs:
        bench.shell(f"({job.did_the_work.replace('{}', job.command)}) > /dev/null")
    size = int(bench.shell(f"{workload.measured_bytes} | wc -c"))
    costs = bench.best_of(options.rounds, jobs, workload.is_tiny)
    grows = [options.growth > 1 and not job.peer and workload.grows for job in jobs]
    if any(grows):
        bench.make(workload, options.scale * options.growth)
    name = f"`{workload.name}`, " + (f"{size} bytes" if size < 1e6 else f"{size / 1e6:.0f} MB")
    for job, cost, has_growth in zip(jobs, costs, grows):
        duration = f"{cost.seconds * 1000:.2f} ms" if workload.is_tiny else f"{cost.seconds:.2f} s"
        large = bench.measure(job, False) if has_growth else None
        growth = f" {large.seconds / cost.seconds:.1f}× | {large.peak_mib:.1f} MiB |" if large else " | |"
        print(f"| {name} | {job.label} | {duration} | {costs[0].seconds / cost.seconds:.2f}× | {cost.peak_mib:.1f} MiB |{growth}", flush=True)
        name = ""
    return [Bar(job.label, costs[0].seconds / cost.seconds, not job.peer) for job, cost in zip(jobs, costs)]


def compare(bench: Bench, other: Bench, workload: Workload, options: argparse.Namespace) -> None:
    bench.make(workload, options.scale)
    for job in (job for job in workload.jobs if job.command.startswith(("yamlx", "validate"))):
        bench.shell(f"({job.did_the_work.replace('{}', job.command)}) > /dev/null")
        turns = [[side.measure(job, workload.is_tiny).seconds for side in (bench, other)] for _ in range(options.rounds)]
        own, others = map(min, zip(*turns))
        print(f"| `{workload.name}` | {job.label} | {own * 1000:.1f} ms | {others * 1000:.1f} ms | {own / others - 1:+.1%} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--only", nargs="+", choices=[workload.name for workload in workloads()], help="run these workloads")
    parser.add_argument("--scale", type=float, default=1, help="multiply the size of the inputs")
    parser.add_argument("--rounds", type=int, default=5, help="how often to run each job; the fastest run counts")
    parser.add_argument("--growth", type=int, default=10, help="how many times as large the second input is; 1 for none")
    parser.add_argument("--chart", type=Path, help="draw the speeds on `catalog` into this SVG file")
    parser.add_argument("--kernels", action="store_true", help="time the vector pass, tape and key store instead")
    parser.add_argument("--beside", type=Path, metavar="BIN", help="compare with the tools in this folder instead of with peers")
    options = parser.parse_args()
    build = options.build.resolve()
    path = f"{build / 'bin'}:{build / 'bench'}:{os.environ['PATH']}"
    if options.kernels:
        print(Bench(path, build).shell("kernels"))
        return
    print("| Input | Work | Time | Beside it | Change |\n|---|---|--:|--:|--:|" if options.beside else
          f"| Input | Work | Time | Speed | Peak | Time at {options.growth}× | Peak at {options.growth}× |\n|---|---|--:|--:|--:|--:|--:|")
    for workload in workloads():
        with tempfile.TemporaryDirectory(dir=build) as folder:
            bench = Bench(path, Path(folder))
            if (options.only and workload.name not in options.only) or not bench.has(workload.needs):
                continue
            if options.beside:
                compare(bench, Bench(f"{options.beside.resolve()}:{path}", bench.folder), workload, options)
                continue
            bars = run(bench, workload, options)
        if options.chart and workload.name == "catalog":
            options.chart.write_text(bar_chart("Speed on the catalog, against libyaml's event parser", bars))


if __name__ == "__main__":
    main()
