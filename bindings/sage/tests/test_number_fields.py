"""Polynomial rings over number fields."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from sage.all__sagemath_singular import (
    QQ,
    NumberField,
    PolynomialRing,
    QuadraticField,
    dumps,
    loads,
    matrix,
)
from support import assert_decomposes, multiplication_matrix, normal_form, random_points, random_set

import triset

T = QQ["t"].gen()
FIELDS = {
    "embedded": QuadraticField(2, "a"),
    "not monic": NumberField(3 * T**3 - T / 2 - 1, "a"),
    "relative": NumberField([T**2 - 2, T**2 - 3], "a,b"),
    "degree 1": NumberField(T - 3, "a"),
}


@pytest.fixture(params=FIELDS.values(), ids=FIELDS.keys())
def ring(request):
    return PolynomialRing(request.param, "y,x", order="lex")


def by_coefficients(points):
    def coefficients(c):
        return c.polynomial().padded_list(c.parent().absolute_degree())

    return sorted(points, key=lambda point: list(map(coefficients, point)))


def test_points_and_decompositions(ring):
    y, x = ring.gens()
    points = by_coefficients(random_points(ring, 6))
    zeros = triset.from_points(ring, points)
    assert zeros.points() == loads(dumps(zeros)).points() == points
    result = triset.equiprojectable_decomposition(zeros)
    assert_decomposes(result, points, [1, 0])
    assert_decomposes(result.change_order("y < x"), points, [0, 1])
    assert result.change_order([x, y]).points() == points
    with ThreadPoolExecutor(1) as pool:
        ideals = [part.ideal() for part in result]
        assert triset.equiprojectable_decomposition(ideals, executor=pool) == result
    for copy in (result, loads(dumps(result))):
        assert triset.from_text(copy.to_text(), ring=copy.ring()).points() == copy.points()
    assert triset.points(triset.from_points(ring, [])) == []


def test_quotient_is_over_the_field(ring):
    y, x = ring.gens()
    a = ring.base_ring().gen()
    tower = random_set(ring, [2, 2])
    quotient = tower.quotient()
    assert (tower.degrees(), quotient.dimension()) == ((2, 2), 4)
    assert triset.TriangularSet(tower.polynomials()) == tower
    assert triset.TriangularSet.from_coefficients(ring, [2, 2], tower.coefficients()) == tower
    f = a * x * y + y - a
    element, expected = quotient(f), multiplication_matrix(tower, f)
    assert (element**2).lift() == normal_form(tower, f**2)
    assert quotient.from_vector(element.to_vector()) == element
    assert str(loads(dumps(element))) == str(element)
    assert element.charpoly("t") == expected.charpoly("t")
    assert (element.trace(), element.norm()) == (expected.trace(), expected.det())
    assert quotient(a).minpoly("t").list() == [-a, 1]
    assert element * ~element == 1
    assert triset.compose(a * y**3 + x, [element, quotient(x)]) == a * element**3 + x
    lower, upper = tower.polynomials()
    scaled = normal_form(triset.TriangularSet([lower, y**3]), upper * lower.derivative(x))
    assert tower.polynomials(dahan_schost=True) == [lower, scaled]


def test_splittings(ring):
    y, x = ring.gens()
    a = ring.base_ring().gen()
    tower = triset.TriangularSet([x**2 - a**2, y**2 - 5])
    plus, minus = (triset.TriangularSet([x - c, y**2 - 5]) for c in (a, -a))
    expected = {plus: None, minus: -1 / (2 * a)}
    assert dict(iter(tower.quasi_inverse(x - a))) == expected
    assert dict(iter(tower.quotient()(x - a).quasi_inverse())) == expected
    inverses = dict(iter(triset.matrix_inverse(matrix(tower.quotient(), [[x - a]]))))
    assert (inverses[plus], inverses[minus].list()) == (None, [-1 / (2 * a)])
    assert triset.combine([(plus, a), (minus, -a)]) == [(tower, x)]
    assert triset.fibre_decomposition(tower, [y]) == [(tower, 2)]
    assert dict(iter(triset.irreducible_decomposition(tower))) == {plus: 1, minus: 1}
    assert triset.count_points_by_degree(tower) == {2: 4}


def test_polynomials_modulo_an_ideal(ring):
    y, x = ring.gens()
    a = ring.base_ring().gen()
    t = ring.base_ring()["t"].gen()
    system = [(x - a) ** 2 * (x + a), y**2]
    assert triset.characteristic_polynomial(system, x) == (t - a) ** 4 * (t + a) ** 2
    assert triset.minimal_polynomial(system, x) == (t - a) ** 2 * (t + a)
    assert triset.minimal_polynomial([x, x - a], x) == 1
    with pytest.raises(ValueError, match="one"):
        triset.characteristic_polynomial([system, [x, y]], x)


def test_a_cached_basis_is_used():
    field = FIELDS["embedded"]
    x, y = field["x,y"].gens()
    ideal = x.parent().ideal(x**2 + y**2 - 3, x * y - field.gen())
    expected = by_coefficients((point[x], point[y]) for point in ideal.variety())
    ideal.groebner_basis()
    assert len(expected) == 4
    assert triset.points(ideal) == expected


def test_one_variable():
    field = FIELDS["embedded"]
    a, x = field.gen(), field["x"].gen()
    assert triset.points([x**2 - 2]) == [(-a,), (a,)]
    assert triset.TriangularSet([a * x**2 - 2]).polynomials() == [x**2 - a]
    found = triset.solutions([x**2 - a], elements=[a * x**2])
    assert [(s.is_real, len(s.coordinates), s.values) for s in found] == [(True, 1, (2,))] * 2


def test_text_gives_a_number_field():
    text = "x < y\nQQ[c]/(2*c^2 - 1)\n[x^2 - 2, y - c]"
    zeros = triset.from_text(text)
    c = zeros.base_ring().gen()
    assert (str(c), 2 * c**2, zeros.ring().variable_names()) == ("c", 1, ("y", "x"))
    assert set(zeros.points()) == set(loads(dumps(zeros)).points()) == {(c, 2 * c), (c, -2 * c)}
    assert triset.TriangularSet.from_text(text).degrees() == (2, 1)
    for field in (QQ, FIELDS["embedded"]):
        with pytest.raises(ValueError, match="field"):
            triset.from_text(text, ring=field["y,x"])


def test_refusals():
    x = FIELDS["embedded"]["x"].gen()
    tower = triset.TriangularSet([x**2 - 3])
    quotient = tower.quotient()
    for call in (
        tower.univariate_representation,
        quotient.trace_form,
        lambda: quotient.linear_form([0, 1]),
        lambda: quotient(x).as_polynomial_in(x),
        lambda: triset.nearest_component(tower, [1]),
        lambda: triset.UnivariateRepresentation.from_parametrisation(x.parent(), x, [x]),
    ):
        with pytest.raises(NotImplementedError, match="number field"):
            call()
    other = triset.TriangularSet([QuadraticField(5, "a")["x"].gen()])
    with pytest.raises(TypeError, match="cannot mix"):
        triset.combine([(tower, 1), (other, 1)])
    with pytest.raises(TypeError, match="cannot mix"):
        triset.points([tower, other])
