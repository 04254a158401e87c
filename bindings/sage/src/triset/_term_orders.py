"""Sage's global term orders as the library's rows of weights."""

from collections.abc import Iterator
from typing import Any

from sage.rings.polynomial.polydict import ETuple

_WEIGHT_BOUND = 2**32


def _flattened(key: Any) -> Iterator[int]:
    if isinstance(key, tuple | ETuple):
        for part in key:
            yield from _flattened(part)
    else:
        yield int(key)


def weights_of(ring: Any) -> list[int]:
    """The rows one after another, with no negative entry; none if they are too large."""
    # The key by which Sage sorts monomials is linear in their exponents.
    key = ring.term_order().sortkey
    columns = [_flattened(key(x.exponents()[0])) for x in ring.gens()]
    # Adding earlier rows to a row keeps the order. In a global order, they give a weight to each
    # variable that has a negative one in this row.
    earlier = [0] * ring.ngens()
    weights: list[int] = []
    for signed in zip(*columns, strict=True):
        multiple = max(0, -min(signed))
        row = [a + multiple * b for a, b in zip(signed, earlier, strict=True)]
        if any(a and not b for a, b in zip(row, earlier, strict=True)):
            earlier = [a + b for a, b in zip(row, earlier, strict=True)]
        weights += row
    return weights if max(weights) < _WEIGHT_BOUND else []
