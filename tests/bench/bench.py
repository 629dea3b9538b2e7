"""Time the tools beside their peers, and print a Markdown table. docs/performance.md explains the method."""
import argparse
import shlex
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Job:
    label: str
    command: str
    seconds: list[float] = field(default_factory=list)
    peak_kib: int = 0


@dataclass
class Workload:
    name: str
    count: int
    jobs: list[Job]  # the first is the yardstick
    same_work: str  # a command that fails unless we do what the yardstick does
    inputs: tuple[str, ...] = ()  # further workloads to make, each into a file of its name
    measured_bytes: str = "cat input"
    make: str = "make_workload {name} {count}"


SAME_EVENTS = '[ "$(libyaml_events < input)" = "$(yamlx --raw --to events input | wc -l)" ]'


def beside(name: str) -> str:
    return shlex.quote(str(Path(__file__).resolve().parent / name))


def libyaml() -> Job:
    return Job("libyaml, events", "libyaml_events < input")


def parsing(name: str, count: int, *more: Job) -> Workload:
    jobs = [
        libyaml(),
        Job("libfyaml, events", "fy-tool --testsuite --null-output - < input"),
        Job("`yamlx --raw --to none --jobs 1`", "yamlx --raw --to none --jobs 1 < input"),
        Job("`yamlx`", "yamlx < input"),
        Job("`yamlx --to json`", "yamlx --to json < input"),
    ]
    return Workload(name, count, [*jobs, *more], f"{SAME_EVENTS} && yamlx input | cmp - input")


def with_dialect(name: str, *formats: str) -> list[Job]:
    dialect = beside(f"{name}.dialect.yaml")
    return [Job("`validate --dialect`", f"validate --dialect {dialect} < input"),
            *(Job(f"`yamlx --to {to}`", f"yamlx --to {to} --dialect {dialect} < input") for to in formats)]


def shex_on_ntriples() -> Workload:
    jena = f"{beside('../support/jena')} shex.shex validate --schema {beside('catalog.shex')} --map root.smap --data input.nt"
    ours = f"validate --schema {beside('catalog.shex')} --shape-map-file root.smap input.nt"
    jobs = [Job("Jena's ShEx", jena), Job("`serdi`, copying it", "serdi input.nt"), Job("`validate --schema`", ours)]
    both_accept = f"ln -sf input input.nt && echo '<urn:catalog#/encodes>@START' > root.smap && {jena} | grep '= conformant' && {ours}"
    to_triples = f"yamlx --to ntriples --base urn:catalog --dialect {beside('catalog.dialect.yaml')}"
    return Workload("catalog-ntriples", 25_000, jobs, both_accept, make="make_workload catalog {count} | " + to_triples)


def adl_model(count: int) -> Workload:
    job = Job(f"`validate --check-schema`, {count:,} objects", "validate --check-schema --schema-format adl input")
    return Workload("adl-model", count, [job], f'[ "$(yamlx --from adl input | grep -c "^  Super: ")" = {count} ]')


def workloads() -> list[Workload]:
    return [
        parsing("catalog", 250_000, *with_dialect("catalog", "ntriples", "turtle", "jsonld"),
                Job("`validate --dialect --schema` (ShEx)",
                    f"validate --dialect {beside('catalog.dialect.yaml')} --schema {beside('catalog.shex')} < input"),
                Job("`validate --schema` (ADL)", f"validate --schema {beside('catalog.adl')} --type Inventory < input")),
        shex_on_ntriples(),
        Workload("unions", 250_000, [libyaml(), *with_dialect("unions", "ntriples")], SAME_EVENTS),
        Workload("orders", 280_000, [libyaml(), Job("`validate --schema` (Yammm)", f"validate --schema {beside('orders.yammm')} < input")],
                 SAME_EVENTS),
        adl_model(10_000),
        adl_model(100_000),
        parsing("manifests", 150_000),
        Workload("template", 500_000, [Job("`j2`, on the same as Jinja", "j2 template-jinja"), Job("`yamlx`", "yamlx input")],
                 "cmp <(j2 template-jinja) <(yamlx input)", ("template-jinja",), "yamlx input"),
    ]


class Bench:
    def __init__(self, build: Path, scale: float) -> None:
        self.folder = build / "bench"
        self.scale = scale
        self.environment = {"PATH": f"{build / 'bin'}:{self.folder}:/usr/bin:/bin"}

    def shell(self, command: str) -> str:
        return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.folder, env=self.environment,
                              check=True, stdout=subprocess.PIPE, text=True).stdout

    def measure(self, job: Job) -> None:
        start = time.perf_counter()
        self.shell(f"exec time -f %M -o peak {job.command} > /dev/null")
        job.seconds.append(time.perf_counter() - start)
        job.peak_kib = max(job.peak_kib, int((self.folder / "peak").read_text()))

    def run(self, workload: Workload, rounds: int) -> None:
        files = {"input": workload.name, **{name: name for name in workload.inputs}}
        for file, name in files.items():
            self.shell(f"{workload.make.format(name=name, count=int(workload.count * self.scale))} > {file}")
        self.shell(workload.same_work)
        megabytes = int(self.shell(f"{workload.measured_bytes} | wc -c")) / 1e6
        for _ in range(rounds):  # in turns, so that a drift in the machine's speed hits all alike
            for job in workload.jobs:
                self.measure(job)
        for job in workload.jobs:
            ratio = min(workload.jobs[0].seconds) / min(job.seconds)
            print(f"| `{workload.name}`, {megabytes:.0f} MB | {job.label} | {min(job.seconds):.2f} s "
                  f"| {ratio:.1f}× | {job.peak_kib / 1024:.1f} MiB |", flush=True)
        for file in files:
            (self.folder / file).unlink()


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--only", choices=[workload.name for workload in workloads()], help="run one workload")
    parser.add_argument("--scale", type=float, default=1, help="multiply the size of the inputs")
    parser.add_argument("--rounds", type=int, default=9, help="how often to run each job; the fastest run counts")
    parser.add_argument("--kernels", action="store_true", help="time the vector pass, tape and key store instead")
    options = parser.parse_args()
    bench = Bench(options.build.resolve(), options.scale)
    if options.kernels:
        print(bench.shell("kernels"))
        return
    print("| Input | Work | Time | Speed against the input's first row | Peak memory |\n|---|---|--:|--:|--:|")
    for workload in workloads():
        if options.only in (None, workload.name):
            bench.run(workload, options.rounds)


if __name__ == "__main__":
    main()
