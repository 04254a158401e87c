"""The quotient ring of a triangular set, as a Sage parent, and its linear forms."""

from collections.abc import Iterable
from itertools import product
from math import prod
from typing import Any, Protocol, Self

from sage.categories.algebras import Algebras
from sage.misc.latex import latex
from sage.modules.free_module_element import vector
from sage.rings.infinity import Infinity
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject
from sage.structure.unique_representation import UniqueRepresentation

from triset import _abi
from triset._element import QuotientElement
from triset._pickling import reduction
from triset._space import Order, Space


class DefiningSet(Protocol):
    """What a ring needs of its triangular set."""

    _handle: _abi.Set
    _space: Space

    def base_ring(self) -> Any: ...
    def degree(self) -> Any: ...
    def degrees(self) -> tuple[Any, ...]: ...
    def ideal(self) -> Any: ...
    def order(self) -> tuple[Any, ...]: ...
    def _split_at(self, element: QuotientElement, order: Order) -> Any: ...


class Quotient(UniqueRepresentation, Parent):
    """The ring ``K[X]/<T>`` of a triangular set, made by :meth:`TriangularSet.quotient`.

    Polynomials and constants coerce into it. An element of another quotient converts explicitly,
    as the same polynomial, and so follows a splitting or a change of order.

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: A = triset.TriangularSet([x^2 - 2, y^2 - 3]).quotient(); A
        Quotient over Rational Field by Triangular set [x^2 - 2, y^2 - 3] for x < y
        sage: 1/A(x + y)
        y - x
        sage: A(y) * (x + y)
        y*x + 3
    """

    Element = QuotientElement

    def __init__(self, triangular_set: DefiningSet) -> None:
        self._set = triangular_set
        self._space = triangular_set._space
        field = triangular_set.base_ring()
        category = Algebras(field).Commutative().FiniteDimensional()
        Parent.__init__(self, base=field, names=self._space.names, category=category)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("Quotient", self._set)

    def _repr_(self) -> str:
        return f"Quotient over {self.base_ring()} by {self._set}"

    def _latex_(self) -> str:
        return f"{latex(self.cover_ring())} / {latex(self._set)}"

    def _wrap(self, handle: _abi.Element) -> QuotientElement:
        element: QuotientElement = self.element_class(self, handle)
        return element

    def _quasi_inverse(self, element: QuotientElement, order: Order) -> Any:
        return self._set._split_at(element, order)

    def _coerce_map_from_(self, source: Any) -> bool:
        return bool(self.cover_ring().has_coerce_map_from(source))

    def _element_constructor_(self, value: Any) -> QuotientElement:
        target = self._set._handle
        if isinstance(value, QuotientElement):
            source = value.parent()
            if (source._space.names, source.base_ring()) == (self._space.names, self.base_ring()):
                return self._wrap(_abi.element_transfer(value._handle, target))
            value = value.lift()
        return self._wrap(_abi.element_from_polynomial(target, self._space.to_handle(value)))

    def from_base_ring(self, scalar: Any) -> QuotientElement:
        """Return the image of a constant."""
        # Sage's default multiplies when the ring is made, which starts the set's precomputation.
        return self._element_constructor_(scalar)

    def triangular_set(self) -> Any:
        """Return the :class:`TriangularSet` that defines the ring."""
        return self._set

    def cover_ring(self) -> Any:
        """Return the polynomial ring."""
        return self._space.ring

    def defining_ideal(self) -> Any:
        """Return the ideal of the triangular set."""
        return self._set.ideal()

    def ngens(self) -> int:
        """Return the number of variables."""
        return self._space.variables

    def gen(self, index: int = 0) -> QuotientElement:
        """Return the image of a generator of the polynomial ring."""
        return self._element_constructor_(self.cover_ring().gen(index))

    def gens(self) -> tuple[QuotientElement, ...]:
        """Return the images of the generators of the polynomial ring."""
        return tuple(map(self.gen, range(self.ngens())))

    def dimension(self) -> Any:
        """Return the dimension over the base field."""
        return self._set.degree()

    def characteristic(self) -> Any:
        """Return the characteristic of the base field."""
        return self.base_ring().characteristic()

    def is_finite(self) -> bool:
        """Return whether the base field is finite."""
        return bool(self.base_ring().is_finite())

    def cardinality(self) -> Any:
        """Return the number of elements."""
        return self.base_ring().cardinality() ** self.dimension() if self.is_finite() else Infinity

    def monomial_basis(self) -> list[Any]:
        """Return the reduced monomials, with the exponent of the smallest variable fastest."""
        variables = self._set.order()
        exponents = product(*(range(degree) for degree in reversed(self._set.degrees())))
        one = self.cover_ring().one()
        return [prod(map(pow, variables, row), start=one) for row in exponents]

    def from_vector(self, coefficients: Iterable[Any]) -> QuotientElement:
        """Return the element with these coefficients on :meth:`monomial_basis`."""
        return self._from_words(self._space.coefficients.convert(coefficients))

    def _from_words(self, words: bytes) -> QuotientElement:
        return self._wrap(_abi.element_new(self._set._handle, words))

    def random_element(self, *args: Any, **keywords: Any) -> QuotientElement:
        """Return an element whose coefficients the base field draws with these arguments."""
        draw = self.base_ring().random_element
        return self.from_vector(draw(*args, **keywords) for _ in range(self.dimension()))

    def _an_element_(self) -> QuotientElement:
        return self._element_constructor_(sum(self.cover_ring().gens()) + 1)

    def some_elements(self) -> list[QuotientElement]:
        """Return a few elements, for Sage's ``TestSuite``."""
        return [self.zero(), self.one(), self.an_element(), *self.gens()]

    def linear_form(self, values: Iterable[Any]) -> "LinearForm":
        """Return the linear form with these values on :meth:`monomial_basis`."""
        self._space.refuse_number_field("a linear form")
        return LinearForm._restore(self, self._space.coefficients.convert(values))

    def trace_form(self) -> "LinearForm":
        """Return the trace, as a linear form."""
        self._space.refuse_number_field("a linear form")
        return LinearForm(self, _abi.set_trace_form(self._set._handle))


