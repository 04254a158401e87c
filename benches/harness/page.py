"""The generated blocks of docs/performance.md, each between `<!-- NAME -->` and `<!-- end -->`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from statistics import mode

from .report import duration, figure, grid
from .results import OURS, Row, Section, Table
from .sections import SECTIONS, Summary
from .solutions import PEER

PATH = Path(__file__).parents[2] / "docs/performance.md"
# The latest results of each section. They are committed, so that a partial run keeps the others.
MEASURED = Path(__file__).with_name("measured")
CONDITIONS_NOT_SHOWN = ("date", "budget and cutoff")

Conditions = Mapping[str, str]


def saved_sections() -> dict[str, Section]:
    paths = {name: MEASURED / f"{name}.json" for name in SECTIONS}
    return {name: Section.load(path) for name, path in paths.items() if path.exists()}


def update(page: str, sections: Mapping[str, Section]) -> str:
    usual = _usual_conditions(sections)
    page = _replace_block(page, "conditions", grid(["measured with", ""], usual.items()))
    page = _replace_block(page, "slower", _slower(sections, usual))
    for name, section in sections.items():
        paragraphs = [_summary(summary, section) for summary in SECTIONS[name].summaries]
        if failures := _failures(section):
            paragraphs.append(failures)
        if unusual := _unusual_conditions(section, usual):
            paragraphs.append(f"Measured with {unusual}.")
        page = _replace_block(page, name, "\n\n".join(paragraphs))
    return page


def _replace_block(page: str, name: str, text: str) -> str:
    block = re.compile(rf"<!-- {name} -->\n.*?<!-- end -->", re.DOTALL)
    page, count = block.subn(lambda _: f"<!-- {name} -->\n{text}\n<!-- end -->", page)
    if count != 1:
        raise ValueError(f"the page must have one block named {name}")
    return page


def _usual_conditions(sections: Mapping[str, Section]) -> Conditions:
    """The hardware and the versions that most sections have."""
    values: dict[str, list[str]] = {}
    for section in sections.values():
        for key, value in section.conditions.items():
            values.setdefault(key, []).append(value)
    return {key: mode(values[key]) for key in values if key not in CONDITIONS_NOT_SHOWN}


def _unusual_conditions(section: Section, usual: Conditions) -> str:
    return "; ".join(
        value if key == "hardware" else f"{key} {value}"
        for key, value in section.conditions.items()
        if key in usual and value != usual[key]
    )


def _rows(section: Section) -> Iterator[tuple[Table, Row]]:
    return ((table, row) for table in section.tables for row in table.rows)


def _full_label(table: Table, row: Row) -> str:
    return f"{table.title}, {row.label}"


def _summary(summary: Summary, section: Section) -> str:
    lines = []
    for table, row in _rows(section):
        if row.error is None and summary.shows(table, row):
            label = _full_label(table, row) if summary.titled else row.label
            lines.append([label, *(_cell(table, row, column) for column in summary.columns)])
    return grid(["input", *summary.columns], lines)


def _cell(table: Table, row: Row, column: str) -> str:
    if column == table.figure:
        return figure(row, table.unit)
    if column in row.timings:
        return duration(row.timings[column])
    return row.quoted.get(column, "")


def _failures(section: Section) -> str:
    return "\n".join(
        f"- **Failed:** {_full_label(table, row)}: {row.error}"
        for table, row in _rows(section)
        if row.error is not None
    )


def _slower(sections: Mapping[str, Section], usual: Conditions) -> str:
    """Every row in which a peer finished before us, whether or not a summary shows it."""
    lines = []
    for name, section in sections.items():
        unusual = _unusual_conditions(section, usual)
        note = f" (measured with {unusual})" if unusual else ""
        for table, row in _rows(section):
            if peer := _faster_peer(row, [*SECTIONS[name].peers, PEER]):
                # Where the column is not named after the peer, the label ends with its name.
                who = row.label.rpartition(", ")[2] if peer == PEER else peer
                theirs = f"{who}: {duration(row.timings[peer])}"
                lines.append([_full_label(table, row) + note, duration(row.timings[OURS]), theirs])
    return grid(["input", OURS, "fastest peer"], lines)


def _faster_peer(row: Row, peers: Iterable[str]) -> str | None:
    if row.error is not None or OURS not in row.timings:
        return None
    finished = [peer for peer in peers if peer in row.timings and not row.timings[peer].cut_off]
    fastest = min([OURS, *finished], key=lambda column: row.timings[column].seconds)
    return None if fastest == OURS else fastest
