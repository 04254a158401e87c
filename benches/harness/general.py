"""The rows that go from equations to a univariate representation, against msolve."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import geometric_mean

from . import parametrisation, process
from .equations import System
from .lab import CHECK_PRIME, RATIONALS, Lab
from .parametrisation import Parametrisation
from .results import OURS, Row, RowError, Table, Timing, at_least, at_most
from .structured import MEMORY, MOST_MEMORY, RATIO, REFERENCE, memory_ratio

PEER = "msolve"
SPEEDUP = "times faster"
SOLUTIONS = "solutions"
MEAN = "geometric mean"
# msolve has to finish for the answers to be compared, so it gets this many times the cutoff.
PATIENCE = 20

P16 = 65521
P31 = 1073741827
BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617
FIELDS = {P16: "16 bits", P31: "31 bits", RATIONALS: "Q"}

MODULAR = "Modulo a prime"
NOT_SEPARATED = "Where the last variable does not separate"
OVER_Q = "Over Q"
LARGE = "The largest"
LONG_PRIMES = "Long primes, against 31 bits"
THREADS = "Two threads, against one"

Sizes = Mapping[str, Sequence[int]]


@dataclass(frozen=True)
class Run:
    timing: Timing
    answer: Parametrisation


def label(system: System) -> str:
    return f"{system.family} {system.size}, {FIELDS[system.characteristic]}"


def members(sizes: Sizes, *characteristics: int) -> list[System]:
    return [System(name, n, p) for name in sizes for n in sizes[name] for p in characteristics]


def write_input(lab: Lab, system: System) -> str:
    path = lab.scratch / "system.ms"
    path.write_text(system.text())
    return str(path)


def run_ours(lab: Lab, system: System, *options: str, threads: int = 1) -> Run:
    output = lab.scratch / "system.json"
    command = [str(lab.binaries / "triset"), "univariate", write_input(lab, system), "--rational"]
    timing = process.whole(
        [*command, "--json", f"--threads={threads}", *options], output, lab.budget
    )
    prime = system.characteristic or CHECK_PRIME
    return Run(timing, parametrisation.of_triset(output.read_text(), prime))


def confirm(lab: Lab, system: System, ours: Parametrisation, theirs: Parametrisation) -> None:
    """If the forms differ, we solve the system again with theirs."""
    degree = ours.degree
    if ours.form != theirs.form:
        # Over Q, msolve's coefficients are small integers.
        half = theirs.p // 2
        form = "".join(f"{(c + half) % theirs.p - half:+}*{x}" for x, c in theirs.form.items())
        ours = run_ours(replace(lab, budget=0), system, f"--form=0{form}").answer
    if degree != theirs.degree or not ours.agrees_with(theirs):
        raise RowError("the answer of msolve differs")


def run_msolve(lab: Lab, system: System, ours: Parametrisation) -> Timing:
    """The better of its probabilistic and its exact linear algebra."""
    output = lab.scratch / "system.out"
    command = [str(lab.msolve_program), "-P", "2", "-t", "1", "-f", write_input(lab, system)]
    best = Timing(PATIENCE * lab.longest_cutoff, cut_off=True)
    for method in ("44", "2"):
        timing = process.whole([*command, "-l", method], output, lab.budget, best.seconds)
        if not timing.cut_off:
            theirs = parametrisation.of_msolve(output.read_text(), system.names(), ours.p)
            confirm(lab, system, ours, theirs)
            best = min(best, timing, key=lambda timing: timing.seconds)
    return best


def against_msolve(lab: Lab, title: str, systems: Sequence[System], least: float) -> Table:
    table = Table(title, SPEEDUP)
    for system in systems:
        with table.row(label(system), 0, at_least(least)) as row:
            solved = system.shrunk() if lab.trial else system
            ours = run_ours(lab, solved)
            row.degree = ours.answer.degree
            row.quoted[SOLUTIONS] = str(row.degree)
            row.timings[OURS] = ours.timing
            theirs = row.timings[PEER] = run_msolve(lab, solved, ours.answer)
            row.set_ratio(theirs, ours.timing)
            if not theirs.cut_off:
                row.quoted[MEMORY] = f"{memory_ratio(ours.timing, theirs):.2f}×"
    return table


def with_mean(table: Table, name: str) -> Table:
    rows = list(table.rows)
    with table.row(f"{MEAN} of {len(rows)} {name}", 0, at_least(2)) as mean:
        figures = [row.figure for row in rows if row.figure is not None]
        if len(figures) < len(rows):
            raise RowError("one of its rows failed")
        mean.figure = geometric_mean(figures)
        mean.is_lower_bound = any(row.is_lower_bound for row in rows)
    return table


def worst_memory(tables: Sequence[Table]) -> Table:
    def ratio(row: Row) -> float:
        return memory_ratio(row.timings[OURS], row.timings[PEER])

    memory = Table("Peak memory against msolve, the worst row of each table", RATIO)
    for table in tables:
        if rows := [row for row in table.rows if MEMORY in row.quoted]:
            worst = max(rows, key=ratio)
            with memory.row(worst.label, worst.degree, at_most(MOST_MEMORY)) as row:
                row.figure = ratio(worst)
    return memory


def run_quadrics(lab: Lab, characteristic: int, threads: int = 1) -> Timing:
    """No peer takes every prime, so the answer is checked by its degree and by substitution."""
    system = System("quadrics", 11, characteristic)
    system = system.shrunk() if lab.trial else system
    ours = run_ours(lab, system, threads=threads)
    if ours.answer.degree != 2**system.size:
        raise RowError(f"the answer has {ours.answer.degree} solutions")
    if not ours.answer.solves(system.equations(), system.names()):
        raise RowError("the answer does not satisfy the equations")
    return ours.timing


def against_ourselves(lab: Lab) -> Iterator[Table]:
    table = Table(LONG_PRIMES, RATIO)
    for name, p, most in (("2⁶⁴ − 2³² + 1", 2**64 - 2**32 + 1, 4), ("BN254", BN254, 25)):
        with table.row(f"quadrics 11, {name}", 2**11, at_most(most)) as row:
            row.timings |= {OURS: run_quadrics(lab, p), REFERENCE: run_quadrics(lab, P31)}
            row.set_ratio(row.timings[OURS], row.timings[REFERENCE])
    yield table
    table = Table(THREADS, RATIO)
    with table.row("quadrics 11, 31 bits", 2**11, at_least(1.6)) as row:
        row.timings |= {OURS: run_quadrics(lab, P31, threads=2), REFERENCE: run_quadrics(lab, P31)}
        row.set_ratio(row.timings[REFERENCE], row.timings[OURS])
    yield table


def with_means(lab: Lab, modular: Sizes, rational: Sizes) -> list[Table]:
    return [
        with_mean(against_msolve(lab, MODULAR, members(modular, P16, P31), 1), "modulo a prime"),
        with_mean(against_msolve(lab, OVER_Q, members(rational, RATIONALS), 1), "over Q"),
    ]


def tables(lab: Lab) -> Iterator[Table]:
    compared = with_means(
        lab,
        modular={"katsura": (9, 11), "quadrics": (9, 11), "eco": (11, 13), "reimer": (6,)},
        rational={"katsura": (7, 9), "quadrics": (7, 8), "eco": (9, 11)},
    )
    symmetric = members({"noon": (7,), "cyclic": (7,)}, P31)
    compared.append(against_msolve(lab, NOT_SEPARATED, symmetric, 3))
    large = [
        System("katsura", 12, P16),
        System("quadrics", 13, P31),
        System("katsura", 10, RATIONALS),
    ]
    compared.append(against_msolve(lab, LARGE, large, 1))
    yield from compared
    yield worst_memory(compared)
    yield from against_ourselves(lab)


COLUMNS = [SOLUTIONS, OURS, PEER, SPEEDUP, MEMORY]
SHOWN = {
    MODULAR: [
        "katsura 11, 31 bits",
        "quadrics 11, 16 bits",
        "quadrics 11, 31 bits",
        "eco 13, 31 bits",
        "reimer 6, 31 bits",
        f"{MEAN} of 14 modulo a prime",
    ],
    OVER_Q: ["katsura 9, Q", "quadrics 8, Q", "eco 11, Q", f"{MEAN} of 6 over Q"],
    NOT_SEPARATED: ["noon 7, 31 bits", "cyclic 7, 31 bits"],
    LARGE: ["katsura 12, 16 bits", "quadrics 13, 31 bits", "katsura 10, Q"],
}
