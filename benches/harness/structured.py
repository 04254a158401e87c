"""The rows that compare structured sets with dense random ones."""

from collections.abc import Iterator
from dataclasses import replace

from .lab import Lab
from .results import OURS, Row, RowError, Table, Target, Timing, at_most
from .structured_job import ORDERS, StructuredJob

REFERENCE = "reference"
RATIO = "ratio"
MEMORY = "memory ratio"
MOST_MEMORY = 2
SHORTEST_CUTOFF = 1.0

# A family, with its multidegree in each field in which it is radical.
TOWERS = {
    "grid": {"p": "2^12", "2": "2^12", "3": "3^8", "4": "4^6"},
    "roots": {"p": "2^14", "2": "3^8", "3": "2^12", "4": "3^8"},
    "product": {"p": "16^3", "2": "8^4", "3": "4^6", "4": "8^4"},
    "splitting": dict.fromkeys("p234", "7!"),
    "artin-schreier": {"p": "2^12", "2": "2^12", "3": "3^8", "4": "2^12"},
    "cantor": {"2": "2^12", "3": "3^8"},
    "nested": {"p": "2^12", "2": "3^8", "3": "2^12", "4": "3^8"},
    "dense": dict.fromkeys("234", "8^4"),
    "radical": {"2": "8^4", "3": "4^6", "4": "2^12"},
}
FAT = {"fat-point": "2^12", "fat-chain": "2^12", "fat-grid": "4^6", "fat-dense": "4^6"}

CHANGES = "Change of order, against dense"
POINTS = "Points, against the same list modulo p"
MORE_POINTS = "Ten times the points"
NOT_RADICAL = "Not radical, against dense"
LEVELS = "A product with one more level of degree 2"
MORE_DIGITS = "Ten times the digits"
SHORT_ANSWERS = "Over Q, against the same job modulo p"
MORE_PARTS = "1000 parts, against 100"
UNSPLIT = "1000 parts, against operands as large that do not split"

SHOWN = {
    CHANGES: [
        "grid 2^12 over F_2",
        "roots 2^14",
        "splitting 7!",
        "splitting 7!, same order",
        "artin-schreier 2^12 over F_2, random order",
        "nested 2^12 over F_3, random order",
        "dense 8^4 over F_2",
        "dense 8^4 over F_4, random order",
    ],
    POINTS: ["1000 points 2^20 over F_2"],
    MORE_POINTS: ["10000 points 2^20 over F_2"],
    NOT_RADICAL: [
        "charpoly, fat-point 2^12",
        "reduce, fat-point 2^12",
        "inverse, fat-point 2^12",
        "minpoly, fat-point 2^12",
    ],
    LEVELS: ["mul, fat-dense 2^12"],
    MORE_DIGITS: ["250000 long 1 over Q"],
    SHORT_ANSWERS: ["splitting 7! over Q", "points, permutations 6! over Q"],
    MORE_PARTS: ["gcd, balanced 1000"],
    UNSPLIT: ["gcd, one-by-one 1000"],
}


def compare(lab: Lab, row: Row, job: StructuredJob, reference: StructuredJob) -> None:
    """Fills a row with both ratios. The job is cut off once it has clearly missed the target."""
    base = lab.structured(reference, lab.longest_cutoff)
    allowed = 1.5 * (row.target.bound if row.target else 20) * base.seconds
    ours = lab.structured(job, min(max(allowed, SHORTEST_CUTOFF), lab.longest_cutoff))
    row.timings |= {OURS: ours, REFERENCE: base}
    if not base.cut_off:
        row.set_ratio(ours, base)
        row.quoted[MEMORY] = f"{'> ' if ours.cut_off else ''}{memory_ratio(ours, base):.2f}×"


def memory_ratio(ours: Timing, base: Timing) -> float:
    if ours.memory is None or base.memory is None:
        raise RowError("the peak memory is not known")
    return ours.memory / base.memory


def table_of(
    lab: Lab, title: str, target: Target | None, pairs: dict[StructuredJob, StructuredJob]
) -> Table:
    table = Table(title, RATIO)
    for job, reference in pairs.items():
        # Products in a tower cost more with each level, which other rows bound.
        has_target = title != NOT_RADICAL or job.operation in ("trace", "norm", "charpoly")
        with table.row(job.label(), 0, target if has_target else None) as row:
            compare(lab, row, job, reference)
    return table


