"""The classical families of polynomial systems, as the text that both triset and msolve read."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations_with_replacement
from random import Random

from . import formats

# The numbers of the variables, sorted, each as often as its exponent.
Monomial = tuple[int, ...]
Equation = dict[Monomial, int]
Terms = list[tuple[int, Iterable[int]]]


def katsura(n: int) -> list[Terms]:
    """u_m = Σ u_|i|·u_|m − i| for m < n, and Σ u_|i| = 1, where |i| ≤ n. It has 2ⁿ solutions."""
    convolutions: list[Terms] = [
        [(-1, [m]), *((1, [abs(i), abs(m - i)]) for i in range(m - n, n + 1))] for m in range(n)
    ]
    return [*convolutions, [(-1, []), *((1, [abs(i)]) for i in range(-n, n + 1))]]


def quadrics(n: int) -> list[Terms]:
    """Every coefficient is a random integer of 8 bits. It has 2ⁿ solutions."""
    random = Random(0)
    monomials = [m for d in (2, 1, 0) for m in combinations_with_replacement(range(n), d)]
    return [[(random.randint(-127, 127), m) for m in monomials] for _ in range(n)]


def eco(n: int) -> list[Terms]:
    """Morgan's economic model. It has 2ⁿ⁻² solutions."""
    last = n - 1
    lags: list[Terms] = [
        [(-k, []), (1, [k - 1, last]), *((1, [i, i + k, last]) for i in range(last - k))]
        for k in range(1, n)
    ]
    return [*lags, [(1, []), *((1, [i]) for i in range(last))]]


def reimer(n: int) -> list[Terms]:
    """2·Σ (−1)ⁱ·x_iᵈ = 1 for d from 2 to n + 1."""
    return [[(-1, []), *((2 * (-1) ** i, [i] * d) for i in range(n))] for d in range(2, n + 2)]


def noon(n: int) -> list[Terms]:
    """Noonburg's neural network. It has 3ⁿ − 2n solutions."""
    return [
        [(10, []), (-11, [i]), *((10, [i, j, j]) for j in range(n) if j != i)] for i in range(n)
    ]


def cyclic(n: int) -> list[Terms]:
    """The cyclic n-roots."""
    twice = [*range(n), *range(n)]
    sums: list[Terms] = [[(1, twice[i : i + d]) for i in range(n)] for d in range(1, n)]
    return [*sums, [(1, range(n)), (-1, [])]]


FAMILIES = {family.__name__: family for family in (katsura, quadrics, eco, reimer, noon, cyclic)}


@dataclass(frozen=True)
class System:
    """A member of a family, which has as many variables as equations. The last is the smallest."""

    family: str
    size: int
    characteristic: int

    def shrunk(self) -> "System":
        return System(self.family, min(self.size, 5), self.characteristic)

    def names(self) -> list[str]:
        return formats.names(len(self.equations()))

    def equations(self) -> list[Equation]:
        return [self._collected(terms) for terms in FAMILIES[self.family](self.size)]

    def text(self) -> str:
        names = self.names()
        equations = ",\n".join(_written(equation, names) for equation in self.equations())
        return f"{','.join(names)}\n{self.characteristic}\n{equations}\n"

    def _collected(self, terms: Terms) -> Equation:
        # msolve takes each monomial once.
        sums: Counter[Monomial] = Counter()
        for coefficient, variables in terms:
            sums[tuple(sorted(variables))] += coefficient
        p = self.characteristic
        return {monomial: c % p if p else c for monomial, c in sums.items() if c}


def _written(equation: Equation, names: list[str]) -> str:
    terms = (
        f"{coefficient:+}" + "".join(f"*{names[v]}^{e}" for v, e in Counter(monomial).items())
        for monomial, coefficient in equation.items()
    )
    return "".join(terms).removeprefix("+")
