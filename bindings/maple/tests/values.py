"""Maple's values in Python.

A sequence is a tuple, a list is a list, a table is a dict, an Array is a ctypes array, and
algebraic expressions and matrices are SymPy's. Integers are always Python's.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import sympy


class MapleError(Exception):
    """What Maple's `error` raises."""


class UnsupportedError(Exception):
    """The source is wrong, or leaves the part of Maple that the interpreter knows."""


@dataclass
class Set:
    items: list[Any]

    @staticmethod
    def of(items: Iterable[Any]) -> "Set":
        return Set(sorted({repr(item): item for item in items}.values(), key=repr))


@dataclass
class Equation:
    lhs: Any
    rhs: Any


@dataclass
class Range:
    first: int
    last: int


@dataclass
class Inert:
    """An unevaluated call, like `list(name)`, or a declaration `a::b`, whose head is "::"."""

    head: str
    operands: tuple[Any, ...]


@dataclass
class Record:
    """A record, or the exports of a module."""

    fields: dict[str, Any]


def decimal_float(text: str) -> Any:
    """A float that keeps all the digits of its text, as Maple's do."""
    return sympy.Float(text, max(15, len(text)))


def flatten(values: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(item for v in values for item in (v if isinstance(v, tuple) else (v,)))


def simplify(value: Any) -> Any:
    """A sequence of one item is that item."""
    if isinstance(value, tuple) and len(value) == 1:
        return value[0]
    return int(value) if isinstance(value, sympy.Integer) else value


def lprint(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(lprint, value))}]"
    return f'"{value}"' if isinstance(value, str) else str(value).replace("**", "^")
