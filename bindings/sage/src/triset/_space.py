"""Sage's polynomial rings, polynomials and variable orders as the library's."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any, TypeAlias

from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Vector, parent

from triset import _abi
from triset._fields import coefficients_of

Order: TypeAlias = str | Sequence[Any] | None
"""Variables or their names, greatest first, or a text like 'x < y < z'."""

Levels: TypeAlias = tuple[int, ...]
"""The library's form of an order: variable numbers, smallest first."""

# Larger objects print a summary: their terms would flood the screen, and take Sage long to build.
MAX_PRINTED_DEGREE = 100


def is_polynomial_ring(ring: Any) -> bool:
    if isinstance(ring, MPolynomialRing_base):
        return True
    return issubclass(getattr(ring, "Element", object), Polynomial)


class Space:
    """A polynomial ring whose generator i is the library's variable i."""

    def __init__(self, ring: Any) -> None:
        if not is_polynomial_ring(ring):
            raise TypeError(f"expected a polynomial ring, not {ring}")
        self.ring = ring
        self.names: tuple[str, ...] = ring.variable_names()
        self.variables = len(self.names)
        self.coefficients = coefficients_of(ring.base_ring())
        self.field = self.coefficients.handle
        self.is_multivariate = isinstance(ring, MPolynomialRing_base)
        self.default_levels: Levels = tuple(reversed(range(self.variables)))

    @cached_property
    def notation(self) -> _abi.Notation:
        generator = self.ring.base_ring().variable_name()
        return _abi.notation_new(self.field, " < ".join(self.names), generator)

    def element(self, value: Any) -> Any:
        """Converts to the ring. Unlike Sage, never matches variables by their position."""
        source = parent(value)
        if source is self.ring or isinstance(value, str):
            return self.ring(value)
        if self.ring.has_coerce_map_from(source):
            return self.ring.coerce(value)
        if not is_polynomial_ring(source):
            return self.ring(value)
        used = {str(variable) for variable in value.variables()}
        if not (used <= set(self.names) and self.ring.has_coerce_map_from(source.base_ring())):
            raise TypeError(f"a polynomial of {source} does not lie in {self.ring}")
        images = self.ring.gens_dict()
        return self.ring(value(*(images.get(name, 0) for name in source.variable_names())))

    def terms(self, polynomial: Any) -> tuple[list[tuple[int, ...]], list[Any]]:
        """The exponent rows and the coefficients of an element of the ring."""
        if self.is_multivariate:
            rows = [tuple(row) for row in polynomial.exponents(as_ETuples=False)]
            return rows, polynomial.coefficients()
        return [(exponent,) for exponent in polynomial.exponents()], polynomial.coefficients()

    def to_handle(self, value: Any) -> _abi.Polynomial:
        rows, coefficients = self.terms(self.element(value))
        exponents = list(chain.from_iterable(rows))
        words = self.coefficients.encode(coefficients)
        return _abi.polynomial_from_terms(self.field, self.variables, exponents, words)

    def to_sage(self, handle: _abi.Polynomial) -> Any:
        if not self.is_multivariate:
            words = _abi.polynomial_to_dense(handle, _abi.polynomial_bounds(handle))
            return self.ring(self.coefficients.decode(words))
        exponents = iter(_abi.polynomial_exponents(handle))
        rows = zip(*[exponents] * self.variables, strict=True)
        coefficients = self.coefficients.decode(_abi.polynomial_coefficients(handle))
        return self.ring(dict(zip(rows, coefficients, strict=True)))

    def show(self, handle: _abi.Polynomial) -> str:
        terms = _abi.polynomial_term_count(handle)
        return repr(self.to_sage(handle)) if terms <= MAX_PRINTED_DEGREE else f"<{terms} terms>"

    def levels(self, order: Order, default: Levels) -> Levels:
        if order is None:
            return default
        if isinstance(order, str):
            return tuple(_abi.order_from_text(self.notation, order))
        names = [str(variable) for variable in order]
        if sorted(names) != sorted(self.names):
            raise ValueError(f"the order must list each of {', '.join(self.names)} once")
        return tuple(map(self.names.index, reversed(names)))

    def show_levels(self, levels: Levels) -> str:
        return " < ".join(self.names[variable] for variable in levels)


@lru_cache(maxsize=64)
def space_of(ring: Any) -> Space:
    return Space(ring)


def line_over(space: Space, name: Any) -> Space:
    """The ring in one variable over the same field."""
    return space_of(PolynomialRing(space.coefficients.field, name))


def univariate_handle(space: Space, polynomial: Any) -> _abi.Polynomial:
    """The handle of a constant, or of a polynomial in one variable of any name."""
    source = parent(polynomial)
    if not is_polynomial_ring(source):
        return line_over(space, "t").to_handle(polynomial)
    if source.ngens() != 1:
        raise TypeError(f"expected a polynomial in one variable, not an element of {source}")
    return line_over(space, source.variable_name()).to_handle(polynomial)


def form_words(space: Space, form: Any) -> bytes:
    """The coefficients of a linear polynomial, or of a list of them. None gives no words."""
    if form is None:
        return b""
    if not isinstance(form, list | tuple | Vector):
        polynomial = space.element(form)
        terms = dict(zip(*space.terms(polynomial), strict=True))
        if any(sum(row) != 1 for row in terms):
            raise ValueError(f"{polynomial} is not a linear form without a constant term")
        by_variable = {row.index(1): coefficient for row, coefficient in terms.items()}
        form = [by_variable.get(variable, 0) for variable in range(space.variables)]
    if len(form) != space.variables:
        raise ValueError(f"the form must have {space.variables} coefficients")
    return space.coefficients.convert(form)
