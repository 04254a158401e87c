"""Ideals that are not triangular, against Singular."""

import pickle
from itertools import product

import pytest
from sage.all__sagemath_singular import GF, QQ, PolynomialRing, TermOrder, matrix
from sage.rings.ideal import Cyclic, Katsura
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal

import triset
from triset import _abi
from triset import equiprojectable_decomposition as decompose
from triset._term_orders import weights_of

SINGULARS_FIELDS = [GF(2), GF(7), GF(65521), GF(49, "a"), QQ]
GLOBAL_ORDERS = [
    *map(TermOrder, ["lex", "invlex", "deglex", "degrevlex", "degneglex"]),
    TermOrder("wdegrevlex", (3, 1, 2)),
    TermOrder("wdeglex", (1, 2, 3)),
    TermOrder("lex", 1) + TermOrder("degrevlex", 2),
    TermOrder("degrevlex", 2) + TermOrder("wdegrevlex", (2,)),
]


def order_id(order):
    return order.singular_str()


def three_quadrics(ring):
    """Five points, three of them double in characteristic 0."""
    z, y, x = ring.gens()
    return ring.ideal(x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1)


def fat_points(ring):
    """No element generates the quotient."""
    z, y, x = ring.gens()
    return ring.ideal((x + y) ** 2, (y + z - 1) ** 2, (x + y + z) * (x + y + z - 1))


def multiplication_matrix(ideal, f):
    basis = ideal.normal_basis()
    images = [ideal.reduce(f * monomial) for monomial in basis]
    return matrix([[image.monomial_coefficient(m) for m in basis] for image in images])


@pytest.fixture
def ideal_calls(monkeypatch):
    """The polynomials and the weights of each ideal that reaches the library."""
    calls, original = [], _abi.zeros_from_ideal

    def recording(field, variables, order, polynomials, weights, notation):
        calls.append((len(polynomials), weights))
        return original(field, variables, order, polynomials, weights, notation)

    monkeypatch.setattr(_abi, "zeros_from_ideal", recording)
    return calls


@pytest.mark.parametrize("field", [GF(65521), QQ], ids=str)
@pytest.mark.parametrize("family", [Katsura, Cyclic])
def test_classical_systems_have_singulars_zeros(field, family):
    ideal = family(PolynomialRing(field, 5, "x"))
    result = decompose(ideal)
    assert not result.took_radical()
    assert result.degree() == ideal.vector_space_dimension()
    assert triset.univariate_representation(ideal).degree() == result.degree()
    lex = ideal.ring().change_ring(order="lex")
    for part in result:
        levels = [lex(f) for f in part.polynomials()]
        assert all(lex(f).reduce(levels) == 0 for f in ideal.gens())


def test_sage_computes_no_basis(ring, monkeypatch):
    class NeverComputed:
        def is_in_cache(self):
            return False

    z, y, x = ring.gens()
    monkeypatch.setattr(MPolynomialIdeal, "groebner_basis", NeverComputed())
    with pytest.raises(TypeError, match="not callable"):
        ring.ideal(x, y).groebner_basis()
    assert triset.points([x * y - 1, y * z - 1, x * z - z, x + y + z - 3]) == [(1, 1, 1)]


