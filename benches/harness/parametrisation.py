"""The univariate representations that triset and msolve write, read and checked modulo a prime."""

import ast
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from math import prod
from random import Random

from .equations import Equation
from .formats import Vector
from .results import RowError


@dataclass(frozen=True)
class Parametrisation:
    """The points numerators/denominator at the roots of a monic modulus, which `form` gives."""

    p: int
    form: dict[str, int]
    modulus: Vector
    denominator: Vector
    numerators: dict[str, Vector]

    @property
    def degree(self) -> int:
        return len(self.modulus) - 1

    def agrees_with(self, other: "Parametrisation") -> bool:
        """Compares the moduli, and a random combination of the coordinates."""
        random = Random(0)
        weights = {name: random.randrange(self.p) for name in other.numerators}
        ours, theirs = (
            _combination(((c, side.numerators[name]) for name, c in weights.items()), self.p)
            for side in (self, other)
        )
        crossed = [
            (1, _product(ours, other.denominator, self.p)),
            (-1, _product(theirs, self.denominator, self.p)),
        ]
        return self.modulus == other.modulus and self._vanishes(_combination(crossed, self.p))

    def solves(self, quadrics: Sequence[Equation], names: Sequence[str]) -> bool:
        """Substitutes the points into a random combination of the quadrics."""
        random = Random(0)
        homogeneous = [*(self.numerators[name] for name in names), self.denominator]
        cofactors: list[list[tuple[int, Vector]]] = [[] for _ in homogeneous]
        for quadric in quadrics:
            weight = random.randrange(self.p)
            for monomial, coefficient in quadric.items():
                first, second, *_ = (*monomial, len(names), len(names))
                cofactors[first].append((weight * coefficient, homogeneous[second]))
        products = (
            (1, _product(factor, _combination(cofactor, self.p), self.p))
            for factor, cofactor in zip(homogeneous, cofactors, strict=True)
        )
        return self._vanishes(_combination(products, self.p))

    def _vanishes(self, polynomial: Vector) -> bool:
        rest, tail = list(polynomial), self.modulus[:-1]
        while len(rest) > self.degree:
            leading = rest.pop() % self.p
            start = len(rest) - self.degree
            rest[start:] = [a - leading * b for a, b in zip(rest[start:], tail, strict=True)]
        return not any(coefficient % self.p for coefficient in rest)


def of_triset(text: str, p: int) -> Parametrisation:
    """Reads the output of `triset univariate --rational --json`."""
    answer = json.loads(text)
    numerators = (_dense(numerator, p) for numerator in answer["numerators"])
    return Parametrisation(
        p,
        {name: coefficient for coefficient, name, _ in _terms(answer["form"], p)},
        _dense(answer["modulus"], p),
        _dense(answer["denominator"], p),
        dict(zip(answer["variables"], numerators, strict=True)),
    )


def of_msolve(text: str, names: Sequence[str], p: int) -> Parametrisation:
    """Reads the output of `msolve -P 2`, whose parameter is the last variable of its own list."""
    try:
        _, (_, _, _, order, relation, (_, (modulus, denominator, numerators))) = ast.literal_eval(
            text.strip().removesuffix(":")
        )
    except (SyntaxError, ValueError) as error:
        raise RowError("msolve wrote no parametrisation") from error
    *others, parameter = order
    below = _combination([(1, denominator[1])], p)
    above = {
        name: _combination([(-pow(prod(divisor), -1, p), numerator)], p)
        for name, ((_, numerator), *divisor) in zip(others, numerators, strict=True)
    }
    if parameter in names:
        form = {parameter: 1}
        above[parameter] = [0, *below]
    else:
        # It has added a variable, and a linear equation for it.
        scale = -pow(relation[-1], -1, p)
        form = {name: c * scale % p for name, c in zip(others, relation[:-1], strict=True) if c}
    monic = _combination([(pow(modulus[1][-1], -1, p), modulus[1])], p)
    return Parametrisation(p, form, monic, below, above)


def _terms(text: str, p: int) -> Iterator[tuple[int, str, int]]:
    """The coefficient, variable and exponent of each term. A constant has no variable."""
    pattern = r"([+-]?)(?=\w)(\d*)(?:/(\d+))?\*?(\w*)(?:\^(\d+))?"
    for sign, above, below, name, exponent in re.findall(pattern, text.replace(" ", "")):
        coefficient = int(sign + (above or "1")) * pow(int(below or 1), -1, p) % p
        yield coefficient, name, int(exponent or bool(name))


def _dense(text: str, p: int) -> Vector:
    coefficients = {exponent: coefficient for coefficient, _, exponent in _terms(text, p)}
    return [coefficients.get(exponent, 0) for exponent in range(max(coefficients) + 1)]


def _combination(terms: Iterable[tuple[int, Vector]], p: int) -> Vector:
    total: Vector = []
    for factor, vector in terms:
        total = [a + factor * b for a, b in zip_longest(total, vector, fillvalue=0)]
    return [coefficient % p for coefficient in total]


def _product(a: Vector, b: Vector, p: int) -> Vector:
    """Kronecker's substitution. The coefficients of the result are not reduced."""
    width = (len(a) * p * p).bit_length() // 8 + 1
    x, y = (int.from_bytes(b"".join(c.to_bytes(width) for c in vector)) for vector in (a, b))
    digits = (x * y).to_bytes(width * (len(a) + len(b) - 1))
    return [int.from_bytes(digits[i : i + width]) for i in range(0, len(digits), width)]
