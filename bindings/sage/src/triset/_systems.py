"""Gives an ideal to the library, with the generators and the order that cost it least."""

from collections.abc import Sequence
from typing import Any

from triset import _abi
from triset._errors import InputError
from triset._plans import Plan
from triset._space import Levels, Space
from triset._term_orders import weights_of


def _support(space: Space, polynomial: Any) -> set[int]:
    degrees = polynomial.degrees() if space.is_multivariate else [polynomial.degree()]
    return {variable for variable, degree in enumerate(degrees) if degree > 0}


def _has_constant_initial(space: Space, polynomial: Any, variable: int) -> bool:
    if not space.is_multivariate:
        return True
    generator = space.ring.gen(variable)
    return bool(polynomial.coefficient({generator: polynomial.degree(generator)}).is_constant())


def triangular_levels(
    space: Space, polynomials: Sequence[Any], *, monic: bool = False
) -> Levels | None:
    """An order in which each variable is the main variable of a polynomial, if there is one.

    With `monic`, only polynomials with a constant initial count. Taking a variable never rules out
    another, so the greedy search is complete. It prefers the order of the ring.
    """
    pending = [(_support(space, polynomial), polynomial) for polynomial in polynomials]
    levels: list[int] = []
    while len(levels) < space.variables:
        ready = [
            variable
            for support, polynomial in pending
            if len(support) == 1
            for variable in support
            if not monic or _has_constant_initial(space, polynomial, variable)
        ]
        if not ready:
            return None
        levels.append(max(ready))
        for support, _ in pending:
            support.discard(levels[-1])
    return tuple(levels)


def _solving_levels(space: Space, polynomials: Sequence[Any]) -> Levels | None:
    """An order in which the library can do without a Gröbner basis, if there is one."""
    levels = triangular_levels(space, polynomials, monic=True)
    if levels is None and len(polynomials) == space.variables:
        return triangular_levels(space, polynomials)
    return levels


def _has_cached_basis(ideal: Any) -> bool:
    ring = ideal.ring()
    # A standard basis for a local order may generate another ideal.
    return bool(
        ring.ngens() > 1 and ring.term_order().is_global() and ideal.groebner_basis.is_in_cache()
    )


def _weights(space: Space, ring: Any) -> list[int]:
    """Those of the term order of `ring`, whose variables may be listed in another sequence."""
    weights = weights_of(ring)
    columns = [ring.variable_names().index(name) for name in space.names]
    starts = range(0, len(weights), space.variables)
    rows = ([weights[start + column] for column in columns] for start in starts)
    return [weight for row in rows for weight in [0] * space.field_levels + row]


def _notation(space: Space) -> _abi.Notation | None:
    """Names for messages. Sage allows some that the text format does not."""
    try:
        return space.notation
    except InputError:
        return None


def zeros_of_ideal(space: Space, ideal: Any) -> Plan:
    """Takes the Gröbner basis if Sage has it already, unless the generators are triangular."""
    polynomials = [space.element(generator) for generator in ideal.gens() if generator]
    levels = _solving_levels(space, polynomials)
    weights = []
    if levels is None and _has_cached_basis(ideal):
        polynomials = [space.element(f) for f in ideal.groebner_basis() if f]
        levels = _solving_levels(space, polynomials)
        weights = _weights(space, ideal.ring())
    return Plan(
        "zeros_from_ideal",
        space.field,
        space.library_variables,
        space.library_order(levels or space.default_levels),
        [*space.field_equations(), *map(space.to_handle, polynomials)],
        weights,
        _notation(space),
    )
