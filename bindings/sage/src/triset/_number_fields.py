"""Characteristic and minimal polynomials modulo an ideal over a number field.

The library's own are over Q.
"""

from itertools import count
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from triset import _abi
from triset._element import QuotientElement
from triset._fields import NumberFieldCoefficients
from triset._operands import Operand
from triset._space import line_over, space_of
from triset._zeros import Decomposition


def _product_over_components(operand: Operand, f: Any, var: str) -> Any:
    handle = operand.irreducible()
    product = line_over(operand.space, var).ring.one()
    for i, component in enumerate(Decomposition._wrap(operand.space, handle)):
        factor = component.quotient()(f).charpoly(var)
        product *= factor ** _abi.decomposition_multiplicity(handle, i)
    return product


def _lifted(operand: Operand, f: Any) -> Any:
    return operand.space.element(f.lift() if isinstance(f, QuotientElement) else f)


def characteristic_polynomial(operand: Operand, f: Any, var: str) -> Any:
    # This refuses a union, for which the result has no meaning.
    operand.minimal_polynomial(0)
    return _product_over_components(operand, _lifted(operand, f), var)


def _distinct_roots(polynomial: Any) -> Any:
    return polynomial.degree() - polynomial.gcd(polynomial.derivative()).degree()


def minimal_polynomial(operand: Operand, field: NumberFieldCoefficients, f: Any, var: str) -> Any:
    """The one over Q is the lcm of the conjugates of this, which a shift of `f` makes coprime."""
    f = _lifted(operand, f)
    characteristic = _product_over_components(operand, f, var)
    t = characteristic.parent().gen()
    rational_line = space_of(PolynomialRing(QQ, var))
    roots_of_conjugates = field.degree * _distinct_roots(characteristic)
    for multiple in count():
        shift = multiple * field.generator
        absolute = rational_line.to_sage(operand.minimal_polynomial(f + shift))
        if _distinct_roots(absolute) == roots_of_conjugates:
            return characteristic.gcd(absolute(t + shift))
