"""Operations on zero sets, against their definitions and against Singular."""

from collections import Counter
from functools import reduce

import pytest
from sage.all__sagemath_singular import GF, QQ, ZZ, PolynomialRing
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from support import assert_decomposes, random_points, random_radical_set

import triset
from triset import equiprojectable_decomposition as decompose

DEFAULT = (2, 1, 0)


def point_ideal(ring, point):
    return ring.ideal([x - c for x, c in zip(ring.gens(), point, strict=True)])


def cyclic3_variant(ring):
    z, y, x = ring.gens()
    return ring.ideal(x + y + z - 1, x * y + y * z + z * x - 2, x * y * z * (x - 1))


def test_points_in_any_order(ring):
    points = random_points(ring)
    z, y, x = ring.gens()
    zeros = triset.from_points(ring, points)
    assert_decomposes(decompose(zeros), points, DEFAULT)
    for order in ([y, x, z], ["y", "x", "z"], "z < x < y", "y > x > z", "y, x, z"):
        result = decompose(zeros, order=order)
        assert_decomposes(result, points, (0, 2, 1))
        assert result.order() == (y, x, z)
    assert result.change_order(ring.gens()) == decompose(zeros)
    assert sorted(result.points()) == points
    assert result.degree() == len(points)


def test_union_and_difference_of_mixed_inputs(ring):
    points, removed = random_points(ring), random_points(ring, 5)
    inputs = [
        point_ideal(ring, points[0]),
        list(point_ideal(ring, points[1]).gens()),
        *decompose(triset.from_points(ring, points[1:4])),
        decompose(triset.from_points(ring, points[3:]), order="z < y < x"),
    ]
    result = decompose(inputs, minus=[point_ideal(ring, point) for point in removed])
    assert_decomposes(result, set(points) - set(removed), DEFAULT)
    assert decompose(inputs, minus=inputs) == []
    assert decompose(inputs, minus=[]) == decompose(inputs)


@pytest.mark.parametrize("field", [GF(7), GF(65521), GF(49, "a"), QQ], ids=str)
@pytest.mark.parametrize("term_order", ["degrevlex", "lex", "invlex", "deglex", "negdegrevlex"])
def test_ideal_in_any_term_order_gives_singulars_radical(field, term_order):
    graded = PolynomialRing(field, "z,y,x")
    z, y, x = graded.gens()
    ideal = graded.ideal(x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1)
    result = decompose(ideal.change_ring(graded.change_ring(order=term_order)))
    parts = [graded.ideal([graded(f) for f in part.polynomials()]) for part in result]
    radical = ideal.radical()
    assert reduce(MPolynomialIdeal.intersection, parts) == radical
    assert result.degree() == radical.vector_space_dimension()
    assert result.took_radical()
    assert result.ring().term_order() == term_order


def test_ideal_that_needs_a_basis(ring):
    z, y, x = ring.gens()
    ideal = ring.ideal(x * y - z, y * z - x, z * x - y)
    signs = [(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1), (0, 0, 0)]
    points = {tuple(map(ring.base_ring(), point)) for point in signs}
    assert_decomposes(decompose(ideal), points, DEFAULT)


@pytest.mark.parametrize("prime", [536870909, 962592769, 2**31 - 1, 2**31 + 11])
def test_primes_around_the_limits_of_singular(prime):
    test_ideal_that_needs_a_basis(PolynomialRing(GF(prime), "z,y,x"))


@pytest.mark.parametrize("field", [GF(65521), GF(49, "a"), QQ], ids=str)
def test_change_of_order_is_singulars_lex_basis(field):
    ring = PolynomialRing(field, "z,y,x", order="lex")
    source = random_radical_set(ring, [2, 3, 2])
    (result,) = source.change_order("z < y < x")
    reverse = PolynomialRing(field, "x,y,z", order="lex")
    basis = source.ideal().transformed_basis("fglm", reverse)
    assert {reverse(f) for f in result.polynomials()} == {f / f.lc() for f in basis}


def test_triangular_generators_are_taken_as_they_stand(monkeypatch):
    ring = PolynomialRing(QQ, "z,y,x")
    z, y, x = ring.gens()
    lex_basis = cyclic3_variant(ring.change_ring(order="lex")).groebner_basis()
    systems = [
        [z - x * y, y**2 - x, x**2 - 2],
        [x - z * y, y**2 - z, z**2 - 2],
        [x * z - y**5, (x + 1) * y**2 - 3, x**2 - 2],
        [x**3 - x, y**3 - y, z**3 - z, x * y * z - 1, 0],
        lex_basis,
    ]
    degrees = [ring.ideal(list(system)).radical().vector_space_dimension() for system in systems]
    monkeypatch.delattr(MPolynomialIdeal, "groebner_basis")
    assert [decompose(ring.ideal(list(system))).degree() for system in systems] == degrees
    # For any others, the package asks whether Sage has a basis.
    with pytest.raises(AttributeError, match="groebner_basis"):
        decompose(cyclic3_variant(ring))


