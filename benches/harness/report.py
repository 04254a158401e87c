"""Every row of the results with its target, as Markdown for the terminal."""

from collections import Counter
from collections.abc import Iterable, Sequence

from .results import Row, Section, Table, Timing


def tables(section: Section) -> str:
    return "\n\n".join(map(_table, section.tables))


def verdicts(sections: Iterable[Section]) -> Counter[str]:
    rows = (row for section in sections for table in section.tables for row in table.rows)
    return Counter(row.verdict() for row in rows if row.verdict())


def _table(table: Table) -> str:
    measured = list(dict.fromkeys(column for row in table.rows for column in row.timings))
    quoted = list(dict.fromkeys(column for row in table.rows for column in row.quoted))
    judged = [table.figure, "target", "result"] if table.figure else ["result"]

    def cells(row: Row) -> list[str]:
        verdict = row.verdict() if row.verdict() in ("met", "") else f"**{row.verdict()}**"
        judgement = [figure(row, table.unit), _target(row, table.unit)] if table.figure else []
        return [
            row.label,
            *(_timing(row.timings[column]) if column in row.timings else "" for column in measured),
            *judgement,
            verdict if table.figure else verdict or "checked",
            *(row.quoted.get(column, "") for column in quoted),
        ]

    rows = grid(["input", *measured, *judged, *quoted], map(cells, table.rows))
    errors = "\n".join(f"- {row.label}: {row.error}" for row in table.rows if row.error)
    return f"**{table.title}**\n\n{rows}\n\n{errors}".rstrip()


def grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def duration(timing: Timing) -> str:
    units = ((1, "s"), (1e-3, "ms"))
    scale, unit = next((pair for pair in units if timing.seconds >= pair[0]), (1e-6, "µs"))
    return f"{'> ' if timing.cut_off else ''}{_number(timing.seconds / scale)} {unit}"


def _timing(timing: Timing) -> str:
    text = duration(timing)
    return text if timing.memory is None else f"{text} ({timing.memory / 1e6:.0f} MB)"


def figure(row: Row, unit: str) -> str:
    if row.figure is None:
        return ""
    return f"{'> ' if row.is_lower_bound else ''}{_number(row.figure)}{unit}"


def _target(row: Row, unit: str) -> str:
    if row.target is None:
        return ""
    return f"{'≥' if row.target.at_least else '≤'} {row.target.bound:g}{unit}"


def _number(value: float) -> str:
    return f"{value:.0f}" if value >= 99.95 else f"{value:#.3g}"
