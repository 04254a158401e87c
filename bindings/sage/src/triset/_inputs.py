"""Zero sets given by their points or by a text."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from triset import _abi
from triset._documents import read_document
from triset._operands import union
from triset._pickling import reduction
from triset._plans import Plan
from triset._space import space_of
from triset._zeros import TriangularSet, ZeroSet


class PointList(ZeroSet):
    def __init__(self, ring: Any, coordinates: bytes) -> None:
        space = space_of(ring)
        super().__init__(space, space.default_levels)
        self._handle = _abi.points_new(space.field, space.variables, coordinates)

    def _zeros(self) -> Plan:
        return Plan("zeros_from_points", self._handle)

    def _repr_(self) -> str:
        return f"List of {_abi.points_count(self._handle)} points in {self.ring()}"

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("PointList", self.ring(), _abi.points_coordinates(self._handle))


class NumberFieldPointList(ZeroSet):
    """The library's points are rational, so each of these is a triangular set."""

    def __init__(self, ring: Any, points: list[tuple[Any, ...]]) -> None:
        space = space_of(ring)
        super().__init__(space, space.default_levels)
        self._points = points
        self._sets = [
            TriangularSet.from_coefficients(ring, [1] * len(point), [-c for c in reversed(point)])
            for point in points
        ]

    def _zeros(self) -> Plan:
        return union(self._space, self._sets)

    def _repr_(self) -> str:
        return f"List of {len(self._points)} points in {self.ring()}"

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("NumberFieldPointList", self.ring(), self._points)


class Document(ZeroSet):
    def __init__(self, ring: Any, contents: bytes) -> None:
        space, self._handle = read_document(ring, contents)
        super().__init__(space, space.levels_of(_abi.document_order(self._handle)))
        self._contents = contents

    def _zeros(self) -> Plan:
        return Plan("zeros_from_document_ideals", self._handle)

    def _repr_(self) -> str:
        return f"Zero set of a text in {self.ring()}"

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("Document", self.ring(), self._contents)


def from_points(ring: Any, points: Iterable[Sequence[Any]]) -> ZeroSet:
    """Return the set of ``points``, whose coordinates follow the generators of ``ring``.

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: V = triset.from_points(R, [(1, 0), (-1, 0), (1/2, 3)])
        sage: triset.equiprojectable_decomposition(V)
        [Triangular set [x - 3, y - 1/2] for x < y, Triangular set [x, y^2 - 1] for x < y]
    """
    space = space_of(ring)
    coordinates: list[Any] = []
    for point in points:
        if isinstance(point, dict):
            point = [point[variable] for variable in ring.gens()]
        if len(point) != space.variables:
            raise ValueError(f"the point {point} does not have {space.variables} coordinates")
        coordinates.extend(point)
    if space.field_levels:
        return NumberFieldPointList(ring, space.points(map(ring.base_ring(), coordinates)))
    return PointList(ring, space.coefficients.convert(coordinates))


def from_text(text: str, *, ring: Any = None) -> ZeroSet:
    r"""Return the zeros of a text in the format of the ``triset`` command or of msolve.

    Without ``ring``, one is made from the variables and the field of the text.

    EXAMPLES::

        sage: V = triset.from_text('x < y\n101\n[x^2 - 1, y - 3*x]')
        sage: V.ring()
        Multivariate Polynomial Ring in y, x over Finite Field of size 101
        sage: V.points()
        [(3, 1), (98, 100)]
    """
    return Document(ring, text.encode())


def from_file(path: str | PathLike[str], *, ring: Any = None) -> ZeroSet:
    """Return :func:`from_text` of the contents of a file."""
    return Document(ring, Path(path).read_bytes())