class LinearForm(SageObject):
    """A linear map from a :class:`Quotient` to its base field.

    It is made by :meth:`Quotient.linear_form` or :meth:`Quotient.trace_form`.

    EXAMPLES::

        sage: R.<x> = QQ[]
        sage: A = triset.TriangularSet([x^2 - 2]).quotient()
        sage: form = A.linear_form([0, 1])
        sage: form(x^3)
        2
        sage: form.transposed_product(x).values()
        (1, 0)
        sage: form.trace_multiplier()
        1/4*x
    """

    def __init__(self, domain: Quotient, handle: _abi.LinearForm) -> None:
        self._domain = domain
        self._handle = handle

    @classmethod
    def _restore(cls, domain: Quotient, values: bytes) -> Self:
        return cls(domain, _abi.linear_form_new(domain._set._handle, values))

    def _state(self) -> tuple[Quotient, bytes]:
        return self._domain, _abi.linear_form_values(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("LinearForm", *self._state())

    def __eq__(self, other: object) -> bool:
        return self._state() == other._state() if isinstance(other, LinearForm) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._state())

    def _repr_(self) -> str:
        return f"Linear form on {self._domain}"

    def __call__(self, element: Any) -> Any:
        words = _abi.linear_form_apply(self._handle, self._domain.coerce(element)._handle)
        return self._domain._space.coefficients.decode(words)[0]

    def domain(self) -> Quotient:
        """Return the quotient ring."""
        return self._domain

    def values(self) -> Any:
        """Return the vector of the values on the ``monomial_basis`` of the domain."""
        coefficients = self._domain._space.coefficients
        words = _abi.linear_form_values(self._handle)
        return vector(coefficients.field, coefficients.decode(words))

    def transposed_product(self, element: Any) -> "LinearForm":
        """Return the form that maps ``b`` to ``self(element*b)``."""
        factor = self._domain.coerce(element)._handle
        return LinearForm(self._domain, _abi.linear_form_transposed_mul(self._handle, factor))

    def trace_multiplier(self) -> QuotientElement:
        """Return the ``a`` with ``self(b) == (a*b).trace()`` for all ``b``, for a radical set."""
        return self._domain._wrap(_abi.linear_form_trace_multiplier(self._handle))
