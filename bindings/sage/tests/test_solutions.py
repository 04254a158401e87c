"""Irreducible components, multiplicities, and real and complex solutions."""

import pytest
from sage.all__sagemath_singular import (
    AA,
    CC,
    GF,
    QQ,
    QQbar,
    RealField,
    RealIntervalField,
    dumps,
    loads,
)

import triset


def test_planted_multiplicities(ring):
    z, y, x = ring.gens()
    system = [x**2 * (x - 1), y**3, z - x]
    origin, other = (triset.TriangularSet([x - c, y, z - c]) for c in (0, 1))
    result = triset.irreducible_decomposition(system)
    assert dict(iter(result)) == {origin: 6, other: 3}
    assert loads(dumps(result)) == result
    ((rest, multiplicity),) = triset.irreducible_decomposition(
        system, minus=origin, order=[x, y, z]
    )
    assert (rest.order(), rest.ideal(), multiplicity) == ((x, y, z), other.ideal(), 3)


def test_count_by_degree():
    y, x = GF(3)["y,x"].gens()
    assert triset.count_points_by_degree([x**9 - x, (y**9 - y) ** 2]) == {1: 9, 2: 72}


def test_solutions_enclose_to_the_digits():
    y, x = QQ["y,x"].gens()
    system = [(x**3 - 2) ** 2, 3 * y - 1]
    found = triset.solutions(system, digits=5000, elements=[x**3, x + y])
    assert [(s.is_real, s.multiplicity) for s in found] == [(True, 2), (False, 2), (False, 2)]
    assert all(s.coordinates[0] == QQ((1, 3)) and s.values[0] == 2 for s in found)
    assert all((s.coordinates[1] ** 3 - 2).contains_zero() for s in found)
    root = RealIntervalField(20000)(2) ** QQ((1, 3))
    (real,) = triset.solutions(system, digits=5000, real=True, elements=[x + y])
    assert root in root.parent()(real.coordinates[1])
    assert root + QQ((1, 3)) in root.parent()(real.values[0])
    assert real.coordinates[1].relative_diameter() < QQ(10) ** -4999
    assert repr(loads(dumps(found[1]))) == repr(found[1])


def test_close_solutions_keep_their_extra_digits():
    x = QQ["x"].gen()
    first, second = triset.solutions([2**448 * (x - 1) ** 2 - 2], digits=3)
    assert first.coordinates[0] < second.coordinates[0]


def test_too_many_digits_are_refused():
    with pytest.raises(triset.TrisetError, match="digits"):
        triset.solutions([QQ["x"].gen()], digits=10**6)


def test_nearest_component():
    y, x = QQ["y,x"].gens()
    system = [x**2 + 2, y**2 + 2]
    same, opposite = (triset.TriangularSet([x**2 + 2, y - s * x]) for s in (1, -1))
    assert triset.nearest_component(system, [CC(0, -1.4), QQbar(-2).sqrt()]) == opposite
    assert triset.nearest_component(system, {"x": 1.4j, y: 1e-30 + 1.5j}) == same
    with pytest.raises(triset.TrisetError, match="ambiguous"):
        triset.nearest_component(system, [None, 1.4j])
    with pytest.raises(ValueError, match="not a variable"):
        triset.nearest_component(system, {"w": 1})
    with pytest.raises(ValueError, match="2 coordinates"):
        triset.nearest_component(system, [1])


def test_nearest_component_takes_all_the_digits_given():
    x = QQ["x"].gen()
    close = 1 + QQ(2) ** -224
    for guess in (close, RealField(300)(close), AA(close)):
        assert triset.nearest_component([(x - 1) * (x - close)], [guess]).points() == [(close,)]


@pytest.mark.parametrize("field", [QQ, GF(5)], ids=str)
def test_polynomials_over_lower_levels(field):
    y, x = field["y,x"].gens()
    ring = triset.TriangularSet([y**2 - 2, x**4 - y]).quotient()
    t = ring["t"].gen()
    assert ring(x**2).minpoly("t", levels=1) == t**2 - ring(y)
    assert ring(x**2).charpoly("t", levels=1) == (t**2 - ring(y)) ** 2
    assert ring(x).minpoly("t", levels=2) == t - ring(x)
    with pytest.raises(ValueError, match="from 0 to 2"):
        ring(x).minpoly("t", levels=-1)
    with pytest.raises(ValueError, match="another name"):
        ring(x).minpoly("y", levels=1)
    with pytest.raises(triset.TrisetError, match="irreducible|field"):
        triset.TriangularSet([x**2 - 1, y**2 - 2]).quotient()(y).minpoly("t", levels=1)
