"""Irreducible components."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from sage.rings.complex_mpfr import ComplexField
from sage.rings.integer import Integer
from sage.structure.element import parent

from triset import _abi
from triset._operands import resolve
from triset._space import Order
from triset._zeros import Decomposition, Splitting, TriangularSet

# The precision at which an exact coordinate is written.
_COORDINATE_BITS = 1024


def irreducible_decomposition(zeros: Any, *, minus: Any = None, order: Order = None) -> Splitting:
    """Return the components of ``zeros`` that are irreducible over the base field.

    Each set generates a maximal ideal. Its value is the multiplicity of its points, and in a union
    the largest one. The arguments are those of :func:`equiprojectable_decomposition`.

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: triset.irreducible_decomposition([x^2 - 2, (y^2 - 2)*(y - x)])
        [(Triangular set [x^2 - 2, y + x] for x < y, 1),
         (Triangular set [x^2 - 2, y - x] for x < y, 2)]
    """
    operand = resolve(zeros, order)
    handle = operand.irreducible(minus)
    sets = Decomposition._wrap(operand.space, handle)
    multiplicities = (_abi.decomposition_multiplicity(handle, i) for i in range(len(sets)))
    return Splitting(sets, map(Integer, multiplicities))


def associated_primes(zeros: Any) -> list[Any]:
    """Return the maximal ideals of ``zeros``, as ``I.associated_primes()`` does for an ideal.

    Their generators are triangular, whatever the term order. The unit ideal has none.

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: [P.gens() for P in triset.associated_primes(R.ideal(x^2 - 2, y^2 - 2))]
        [[x^2 - 2, y + x], [x^2 - 2, y - x]]
    """
    return [component.ideal() for component, _ in irreducible_decomposition(zeros)]


def count_points_by_degree(zeros: Any) -> dict[Any, Any]:
    """Return, for each ``d``, how many distinct zeros generate an extension of degree ``d``.

    EXAMPLES::

        sage: R.<x> = GF(2)[]
        sage: triset.count_points_by_degree([x^16 - x])
        {1: 2, 2: 2, 4: 12}
    """
    degrees = Counter(component.degree() for component, _ in irreducible_decomposition(zeros))
    return {degree: degree * count for degree, count in sorted(degrees.items())}


def _coordinate_text(coordinate: Any) -> str:
    if coordinate is None:
        return "?"
    own_bits = getattr(parent(coordinate), "precision", int)()
    number = ComplexField(max(own_bits, _COORDINATE_BITS))(coordinate)
    sign = "-" if number.imag() < 0 else "+"
    return f"{number.real().str()} {sign} {abs(number.imag()).str()}i"


def nearest_component(
    zeros: Any, coordinates: Sequence[Any] | dict[Any, Any], *, order: Order = None
) -> TriangularSet:
    """Return the irreducible component, over ``QQ``, of the zero nearest to ``coordinates``.

    They are real or complex numbers that follow the generators of the ring, with ``None`` for one
    that does not count, or a dictionary for some variables. The choice is refused as ambiguous
    unless the zeros of all other components are over twice as far.

    EXAMPLES::

        sage: R.<b, a> = QQ[]
        sage: T = triset.nearest_component([a^2 - 2, b^2 - 12*a - 17], {a: 1.41, b: 5.83}); T
        Triangular set [a^2 - 2, b - 2*a - 3] for a < b
        sage: T.quotient()(12*a + 17 - 3*b - 2*a*b).minpoly('t')
        t
    """
    operand = resolve(zeros, order)
    space = operand.space
    space.refuse_number_field("the nearest component")
    if isinstance(coordinates, dict):
        by_name = {str(variable): value for variable, value in coordinates.items()}
        if unknown := sorted(by_name.keys() - set(space.names)):
            raise ValueError(f"{unknown[0]} is not a variable of {space.ring}")
        coordinates = [by_name.get(name) for name in space.names]
    if len(coordinates) != space.variables:
        raise ValueError(f"the point {coordinates} does not have {space.variables} coordinates")
    text = ", ".join(map(_coordinate_text, coordinates))
    nearest = _abi.decomposition_nearest(operand.irreducible(), text)
    return TriangularSet._wrap(space, _abi.decomposition_set(nearest, 0))
