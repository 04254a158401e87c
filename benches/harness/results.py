"""Measured tables, and their storage as JSON."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

# The column of our own times.
OURS = "triset"


class RowError(Exception):
    """A program failed or two answers differ. It spoils one row only."""


class UndefinedError(RowError):
    """The job has no answer, such as a grid that is wider than its field."""


@dataclass(frozen=True)
class Timing:
    """A best time, or the time at which the program was cut off."""

    seconds: float
    memory: int | None = None
    cut_off: bool = False


@dataclass(frozen=True)
class Target:
    """A bound that the figure of a row must keep."""

    bound: float
    at_least: bool


def at_least(bound: float) -> Target:
    return Target(bound, at_least=True)


def at_most(bound: float) -> Target:
    return Target(bound, at_least=False)


@dataclass
class Row:
    """The timings of one input, by column, and the figure that is derived from them."""

    label: str
    degree: int
    target: Target | None
    timings: dict[str, Timing] = field(default_factory=dict)
    quoted: dict[str, str] = field(default_factory=dict)
    figure: float | None = None
    is_lower_bound: bool = False
    error: str | None = None

    def set_ratio(self, numerator: Timing, denominator: Timing) -> None:
        self.figure = numerator.seconds / denominator.seconds
        self.is_lower_bound = numerator.cut_off

    def verdict(self) -> str:
        if self.error is not None:
            return "failed"
        if self.target is None or self.figure is None:
            return ""
        if not self.target.at_least:
            if self.figure > self.target.bound:
                return "not met"
            return "undecided" if self.is_lower_bound else "met"
        if self.figure >= self.target.bound:
            return "met"
        return "undecided" if self.is_lower_bound else "not met"


@dataclass
class Table:
    """Rows under a title; `figure` and `unit` say what their figure is."""

    title: str
    figure: str = ""
    unit: str = "×"
    rows: list[Row] = field(default_factory=list)

    @contextmanager
    def row(self, label: str, degree: int, target: Target | None = None) -> Iterator[Row]:
        """Adds a row for the body to fill, and records a failure of the body in it."""
        row = Row(label, degree, target)
        self.rows.append(row)
        print(f"  {self.title}: {label} ...", end=" ", flush=True)
        try:
            yield row
        except RowError as error:
            row.error = str(error)
        print(f"FAILED: {row.error}" if row.error else row.verdict() or "done", flush=True)


@dataclass
class Section:
    """The tables of one run of a section, and the conditions of that run."""

    tables: list[Table]
    conditions: dict[str, str]

    def save(self, path: Path) -> None:
        # The files are committed, so each row gets one line.
        indented = json.dumps(asdict(self), indent=1, ensure_ascii=False)
        path.write_text(re.sub(r"\n {5,}|\n {4}(?=})", " ", indented) + "\n", "utf-8")

    @staticmethod
    def load(path: Path) -> "Section":
        saved = json.loads(path.read_text("utf-8"))
        tables = [
            Table(**{**table, "rows": [_load_row(row) for row in table["rows"]]})
            for table in saved["tables"]
        ]
        return Section(tables, saved["conditions"])


def _load_row(saved: dict[str, Any]) -> Row:
    timings = {column: Timing(**timing) for column, timing in saved["timings"].items()}
    target = saved["target"] and Target(**saved["target"])
    return Row(**{**saved, "timings": timings, "target": target})