def test_chain_with_a_zero_divisor_initial():
    y, x = PolynomialRing(QQ, "y,x").gens()
    chain = [x**2 - x, x * y - 1]
    assert triset.points(chain) == [(1, 1)]
    with pytest.raises(triset.ZeroDivisorInitialError) as caught:
        triset.TriangularSet(chain)
    assert caught.value.level == 1


def test_rings_with_the_variables_in_another_sequence():
    first, second = PolynomialRing(QQ, "y,x"), PolynomialRing(QQ, "x,y")
    points = triset.from_points(second, [(1, 2)])
    others = [points, triset.TriangularSet([second("x - 3"), second("y - 4")])]
    others.append(second.ideal("x*y - 30", "x - y + 1", "x*y^2 - 180"))
    assert triset.points([triset.from_points(first, []), others]) == [(2, 1), (4, 3), (6, 5)]


def test_one_variable(ring):
    x = ring.base_ring()["x"].gen()
    (result,) = decompose(x.parent().ideal(x**3 * (x - 1) * (x**2 + x + 1)), minus=[x - 1])
    assert result.polynomials() == [(x * (x - 1) * (x**2 + x + 1)).radical() // (x - 1)]


def test_variety_is_accepted_and_reproduced():
    ring = PolynomialRing(GF(11), "z,y,x")
    ideal = cyclic3_variant(ring)
    variety = ideal.variety()
    assert variety
    expected = sorted(tuple(point[x] for x in ring.gens()) for point in variety)
    assert triset.points(ideal) == triset.from_points(ring, variety).points() == expected


def test_quasi_inverse(ring):
    points = random_points(ring)
    z, y, x = ring.gens()
    f = x * y + z**9
    result = triset.quasi_inverse(triset.from_points(ring, points), f, order=[x, y, z])
    vanishing = [point for point in points if f(*point) == 0]
    assert_decomposes([part for part, inverse in result if inverse is None], vanishing, (0, 1, 2))
    inverted = [(part, inverse) for part, inverse in result if inverse is not None]
    assert_decomposes([part for part, _ in inverted], set(points) - set(vanishing), (0, 1, 2))
    for part, inverse in inverted:
        assert all(inverse.lift()(*point) * f(*point) == 1 for point in part.points())


def test_fibre_decomposition(ring):
    points = random_points(ring)
    _, y, x = ring.gens()
    sizes = Counter((x + y)(*point) for point in points)
    result = triset.fibre_decomposition(triset.from_points(ring, points), [x + y])
    found = {point: size for part, size in result for point in part.points()}
    assert found == {point: sizes[(x + y)(*point)] for point in points}


def test_unit_ideal_has_no_points():
    ring = PolynomialRing(QQ, "y,x")
    y, x = ring.gens()
    for ideal in (ring.ideal(1), ring.ideal(x * y, x * y + 1), ring.ideal(x, x + 1, y)):
        assert decompose(ideal) == []
        assert triset.points(ideal) == []
        assert decompose(ideal).ring() is ring


def test_bad_input_names_its_cause():
    ring = PolynomialRing(QQ, "y,x")
    y, x = ring.gens()
    other = PolynomialRing(QQ, "u,v")
    cases = [
        (ValueError, "not zero-dimensional", lambda: decompose(ring.ideal(x * y - 1))),
        (ValueError, "not zero-dimensional", lambda: decompose(ring.ideal(0))),
        (ValueError, "not zero-dimensional", lambda: decompose(QQ["t"].ideal(0))),
        (ValueError, "not zero-dimensional", lambda: decompose([x**2 - x, x * y])),
        (ValueError, "empty list", lambda: decompose([])),
        (TypeError, "expected an ideal", lambda: decompose(x)),
        (TypeError, "expected an ideal", lambda: decompose([(1, 2)])),
        (TypeError, "only polynomials", lambda: decompose([x, ring.ideal(y)])),
        (TypeError, "QQ or a finite field", lambda: decompose(ZZ["y,x"].gens())),
        (TypeError, "polynomial ring", lambda: decompose(ZZ.ideal(2))),
        (TypeError, "cannot mix", lambda: decompose([x, y], minus=other.gens())),
        (TypeError, "cannot mix", lambda: decompose([x, y], minus=GF(7)["y,x"].gens())),
        (TypeError, "does not lie in", lambda: triset.quasi_inverse([x, y], other.gen())),
        (ValueError, "each of y, x once", lambda: decompose([x, y], order=[x, x])),
        (ValueError, "w", lambda: decompose([x, y], order="x < w")),
        (ValueError, "2 coordinates", lambda: triset.from_points(ring, [(1, 2, 3)])),
        (triset.NotTriangularError, "main variable", lambda: triset.TriangularSet([x * y, y - x])),
        (triset.LimitError, "limit", lambda: triset.TriangularSet([x**30000, y**30000])),
    ]
    for kind, message, call in cases:
        with pytest.raises(kind, match=message):
            call()
