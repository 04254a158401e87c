"""The zeros with coordinates in a given field, in the form of Sage's `variety`."""

from typing import Any

from sage.misc.converting_dict import KeyConvertingDict
from sage.rings import abc
from sage.rings.algebraic_closure_finite_field import AlgebraicClosureFiniteField_generic
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.qqbar import AA, QQbar

from triset import _abi
from triset._algebraic import algebraic_points
from triset._enclosures import Disc, check_embedding, digits_for, enclose
from triset._fields import coefficients_of
from triset._operands import Operand, resolve
from triset._zeros import Decomposition

_REAL_ENCLOSING = (abc.RealIntervalField, abc.RealBallField)
_COMPLEX_ENCLOSING = (abc.ComplexIntervalField, abc.ComplexBallField)
_REAL = (abc.RealField, abc.RealDoubleField, *_REAL_ENCLOSING)
_COMPLEX = (abc.ComplexField, abc.ComplexDoubleField, *_COMPLEX_ENCLOSING)


def _components(operand: Operand) -> Decomposition:
    return Decomposition._wrap(operand.space, operand.irreducible())


def _embedding(base: Any, field: Any) -> Any:
    embedding = field.coerce_map_from(base)
    if embedding is None:
        raise TypeError(f"Sage knows no embedding of {base} into {field}")
    return embedding


def _in_finite_field(operand: Operand, field: Any) -> list[tuple[Any, ...]]:
    base = operand.space.coefficients.field
    embedding = _embedding(base, field)
    target = coefficients_of(field)
    generator = target.encode([embedding(base.gen())]) if base.degree() > 1 else b""
    handle = _abi.points_in_extension(operand.plan.run(), target.handle, generator)
    return operand.space.points(target.decode(_abi.points_coordinates(handle)))


def _in_closure(operand: Operand, closure: Any) -> list[tuple[Any, ...]]:
    base = operand.space.coefficients.field
    points: list[tuple[Any, ...]] = []
    for component in _components(operand):
        field, inclusion = closure.subfield(base.degree() * component.degree())
        found = _in_finite_field(resolve(component), field)
        points += (tuple(map(inclusion, point)) for point in found)
    return points


def _in_subfield(operand: Operand, field: Any) -> list[tuple[Any, ...]]:
    inside = (point for point in operand.points() if all(c in field for c in point))
    return [tuple(map(field, point)) for point in inside]


def _in_number_field(operand: Operand, field: Any) -> list[tuple[Any, ...]]:
    base = operand.space.coefficients.field
    embedding = _embedding(base, field)
    ring = operand.space.ring.change_ring(field)
    degree = field.absolute_degree() // base.absolute_degree()
    # The field of a point is a subfield, so most components need no factoring over `field`.
    systems = [
        [ring(f.map_coefficients(embedding, field)) for f in component.polynomials()]
        for component in _components(operand)
        if component.degree().divides(degree)
    ]
    return [point for system in systems for point in resolve(system).points()]


def _approximation(disc: Disc, field: Any) -> Any:
    bits = field.precision()
    if isinstance(field, _REAL_ENCLOSING):
        return field(disc.real_interval(bits))
    if isinstance(field, _COMPLEX_ENCLOSING):
        return field(disc.box(bits))
    return field(disc.re) if isinstance(field, _REAL) else field(disc.re, disc.im)


def _in_inexact_field(operand: Operand, field: Any) -> list[tuple[Any, ...]]:
    digits = digits_for(field.precision())
    enclosures = enclose(operand.space, operand.plan.run(), digits, isinstance(field, _REAL))
    return [tuple(_approximation(disc, field) for disc in each.discs) for each in enclosures]


def _points(operand: Operand, field: Any) -> list[tuple[Any, ...]]:
    base = operand.space.coefficients.field
    if field is base:
        return operand.points()
    if isinstance(field, FiniteField | NumberField) and base.has_coerce_map_from(field):
        return _in_subfield(operand, field)
    if base.is_finite() and isinstance(field, AlgebraicClosureFiniteField_generic):
        return _in_closure(operand, field)
    if isinstance(field, FiniteField):
        return _in_finite_field(operand, field)
    if isinstance(field, NumberField):
        return _in_number_field(operand, field)
    if base.characteristic() == 0 and (field is AA or field is QQbar):
        check_embedding(operand.space, field is AA)
        return [point for part in _components(operand) for point in algebraic_points(part, field)]
    if base.characteristic() == 0 and isinstance(field, _REAL + _COMPLEX):
        return _in_inexact_field(operand, field)
    raise TypeError(f"cannot give zeros over {base} with coordinates in {field}")


def variety(zeros: Any, ring: Any = None) -> list[dict[Any, Any]]:
    """Return the distinct zeros with coordinates in ``ring``, as ``I.variety(ring=ring)`` does.

    ``ring`` is by default the base field. It may be a finite field or a number field that Sage's
    coercions make an extension or a subfield of it, or the algebraic closure of ``GF(p)``. Over
    ``QQ``, or a number field with an embedding, it may be ``AA``, ``QQbar``, or a real or complex
    field of floating-point numbers, intervals or balls. Intervals and balls are proved to hold the
    coordinates. The list may be in another order than Sage's.

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: I = R.ideal(x^2 + y^2 - 1, y - x)
        sage: triset.variety(I)
        []
        sage: [point[x] for point in triset.variety(I, ring=AA)]
        [-0.7071067811865475?, 0.7071067811865475?]
    """
    operand = resolve(zeros)
    field = operand.space.coefficients.field if ring is None else ring
    points = _points(operand, field)
    keys = operand.space.ring.change_ring(field)
    return [KeyConvertingDict(keys, zip(keys.gens(), point, strict=True)) for point in points]
