"""Reads the text format into a Sage ring."""

import re
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from triset import _abi
from triset._fields import sage_field
from triset._plans import Plan
from triset._space import Space, space_of


def _sage_name(name: str) -> str:
    """Maps `x[1]` and `x(1)` to `x_1`."""
    return re.sub(r"\W+", "_", name.rstrip("])"))


def read_document(ring: Any, contents: bytes) -> tuple[Space, _abi.Document]:
    """Reads a text into `ring`, or if that is None into a lex ring with the text's order."""
    # The first reading finds the names; the second numbers them as the ring does.
    declared = _abi.document_notation(_abi.document_from_bytes(None, contents))
    variables = reversed(range(_abi.notation_variables(declared)))
    written = [_abi.text_read(_abi.notation_name(declared, variable)) for variable in variables]
    names = [_sage_name(name) for name in written]
    generator = _abi.text_read(_abi.notation_generator(declared))
    if ring is None:
        field = sage_field(_abi.notation_field(declared), _sage_name(generator))
        ring = PolynomialRing(field, len(names), names, order="lex")
    space = space_of(ring)
    if sorted(names) != sorted(space.names):
        raise ValueError(f"the text has the variables {', '.join(written)}, unlike {ring}")
    numbering = " < ".join(written[names.index(name)] for name in space.names)
    plan = Plan(
        "document_from_bytes", Plan("notation_new", space.field, numbering, generator), contents
    )
    document = plan.run()
    document.owner = plan
    return space, document
