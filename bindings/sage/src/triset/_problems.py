"""The operations on zero sets."""

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import Any

from sage.rings.integer import Integer

from triset import _abi, _number_fields
from triset._operands import resolve
from triset._space import NumberFieldSpace, Order, line_over
from triset._zeros import Decomposition, Splitting, UnivariateRepresentation


def equiprojectable_decomposition(
    zeros: Any, *, minus: Any = None, order: Order = None, executor: Executor | None = None
) -> Decomposition:
    """Return the equiprojectable decomposition of ``zeros`` without the points of ``minus``.

    INPUT:

    - ``zeros``, ``minus`` -- each a zero-dimensional ideal in any term order, a list of
      polynomials, a :class:`ZeroSet`, or a list of these, which stands for their union
    - ``order`` -- the variables, greatest first, or a text like ``'x < y'``; by default the order
      of the first zero set, or for an ideal that of the generators of its ring
    - ``executor`` -- a ``concurrent.futures`` executor that computes the modular images over
      ``QQ``; other fields have no use for it

    An ideal may have any generators. If it has infinitely many zeros, this raises
    :class:`PositiveDimensionError`, a ``ValueError``.

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: I = R.ideal(x^2 + y^2 - 5, x*y - 2)
        sage: triset.equiprojectable_decomposition(I)
        [Triangular set [x^4 - 5*x^2 + 4, 1/2*x^3 + y - 5/2*x] for x < y]
        sage: triset.equiprojectable_decomposition(I, minus=[x^2 - 1, y - 2*x], order=[x, y])
        [Triangular set [y^2 - 1, -2*y + x] for y < x]
    """
    operand = resolve(zeros, order)
    return Decomposition._wrap(operand.space, operand.decompose(minus, executor))


def quasi_inverse(
    zeros: Any, f: Any, *, order: Order = None, executor: Executor | None = None
) -> Splitting:
    """Split ``zeros`` by whether the polynomial ``f`` vanishes, and invert it where it does not.

    The value on a set is the inverse in its quotient ring, or ``None`` where ``f`` is zero. The
    other arguments are those of :func:`equiprojectable_decomposition`.

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: triset.quasi_inverse([x^2 - 2, y^2 - 2], x + y)
        [(Triangular set [x^2 - 2, y + x] for x < y, None),
         (Triangular set [x^2 - 2, y - x] for x < y, 1/4*x)]
    """
    operand = resolve(zeros, order)
    return Splitting._of_inverses(operand.space, operand.quasi_inverse(f, executor))


def fibre_decomposition(
    zeros: Any, polynomials: Iterable[Any], *, order: Order = None
) -> Splitting:
    """Split ``zeros`` by the size of their fibre under the map ``polynomials``.

    The value on a set is that size.

    EXAMPLES::

        sage: R.<x> = QQ[]
        sage: triset.fibre_decomposition([x^3 - x], [x^2])
        [(Triangular set [x] for x, 1), (Triangular set [x^2 - 1] for x, 2)]
    """
    operand = resolve(zeros, order)
    result = operand.fibre_decomposition(polynomials)
    sets = Decomposition._wrap(operand.space, result)
    sizes = (Integer(_abi.decomposition_fibre_size(result, i)) for i in range(len(sets)))
    return Splitting(sets, sizes)


def univariate_representation(
    zeros: Any, form: Any = None, *, var: str = "t"
) -> UnivariateRepresentation:
    """Return the :class:`UnivariateRepresentation` of ``zeros``, in the variable ``var``.

    ``form`` is a linear polynomial or the list of its coefficients; by default one is drawn. Raises
    :class:`NotSeparatingError` if it takes one value twice, or if the field is too small to hold a
    separating form.
    """
    operand = resolve(zeros)
    return UnivariateRepresentation(operand.space, operand.univariate(form), var)


def points(zeros: Any) -> list[tuple[Any, ...]]:
    """Return the zeros with all coordinates in the base field, as a sorted list of tuples.

    The coordinates follow the generators of the ring. Elements of a number field are sorted by
    their coefficients on the powers of its absolute generator.

    EXAMPLES::

        sage: R.<x, y> = GF(7)[]
        sage: triset.points(R.ideal(x^2 - 2, y^2 - x))
        [(4, 2), (4, 5)]
    """
    return resolve(zeros).points()


def characteristic_polynomial(ideal: Any, f: Any, *, var: str = "t") -> Any:
    """Return the characteristic polynomial of ``f`` modulo ``ideal``, in the variable ``var``.

    Its roots are the values of ``f`` at the zeros, each as often as the multiplicity of the zero.
    ``ideal`` is one zero-dimensional ideal, list of polynomials, :class:`TriangularSet` or text.

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: triset.characteristic_polynomial([x^2 + y^2 - 2, x*y - 1], x + y).factor()
        (t - 2)^2 * (t + 2)^2
    """
    operand = resolve(ideal)
    if isinstance(operand.space, NumberFieldSpace):
        return _number_fields.characteristic_polynomial(operand, f, var)
    return line_over(operand.space, var).to_sage(operand.characteristic_polynomial(f))


def minimal_polynomial(ideal: Any, f: Any, *, var: str = "t") -> Any:
    """Return the minimal polynomial of ``f`` modulo ``ideal``, which may have repeated roots.

    The arguments are those of :func:`characteristic_polynomial`.

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: triset.minimal_polynomial([x^2 + y^2 - 2, x*y - 1], x + y)
        t^2 - 4
    """
    operand = resolve(ideal)
    if isinstance(operand.space, NumberFieldSpace):
        return _number_fields.minimal_polynomial(operand, operand.space.coefficients, f, var)
    return line_over(operand.space, var).to_sage(operand.minimal_polynomial(f))
