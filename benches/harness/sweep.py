"""The program behind `make bench-sweep`: every operation on every family, and the worst ratios."""

import argparse
import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path

from .lab import Lab
from .report import duration, figure, grid
from .results import OURS, Row, RowError, UndefinedError
from .structured import MEMORY, REFERENCE, compare
from .structured_job import ORDERS, StructuredJob

FIELDS = ("p", "2", "3", "4", "101", "Q")
WITH_ORDER = ("decompose", "quasi-inverse")
ON_SETS = (*WITH_ORDER, "points")
ON_ELEMENTS = ("reduce", "mul", "inverse", "trace", "norm", "charpoly", "minpoly")
OPERATIONS = (*ON_SETS, *ON_ELEMENTS, "gcd", "matrix-inverse")
TOWERS = (
    *("dense", "radical", "chain", "blocks", "product", "grid", "roots", "nested"),
    *("artin-schreier", "cantor", "fat-point", "fat-chain", "fat-grid", "fat-dense"),
)
FACTORIAL = ("splitting", "permutations")
# Over Q only these have answers that are short enough to compare with those modulo p.
SHORT_OVER_Q = ("grid", "roots", "fat-point", "fat-chain", "fat-grid", "points", *FACTORIAL)


def inputs(shapes: list[str]) -> Iterator[StructuredJob]:
    for family, shape in product((*TOWERS, *FACTORIAL), shapes):
        if (family in FACTORIAL) == shape.endswith("!"):
            yield StructuredJob("", family, "", shape)
    for shape in ("2^20", "3^12", "100^3"):
        yield StructuredJob("", "points", "", shape, count=1000)
    yield StructuredJob("", "union", "", "2^3", count=100)


def jobs(shapes: list[str]) -> Iterator[StructuredJob]:
    for operation, job, field in product(OPERATIONS, inputs(shapes), FIELDS):
        if job.count and operation not in ON_SETS:
            continue
        if field == "Q" and job.family not in SHORT_OVER_Q:
            continue
        for order in ORDERS if operation in WITH_ORDER else ORDERS[:1]:
            yield replace(job, operation=operation, field=field, order=order)


def reference(job: StructuredJob) -> StructuredJob:
    return replace(job, field="p") if job.count or job.field == "Q" else job.dense()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="make bench-sweep")
    parser.add_argument("--binaries", type=Path, required=True, help="Cargo's release directory")
    parser.add_argument("--match", type=re.compile, default="", help="a pattern for the jobs")
    parser.add_argument("--shapes", required=True, help="multidegrees, with spaces")
    parser.add_argument("--cutoff", type=float, required=True, help="most seconds for a job")
    parser.add_argument("--worst", type=int, required=True, help="how many jobs to list")
    return parser.parse_args()


def line(row: Row) -> list[str]:
    times = [duration(row.timings[column]) for column in (OURS, REFERENCE)]
    return [row.label, *times, figure(row, "×"), row.quoted.get(MEMORY, "")]


def main() -> int:
    arguments = parse_arguments()
    lab = Lab(Path(), arguments.binaries, Path(), 0.02, arguments.cutoff, trial=False)
    rows, failures = [], []
    for job in jobs(arguments.shapes.split()):
        row = Row(" ".join(job.arguments()[1:]), 0, None)
        if not arguments.match.search(row.label):
            continue
        try:
            compare(lab, row, job, reference(job))
        except UndefinedError:
            continue
        except RowError as error:
            failures.append(f"FAILED: {row.label}: {error}")
            print(failures[-1], flush=True)
            continue
        rows.append(row)
        print(*line(row), sep="  ", flush=True)
    # A row has no figure if even its reference was cut off.
    rows.sort(key=lambda row: -(row.figure or float("inf")))
    header = ["driver structured …", OURS, REFERENCE, "ratio", MEMORY]
    print(f"\n{grid(header, map(line, rows[: arguments.worst]))}\n", *failures, sep="\n")
    stopped = sum(row.timings[OURS].cut_off for row in rows)
    print(f"{len(rows)} measured, {stopped} of them cut off, {len(failures)} failed")
    return 1 if failures else 0


sys.exit(main())
