"""The rows that factor, find irreducible components, and enclose solutions."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from math import prod
from pathlib import Path
from random import Random
from typing import Any

from . import formats, process
from .equations import System
from .general import PATIENCE, SPEEDUP, write_input
from .lab import GP, PEERS, RATIONALS, SHORTEST_CUTOFF, Lab
from .results import OURS, RowError, Table, Timing, at_least

FACTORING = "Factoring"
AGAINST_PARI = "Components, against factoring the modulus"
AGAINST_SINGULAR = "Components"
REAL = "Real solutions"
COMPLEX = "Complex roots"
PEER = "peer"

PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29)


@dataclass(frozen=True)
class Tower:
    """Polynomials over Q in x1 < x2 < …."""

    label: str
    levels: Sequence[str]

    def names(self) -> list[str]:
        return formats.names(len(self.levels))

    def text(self) -> str:
        return f"{' < '.join(self.names())}\n0\n[{', '.join(self.levels)}]\n"


def square_roots(label: str, numbers: Sequence[int]) -> Tower:
    return Tower(label, [f"x{i + 1}^2-{number}" for i, number in enumerate(numbers)])


def splitting(label: str, coefficients: Sequence[int]) -> Tower:
    """All orderings of the roots of a monic polynomial, constant first: its divided differences."""
    names = formats.names(len(coefficients) - 1)

    def level(i: int) -> str:
        terms = (
            "*".join([f"({c})", *monomial])
            for degree, c in enumerate(coefficients)
            if c and degree >= i
            for monomial in combinations_with_replacement(names[: i + 1], degree - i)
        )
        return "+".join(terms)

    return Tower(label, [level(i) for i in range(len(names))])


def run_ours(lab: Lab, text: str, *arguments: str) -> tuple[Timing, Any]:
    source, output = lab.scratch / "input.txt", lab.scratch / "output.json"
    source.write_text(text)
    command: process.Command = [
        lab.binaries / "triset",
        *arguments,
        source,
        "--json",
        "--threads=1",
    ]
    return process.whole(command, output, lab.budget), json.loads(output.read_text())


def factoring(lab: Lab) -> Table:
    table = Table(FACTORING, SPEEDUP)
    for degree in (6000, 20000):
        for p in (962592769, 65521):
            with table.row(f"degree {degree}, p = {p}, FLINT", degree, at_least(2)) as row:
                random = Random(0)
                tail = [random.randrange(p) for _ in range(40 if lab.trial else degree)]
                text = f"x1\n{p}\n[{formats.write_set([tail], [len(tail)])}]"
                row.timings[OURS], ours = run_ours(lab, text, "decompose", "--irreducible")
                source, output = lab.scratch / "input", lab.scratch / "flint"
                source.write_text(" ".join(map(str, tail)) + "\n\n\n")
                command: process.Command = [
                    lab.cache / "bin/flint",
                    "factor",
                    str(p),
                    str(lab.budget),
                    source,
                    output,
                ]
                row.timings[PEER] = process.self_timed(command)
                tails = (
                    formats.read_dense(part["polynomials"][0], ["x1"], part["degrees"], p)
                    for part in ours["components"]
                    for _ in range(part["multiplicity"])
                )
                if sorted(tails) != sorted(formats.read_vectors(output)):
                    raise RowError("the answer of FLINT differs")
                row.set_ratio(row.timings[PEER], row.timings[OURS])
    return table


def modulus_of(lab: Lab, tower: Tower) -> str:
    modulus: str = run_ours(lab, tower.text(), "univariate", "--rational")[1]["modulus"]
    return modulus


def run_pari(lab: Lab, tower: Tower, output: Path, cutoff: float) -> Timing:
    settings = lab.scratch / "job.gp"
    settings.write_text(f'modulus = {modulus_of(lab, tower)}; answer = "{output}";\n')
    return process.self_timed([*GP, settings, PEERS / "factor.gp"], cutoff)


def run_singular(lab: Lab, tower: Tower, output: Path, cutoff: float) -> Timing:
    settings = lab.scratch / "job.sing"
    settings.write_text(
        f"ring source = 0, ({','.join(tower.names()[::-1])}), lp;\n"
        f'ideal I = {", ".join(tower.levels)};\nstring answer = "{output}";\n'
    )
    return process.self_timed(
        ["Singular", "-q", "--no-rc", settings, PEERS / "primes.sing"], cutoff
    )


def components(lab: Lab) -> Iterator[Table]:
    towers = [
        square_roots("square roots of 8 primes", PRIMES[:8]),
        square_roots("square roots of 6 primes, 6 and 35", [*PRIMES[:6], 6, 35]),
        splitting("splitting x⁶ − x − 1", [-1, -1, 0, 0, 0, 0, 1]),
        splitting("splitting x⁶ − x² − 1", [-1, 0, -1, 0, 0, 0, 1]),
    ]
    peers = (
        (AGAINST_PARI, "PARI", run_pari, 0.5),
        (AGAINST_SINGULAR, "Singular", run_singular, 10),
    )
    for title, peer, run, least in peers:
        table = Table(title, SPEEDUP)
        for whole in towers:
            tower = Tower(whole.label, whole.levels[:2]) if lab.trial else whole
            with table.row(f"{tower.label}, {peer}", 0, at_least(least)) as row:
                timing, ours = run_ours(lab, tower.text(), "decompose", "--irreducible")
                degrees = sorted(prod(part["degrees"]) for part in ours["components"])
                output = lab.scratch / "degrees"
                output.unlink(missing_ok=True)
                cutoff = max(12 * timing.seconds, SHORTEST_CUTOFF)
                theirs = run(lab, tower, output, min(cutoff, lab.longest_cutoff))
                if not theirs.cut_off and sorted(formats.read_vectors(output)[0]) != degrees:
                    raise RowError(f"the degrees of {peer} differ")
                row.degree = sum(degrees)
                row.timings |= {OURS: timing, PEER: theirs}
                row.set_ratio(theirs, timing)
        yield table


def confirm_numbers(peer: str, ours: list[Fraction], theirs: list[Fraction], digits: int) -> None:
    """Compares two lists of real numbers in any order, a little short of the asked digits."""
    tolerance = Fraction(1, 10 ** (digits - 4))
    pairs = zip(sorted(ours), sorted(theirs), strict=False)
    if len(ours) != len(theirs) or any(abs(a - b) > tolerance * (1 + abs(a)) for a, b in pairs):
        raise RowError(f"the answer of {peer} differs")


def parts_of(answer: Any, *parts: str) -> list[Fraction]:
    numbers = (number for solution in answer["solutions"] for number in solution["coordinates"])
    return [Fraction(number[part]) for number in numbers for part in parts]


def real_solutions(lab: Lab) -> Table:
    table = Table(REAL, SPEEDUP)
    for family, size in (("katsura", 8), ("noon", 6), ("quadrics", 8)):
        system = System(family, 3 if lab.trial else size, RATIONALS)
        with table.row(f"{family} {size}, msolve", 0, at_least(1)) as row:
            timing, ours = run_ours(lab, system.text(), "solve", "--real", "--digits=38")
            output = lab.scratch / "msolve"
            command = [
                str(lab.msolve_program),
                "-p",
                "128",
                "-t",
                "1",
                "-f",
                write_input(lab, system),
            ]
            theirs = process.whole(command, output, lab.budget, PATIENCE * lab.longest_cutoff)
            if not theirs.cut_off:
                lower_ends = re.findall(
                    r"\[(-?\d+)(?: / 2\^(\d+))?, -?\d+(?: / 2\^\d+)?\]", output.read_text()
                )
                numbers = [Fraction(int(n), 2 ** int(power or 0)) for n, power in lower_ends]
                confirm_numbers("msolve", parts_of(ours, "re"), numbers, 38)
            row.timings |= {OURS: timing, PEER: theirs}
            row.set_ratio(theirs, timing)
    return table


def integer_coefficients(polynomial: str) -> list[int]:
    terms = re.findall(r"([+-]?)(?=[\dt])(\d*)\*?(t?)\^?(\d*)", "".join(polynomial.split()))
    by_power = {
        int(power or len(t)): int(sign + (digits or "1")) for sign, digits, t, power in terms
    }
    return [by_power.get(power, 0) for power in range(max(by_power) + 1)]


def complex_roots(lab: Lab) -> Table:
    random = Random(0)
    side = 4 if lab.trial else 32
    tails = [[random.randint(-9, 9) for _ in range(side**level)] for level in (1, 2)]
    towers = [
        Tower(
            "a random set of multidegree 32²", formats.write_set(tails, [side, side]).split(",\n")
        ),
        square_roots("square roots of 10 primes", PRIMES[: 3 if lab.trial else 10]),
    ]
    table = Table(COMPLEX, SPEEDUP)
    for tower in towers:
        with table.row(f"the modulus of {tower.label}, MPSolve", 1024, at_least(0.5)) as row:
            modulus = modulus_of(lab, tower)
            timing, ours = run_ours(lab, f"t\n0\n[{modulus}]", "solve", "--digits=30")
            coefficients = integer_coefficients(modulus)
            source, output = lab.scratch / "modulus.pol", lab.scratch / "mpsolve"
            header = f"Degree={len(coefficients) - 1};\nInteger;\nReal;\nMonomial;\n\n"
            source.write_text(header + "".join(f"{c}\n" for c in coefficients))
            command = ["mpsolve", "-j1", "-Ga", "-o30", str(source)]
            theirs = process.whole(command, output, lab.budget, lab.longest_cutoff)
            if not theirs.cut_off:
                numbers = [Fraction(n) for n in re.findall(r"[-\d.][-+\d.e]*", output.read_text())]
                confirm_numbers("MPSolve", parts_of(ours, "re", "im"), numbers, 30)
            row.timings |= {OURS: timing, PEER: theirs}
            row.set_ratio(theirs, timing)
    return table


def tables(lab: Lab) -> Iterator[Table]:
    yield factoring(lab)
    yield from components(lab)
    yield real_solutions(lab)
    yield complex_roots(lab)


TITLES = (FACTORING, AGAINST_PARI, AGAINST_SINGULAR, REAL, COMPLEX)
