"""Computations that split a set at zero divisors, and the recombination of their results."""

from collections.abc import Iterable
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import Matrix, Vector, get_coercion_model

from triset import _abi
from triset._element import QuotientElement
from triset._quotient import Quotient
from triset._space import Order
from triset._zeros import Splitting, TriangularSet


def _is_over_quotient(value: Any) -> bool:
    return isinstance(value, Polynomial | Matrix) and isinstance(value.base_ring(), Quotient)


def regular_gcd(f: Any, g: Any) -> Splitting:
    """Return the monic gcd of two polynomials in one variable over a :class:`Quotient`.

    The set is split where it must be. The value on a set is a polynomial over its quotient ring.

    EXAMPLES::

        sage: R.<x> = QQ[]
        sage: S.<z> = triset.TriangularSet([x^2 - 1]).quotient()[]
        sage: triset.regular_gcd(z^2 - 1, (z - 1)*(z - x))
        [(Triangular set [x - 1] for x, z - 1), (Triangular set [x + 1] for x, z^2 - 1)]
    """
    f, g = get_coercion_model().canonical_coercion(f, g)
    if not (isinstance(f, Polynomial) and _is_over_quotient(f)):
        raise TypeError("expected polynomials in one variable over a triangular set's quotient")
    ring = f.base_ring()
    # The zero polynomial gets one coefficient, which tells the library the set.
    a, b = ([c._handle for c in h.list() or [ring.zero()]] for h in (f, g))
    name = f.variable_name()
    return Splitting._wrap(ring._space, _abi.gcd(a, b), lambda part, values: part[name](values))


def matrix_inverse(entries: Any) -> Splitting:
    """Return the inverse of a square matrix over a :class:`Quotient`.

    The set is split where it must be. The value on a set is a matrix over its quotient ring, or
    ``None`` where the matrix is singular.

    EXAMPLES::

        sage: R.<x> = QQ[]
        sage: A = triset.TriangularSet([x^2 - x]).quotient()
        sage: inverses = triset.matrix_inverse(matrix(A, [[1, x], [1, 1]]))
        sage: [(T.polynomials(), M and M.list()) for T, M in inverses]
        [([x - 1], None), ([x], [1, 0, -1, 1])]
    """
    if not (isinstance(entries, Matrix) and _is_over_quotient(entries)):
        raise TypeError("expected a matrix over a triangular set's quotient")
    if not entries.is_square():
        raise ValueError("the matrix must be square")
    size = entries.nrows()
    handle = _abi.matrix_inverse(size, [entry._handle for entry in entries.list()])
    return Splitting._wrap(
        entries.base_ring()._space,
        handle,
        lambda part, values: matrix(part, size, size, values) if values else None,
    )


def _entries(value: Any) -> tuple[tuple[int, ...], list[Any]]:
    """The shape of a value (a number for each axis) and its entries."""
    if value is None:
        raise ValueError("cannot combine a piece whose value is None")
    if isinstance(value, Matrix):
        return value.dimensions(), value.list()
    return (
        ((len(value),), list(value)) if isinstance(value, list | tuple | Vector) else ((), [value])
    )


def _can_mix(a: TriangularSet, b: TriangularSet) -> bool:
    # The library tells other fields apart, but sees each number field as Q.
    has_number_field = a._space.field_levels or b._space.field_levels
    if has_number_field and a.base_ring() != b.base_ring():
        return False
    return a._space.names == b._space.names


def combine(pieces: Iterable[tuple[TriangularSet, Any]], *, order: Order = None) -> Splitting:
    """Return the equiprojectable decomposition of the union of some sets, with their values.

    ``pieces`` holds pairs ``(T, value)``, as a :class:`Splitting` does. The values are elements,
    lists or matrices of one shape, and must agree where sets overlap. This is Maple's
    ``MatrixCombine``.

    EXAMPLES::

        sage: R.<x> = QQ[]
        sage: T = triset.TriangularSet
        sage: triset.combine([(T([x - 1]), 5), (T([x + 1]), 1)])
        [(Triangular set [x^2 - 1] for x, 2*x + 3)]
    """
    pieces = list(pieces)
    if not pieces or not all(isinstance(piece, TriangularSet) for piece, _ in pieces):
        raise TypeError("expected one or more pairs of a triangular set and a value")
    first, (shape, _) = pieces[0][0], _entries(pieces[0][1])
    handles = []
    for piece, value in pieces:
        if not _can_mix(piece, first):
            raise TypeError(f"cannot mix {piece.ring()} with {first.ring()}")
        piece_shape, entries = _entries(value)
        if piece_shape != shape:
            raise ValueError("the values must all have the same shape")
        handles += [piece.quotient()(entry)._handle for entry in entries]

    def assemble(ring: Quotient, entries: list[QuotientElement]) -> Any:
        if len(shape) == 2:
            return matrix(ring, *shape, entries)
        return entries if shape else entries[0]

    levels = first._space.library_order(first._space.levels(order, first._levels))
    handle = _abi.combine([piece._handle for piece, _ in pieces], handles, levels)
    return Splitting._wrap(first._space, handle, assemble)
