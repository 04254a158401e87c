"""Real and complex solutions, with their multiplicities."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from sage.rings.integer import Integer

from triset._enclosures import Disc, enclose
from triset._operands import polynomial_handle, resolve
from triset._pickling import reduction


@dataclass(frozen=True)
class Solution:
    """An item of :func:`solutions`.

    ``coordinates`` follow the generators of the ring, and ``values`` the ``elements``. A rational
    number is exact. Any other is an interval that holds it, a real one if ``is_real``.
    """

    coordinates: tuple[Any, ...]
    multiplicity: Any
    is_real: bool
    values: tuple[Any, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("Solution", self.coordinates, self.multiplicity, self.is_real, self.values)


def _number(disc: Disc) -> Any:
    if disc.radius == 0 and disc.im == 0:
        return disc.re
    bits = disc.precision()
    return disc.real_interval(bits) if disc.is_known_real else disc.box(bits)


def solutions(
    zeros: Any, *, digits: int = 15, real: bool = False, elements: Iterable[Any] = ()
) -> list[Solution]:
    """Return a :class:`Solution` for each complex zero, real ones first.

    The base field is ``QQ``, or a number field with an embedding. The enclosures are proved, and so
    is whether a solution is real.

    INPUT:

    - ``digits`` -- from 1 to 100000; the error of a number is at most about ``10^-digits`` times
      its absolute value, and less where solutions are close
    - ``real`` -- whether to return only the real solutions
    - ``elements`` -- polynomials to evaluate at each solution

    EXAMPLES::

        sage: R.<y, x> = QQ[]
        sage: S = triset.solutions([(x^2 - 2)^2, 3*y - 1], digits=5, elements=[x^2])
        sage: S[1]
        Solution(coordinates=(1/3, 1.4142?), multiplicity=2, is_real=True, values=(2,))
    """
    operand = resolve(zeros)
    space = operand.space
    handles = [polynomial_handle(space, element) for element in elements]
    result = []
    for enclosure in enclose(space, operand.plan.run(), digits, bool(real), handles):
        numbers = tuple(map(_number, enclosure.discs))
        coordinates, values = numbers[: space.variables], numbers[space.variables :]
        multiplicity = Integer(enclosure.multiplicity)
        result.append(Solution(coordinates, multiplicity, enclosure.is_real, values))
    return result