def against_dense(jobs: list[StructuredJob]) -> dict[StructuredJob, StructuredJob]:
    return {job: job.dense() for job in jobs}


def modulo_p(jobs: list[StructuredJob]) -> dict[StructuredJob, StructuredJob]:
    return {job: replace(job, field="p") for job in jobs}


def tenfold(jobs: list[StructuredJob]) -> dict[StructuredJob, StructuredJob]:
    return {replace(job, count=10 * job.count): job for job in jobs}


def worst_memory(tables: list[Table]) -> Table:
    memory = Table("Peak memory, the worst row of each table", RATIO)
    for table in tables:
        rows = [row for row in table.rows if MEMORY in row.quoted]
        ratios = [memory_ratio(row.timings[OURS], row.timings[REFERENCE]) for row in rows]
        if rows:
            worst = rows[ratios.index(max(ratios))]
            with memory.row(worst.label, 0, at_most(MOST_MEMORY)) as row:
                row.timings, row.figure = worst.timings, max(ratios)
                row.is_lower_bound = any(other.is_lower_bound for other in rows)
    return memory


def tables(lab: Lab) -> Iterator[Table]:
    changes = [
        StructuredJob("decompose", family, field, shape, order)
        for family, shapes in TOWERS.items()
        for field, shape in shapes.items()
        for order in ORDERS
    ]
    lists = [
        StructuredJob("decompose", "points", field, shape, count=1000)
        for field, shape in (("2", "2^20"), ("3", "3^12"), ("4", "4^10"))
    ]
    fat = [
        StructuredJob(operation, family, "p", shape)
        for family, shape in FAT.items()
        for operation in ("trace", "norm", "charpoly", "reduce", "mul", "inverse", "minpoly")
    ]
    with_memory_target = [
        table_of(lab, CHANGES, at_most(3), against_dense(changes)),
        table_of(lab, POINTS, at_most(3), modulo_p(lists)),
        table_of(lab, NOT_RADICAL, at_most(5), against_dense(fat)),
    ]
    yield from with_memory_target
    yield worst_memory(with_memory_target)
    yield table_of(lab, MORE_POINTS, at_most(20), tenfold([*lists, replace(lists[0], field="p")]))

    levels = {
        StructuredJob("mul", family, "p", f"2^{n}"): StructuredJob("mul", family, "p", f"2^{n - 1}")
        for family in ("fat-point", "fat-chain", "fat-dense")
        for n in (8, 10, 12)
    }
    yield table_of(lab, LEVELS, at_most(4), levels)

    long = [
        StructuredJob("decompose", "long", "Q", "1", count=25_000),
        StructuredJob("decompose", "long", "Q", "2^2", count=10_000),
        StructuredJob("points", "long", "Q", "1^2", count=10_000),
        StructuredJob("inverse", "long", "Q", "2", count=10_000),
    ]
    yield table_of(lab, MORE_DIGITS, at_most(20), tenfold(long))
    short = [
        StructuredJob("decompose", "splitting", "Q", "7!"),
        StructuredJob("decompose", "roots", "Q", "2^10"),
        StructuredJob("decompose", "grid", "Q", "10^3"),
        StructuredJob("points", "permutations", "Q", "6!"),
        StructuredJob("points", "grid", "Q", "10^3"),
        StructuredJob("points", "grid", "Q", "2^10"),
    ]
    yield table_of(lab, SHORT_ANSWERS, at_most(20), modulo_p(short))

    # The points grow tenfold too, and the operands with their logarithm. Quadratic would be 100×.
    balanced = [
        StructuredJob(operation, "balanced", "p", "1000")
        for operation in ("inverse", "gcd", "matrix-inverse")
    ]
    parts = {job: replace(job, shape="100") for job in balanced}
    parts |= tenfold([StructuredJob("quasi-inverse", "union", "p", "2^2", count=100)])
    yield table_of(lab, MORE_PARTS, at_most(50), parts)
    # Each point that is lost takes a step, so these operands grow faster than the parts.
    chains = [
        StructuredJob("gcd", "one-by-one", "p", "1000"),
        StructuredJob("gcd", "sparse", "p", "1000"),
        StructuredJob("matrix-inverse", "sparse", "p", "1000"),
    ]
    unsplit = {job: replace(job, family="unsplit") for job in chains}
    yield table_of(lab, UNSPLIT, at_most(3), unsplit)
