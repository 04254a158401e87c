"""Calls of the library that are made later, here or in another process. Sage is not imported."""

from typing import Any

from triset import _abi


class Plan:
    """A call of the function `name` of `_abi`. Its arguments may be, or list, other plans."""

    def __init__(self, name: str, *arguments: Any) -> None:
        self.name = name
        self.arguments = arguments

    def run(self) -> Any:
        return getattr(_abi, self.name)(*map(_evaluate, self.arguments))


def _evaluate(argument: Any) -> Any:
    if isinstance(argument, list):
        return list(map(_evaluate, argument))
    return argument.run() if isinstance(argument, Plan) else argument


def portable(value: Any) -> Any:
    """Replaces the handles in a plan over Q by plans that make them, so that it pickles."""
    if isinstance(value, list):
        return list(map(portable, value))
    if isinstance(value, _abi.Handle):
        return portable(_plan_of(value))
    return Plan(value.name, *map(portable, value.arguments)) if isinstance(value, Plan) else value


def _plan_of(handle: _abi.Handle) -> Plan:
    field = Plan("field_rationals")
    match handle:
        case _abi.Field():
            return field
        case _abi.Notation():
            variables = range(_abi.notation_variables(handle))
            names = (_abi.text_read(_abi.notation_name(handle, variable)) for variable in variables)
            return Plan("notation_new", field, " < ".join(names), "")
        case _abi.Polynomial():
            terms = _abi.polynomial_exponents(handle), _abi.polynomial_coefficients(handle)
            return Plan("polynomial_from_terms", field, _abi.polynomial_variables(handle), *terms)
        case _abi.Set():
            shape = _abi.set_order(handle), _abi.set_degrees(handle)
            return Plan("set_new", field, *shape, _abi.set_coefficients(handle))
        case _abi.Points():
            coordinates = _abi.points_coordinates(handle)
            return Plan("points_new", field, _abi.points_variables(handle), coordinates)
        case _abi.Univariate():
            variables = range(_abi.univariate_variables(handle))
            images = [_abi.univariate_coordinate(handle, variable) for variable in variables]
            modulus, form = _abi.univariate_modulus(handle), _abi.univariate_form(handle)
            return Plan("univariate_from_parametrisation", modulus, images, None, form)
    # A document cannot be read back, so it keeps the plan that made it.
    assert isinstance(handle.owner, Plan)
    return handle.owner