@pytest.mark.parametrize("order", GLOBAL_ORDERS, ids=order_id)
def test_weights_sort_monomials_as_sage_does(order):
    ring = PolynomialRing(QQ, "z,y,x", order=order)
    weights = weights_of(ring)
    assert min(weights) >= 0
    rows = matrix(len(weights) // 3, 3, weights)
    exponents = list(product(range(4), repeat=3))
    by_weight = sorted(exponents, key=lambda e: (rows * matrix(3, 1, e)).list())
    assert by_weight == sorted(exponents, key=lambda e: ring.monomial(*e))


@pytest.mark.parametrize("order", GLOBAL_ORDERS, ids=order_id)
@pytest.mark.parametrize("field", [GF(65521), QQ], ids=str)
def test_a_cached_basis_gives_the_same_answer(field, order):
    ring = PolynomialRing(field, "z,y,x", order=order)
    for ideal in (Katsura(ring), fat_points(ring)):
        expected = decompose(ideal)
        assert not ideal.groebner_basis.is_in_cache()
        ideal.groebner_basis()
        result = decompose(ideal)
        assert (result, result.took_radical()) == (expected, expected.took_radical())


def test_a_cached_basis_is_passed_with_its_order(ideal_calls):
    ring = PolynomialRing(QQ, "z,y,x", order=TermOrder("wdeglex", (2, 2, 3)))
    ideal = Katsura(ring)
    expected = triset.points(ideal)
    basis = ideal.groebner_basis()
    assert triset.points(ideal) == expected
    assert ideal_calls[0] == (3, [])
    assert ideal_calls[1] == (len(basis), [2, 2, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1])

    # The weights follow the numbers of the variables in the ring of the result.
    other = PolynomialRing(QQ, "x,z,y")
    moved = triset.points([triset.from_points(other, []), ideal])
    assert moved == sorted((x, z, y) for z, y, x in expected)
    assert ideal_calls[2] == (len(basis), [3, 2, 2, 0, 1, 0, 0, 0, 1, 1, 0, 0])


def test_a_standard_basis_for_a_local_order_is_not_used():
    ring = PolynomialRing(QQ, "z,y,x", order="negdegrevlex")
    z, y, x = ring.gens()
    ideal = ring.ideal(x * y - z, y * z - x, z * x - y)
    assert set(ideal.groebner_basis()) == {x, y, z}
    assert decompose(ideal).degree() == 5


@pytest.mark.parametrize("field", SINGULARS_FIELDS, ids=str)
@pytest.mark.parametrize("system", [three_quadrics, fat_points])
def test_characteristic_and_minimal_polynomials(field, system):
    ring = PolynomialRing(field, "z,y,x")
    z, y, x = ring.gens()
    for f in (x, x + 2 * y + 3 * z, x * y - z**3):
        action = multiplication_matrix(system(ring), f)
        assert triset.characteristic_polynomial(system(ring), f, var="t") == action.charpoly("t")
        assert triset.minimal_polynomial(system(ring), f, var="t") == action.minpoly("t")


def test_characteristic_polynomial_of_other_inputs():
    y, x = PolynomialRing(QQ, "y,x").gens()
    t = QQ["t"].gen()
    chain = [x**2, y - x - 1]
    for zeros in (chain, triset.TriangularSet(chain), triset.from_text("y, x\n0\nx^2, y - x - 1")):
        assert triset.characteristic_polynomial(zeros, y) == (t - 1) ** 2
    assert triset.characteristic_polynomial([x * y, x * y + 1], y) == 1
    with pytest.raises(triset.InputError, match="exactly one"):
        triset.characteristic_polynomial([chain, chain], y)


def test_a_text_holds_any_system():
    zeros = triset.from_text("y, x\n0\nx^2 + y^2 - 5,\nx*y - 2")
    assert zeros.points() == [(-2, -1), (-1, -2), (1, 2), (2, 1)]


def test_positive_dimension_names_the_free_variables(ring):
    z, y, x = ring.gens()
    plane_and_line = [x * y, y * z]
    message = "not zero-dimensional.*dimension 2, with the free variables (x, z|z, x)"
    for call in (
        lambda: decompose(plane_and_line),
        lambda: decompose([x, y, z], minus=plane_and_line),
        lambda: triset.univariate_representation(plane_and_line),
        lambda: triset.characteristic_polynomial(plane_and_line, x),
    ):
        with pytest.raises(ValueError, match=message) as caught:
            call()
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy)) == (triset.PositiveDimensionError, str(caught.value))


def test_names_that_the_text_format_refuses():
    b, a = PolynomialRing(GF(49, "a"), "b,a").gens()
    assert triset.points([a * b - 1, a + b - 2]) == [(1, 1)]
    with pytest.raises(ValueError, match="dimension 1"):
        triset.points([a * b - 1])


def test_the_time_limit_stops_a_hard_system():
    ideal = Katsura(PolynomialRing(GF(65521), 22, "x"))
    with triset.Context(time_limit=0.2), pytest.raises(triset.TimeLimitError):
        decompose(ideal)
