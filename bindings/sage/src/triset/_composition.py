"""Modular composition and its transposes."""

from collections.abc import Iterable, Sequence
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import get_coercion_model, parent

from triset import _abi
from triset._quotient import LinearForm, Quotient
from triset._space import is_polynomial_ring, line_over, space_of


def _as_list(one_or_many: Any) -> list[Any]:
    return list(one_or_many) if isinstance(one_or_many, list | tuple) else [one_or_many]


def _shaped_like(one_or_many: Any, results: list[Any]) -> Any:
    return results if isinstance(one_or_many, list | tuple) else results[0]


def common_quotient(elements: Sequence[Any]) -> Quotient:
    if not any(isinstance(parent(element), Quotient) for element in elements):
        raise TypeError("expected elements of the quotient ring of a triangular set")
    ring: Quotient = get_coercion_model().common_parent(*elements)
    return ring


def _handles(ring: Quotient, elements: Any) -> list[_abi.Element]:
    return [ring.coerce(element)._handle for element in _as_list(elements)]


def _form_list(forms: Iterable[Any]) -> list[LinearForm]:
    forms = list(forms)
    if not forms or not all(isinstance(form, LinearForm) for form in forms):
        raise TypeError("expected one or more linear forms on quotient rings")
    return forms


def compose(polynomials: Any, elements: Any) -> Any:
    """Return ``F(*elements)`` for a polynomial ``F``, or the list of these for a list.

    ``elements`` is an element of a :class:`Quotient`, or a list with one for each variable of
    ``F``. This is far faster than calling ``F``, and the polynomials of a list share work.

    EXAMPLES::

        sage: R.<x> = GF(101)[]; S.<u, v> = GF(101)[]
        sage: a = triset.TriangularSet([x^3 - 2]).quotient().gen()
        sage: triset.compose(x^5 + 1, a + 1) == (a + 1)^5 + 1
        True
        sage: triset.compose([u*v, u^4], [a, a^2])
        [2, 2*x]
    """
    ring = common_quotient(_as_list(elements))
    arguments = _handles(ring, elements)
    handles = []
    for polynomial in _as_list(polynomials):
        source = parent(polynomial)
        names = source.variable_names() if is_polynomial_ring(source) else "t"
        count = source.ngens() if is_polynomial_ring(source) else len(arguments)
        space = space_of(PolynomialRing(ring.base_ring(), count, names))
        handles.append(space.to_handle(polynomial))
    generators = ring._space.field_generators()
    of_field = [_abi.element_from_polynomial(ring._set._handle, a) for a in generators]
    results = [ring._wrap(handle) for handle in _abi.compose(handles, of_field + arguments)]
    return _shaped_like(polynomials, results)


def project(forms: Any, elements: Any, bounds: Any, *, names: Any = "t") -> Any:
    """Return the power projection of a :class:`LinearForm`, or the list of these for a list.

    For one element ``a``, it is the polynomial in ``names`` whose coefficient ``i`` is
    ``form(a^i)``, for ``i < bounds``. For a list of elements and one of bounds, it has a variable
    for each.

    EXAMPLES::

        sage: R.<x> = QQ[]
        sage: A = triset.TriangularSet([x^2 - x - 1]).quotient()
        sage: triset.project(A.trace_form(), x, 7).list()
        [2, 1, 3, 4, 7, 11, 18]
        sage: triset.project(A.trace_form(), [x, 2*x], [2, 2], names='u,v')
        6*u*v + u + 2*v + 2
    """
    form_list = _form_list(_as_list(forms))
    ring = form_list[0].domain()
    arguments = _handles(ring, elements)
    if isinstance(elements, list | tuple):
        space = space_of(PolynomialRing(ring.base_ring(), len(arguments), names))
    else:
        space = line_over(ring._space, names)
    handles = _abi.project([form._handle for form in form_list], arguments, _as_list(bounds))
    return _shaped_like(forms, [space.to_sage(handle) for handle in handles])


def transposed_multiple_reduction(
    forms: Iterable[LinearForm], count: int, *, var: str = "t"
) -> Any:
    """Return the polynomial whose coefficient ``j < count`` is the sum of the ``form(x^j)``.

    Each form is on a quotient of a ring in one variable ``x``.

    EXAMPLES::

        sage: R.<x> = QQ[]
        sage: forms = [triset.TriangularSet([f]).quotient().trace_form() for f in (x - 2, x^2 - 3)]
        sage: triset.transposed_multiple_reduction(forms, 4).list()
        [3, 2, 10, 8]
    """
    form_list = _form_list(forms)
    handle = _abi.transposed_multiple_reduction([form._handle for form in form_list], count)
    return line_over(form_list[0].domain()._space, var).to_sage(handle)
