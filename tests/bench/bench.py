"""Time the tools beside their peers, and print a Markdown table. docs/performance.md explains the method."""
import argparse
import shlex
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

DIALECT = shlex.quote(str(Path(__file__).resolve().parent / "catalog.dialect.yaml"))


@dataclass
class Job:
    label: str
    command: str  # reads the workload from standard input
    seconds: list[float] = field(default_factory=list)
    peak_kib: int = 0


@dataclass
class Workload:
    name: str
    count: int
    jobs: list[Job]  # the first is the yardstick


def parsing_jobs() -> list[Job]:
    return [
        Job("libyaml, events", "libyaml_events"),
        Job("libfyaml, events", "fy-tool --testsuite --null-output -"),
        Job("`yamlx --raw --to none --jobs 1`", "yamlx --raw --to none --jobs 1"),
        Job("`yamlx`", "yamlx"),
        Job("`yamlx --to json`", "yamlx --to json"),
    ]


def workloads() -> list[Workload]:
    dialect_jobs = [
        Job("`validate --dialect`", f"validate --dialect {DIALECT}"),
        Job("`yamlx --to ntriples`", f"yamlx --to ntriples --dialect {DIALECT}"),
    ]
    return [Workload("catalog", 250_000, parsing_jobs() + dialect_jobs), Workload("manifests", 150_000, parsing_jobs())]


class Bench:
    def __init__(self, build: Path, scale: float) -> None:
        self.folder = build / "bench"
        self.scale = scale
        self.environment = {"PATH": f"{build / 'bin'}:{self.folder}:/usr/bin:/bin"}

    def shell(self, command: str) -> str:
        return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.folder, env=self.environment,
                              check=True, stdout=subprocess.PIPE, text=True).stdout

    def make_input(self, workload: Workload) -> Path:
        file = self.folder / f"{workload.name}.yaml"
        self.shell(f"make_workload {workload.name} {int(workload.count * self.scale)} > {file.name}")
        return file

    def check_same_work(self, file: Path) -> None:
        theirs = int(self.shell(f"libyaml_events < {file.name}"))
        ours = int(self.shell(f"yamlx --raw --to events {file.name} | wc -l"))
        if ours != theirs:
            sys.exit(f"{file.name}: yamlx reads {ours} events, but libyaml {theirs}")
        self.shell(f"yamlx {file.name} | cmp - {file.name}")

    def measure(self, job: Job, file: Path) -> None:
        start = time.perf_counter()
        self.shell(f"exec time -f %M -o peak {job.command} < {file.name} > /dev/null")
        job.seconds.append(time.perf_counter() - start)
        job.peak_kib = max(job.peak_kib, int((self.folder / "peak").read_text()))

    def run(self, workload: Workload, rounds: int) -> None:
        file = self.make_input(workload)
        self.check_same_work(file)
        for _ in range(rounds):  # in turns, so that a drift in the machine's speed hits all alike
            for job in workload.jobs:
                self.measure(job, file)
        for job in workload.jobs:
            ratio = min(workload.jobs[0].seconds) / min(job.seconds)
            print(f"| `{workload.name}`, {file.stat().st_size / 1e6:.0f} MB | {job.label} | {min(job.seconds):.2f} s "
                  f"| {ratio:.1f}× | {job.peak_kib / 1024:.1f} MiB |", flush=True)
        file.unlink()


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--scale", type=float, default=1, help="multiply the size of the inputs")
    parser.add_argument("--rounds", type=int, default=5, help="how often to run each job; the fastest run counts")
    parser.add_argument("--kernels", action="store_true", help="time the vector pass, tape and key store instead")
    options = parser.parse_args()
    bench = Bench(options.build.resolve(), options.scale)
    if options.kernels:
        print(bench.shell("kernels"))
        return
    print("| Input | Work | Time | Speed against the first row | Peak memory |\n|---|---|--:|--:|--:|")
    for workload in workloads():
        bench.run(workload, options.rounds)


if __name__ == "__main__":
    main()
