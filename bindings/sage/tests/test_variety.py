"""`variety` and `associated_primes`, against Sage's own."""

import pytest
from sage.all__sagemath_singular import (
    AA,
    CBF,
    CC,
    CDF,
    CIF,
    GF,
    QQ,
    RBF,
    RDF,
    RIF,
    RR,
    ZZ,
    ComplexField,
    ComplexIntervalField,
    CyclotomicField,
    NumberField,
    PolynomialRing,
    QQbar,
    QuadraticField,
    RealField,
    RealIntervalField,
)

import triset

T = QQ["t"].gen()


def ideals(field):
    ring = PolynomialRing(field, "x,y")
    x, y = ring.gens()
    c = field.gen()
    return [
        ring.ideal(x**2 + y**2 - 1, x - c * y),
        ring.ideal((x**2 - 2) * (x - c) ** 2, y**2 + x * y + 1),
        ring.ideal(x**3 - x, y**2 - c * x),
    ]


def rows(points, ideal):
    return [tuple(point[x] for x in ideal.ring().gens()) for point in points]


def assert_same_form(ours, theirs):
    assert type(ours) is list
    assert len(ours) == len(theirs)
    for a, b in zip(ours, theirs, strict=True):
        assert type(a) is type(b)
        assert {(str(x), x.parent()) for x in a} == {(str(x), x.parent()) for x in b}
        assert {value.parent() for value in a.values()} == {value.parent() for value in b.values()}
        assert all(a[str(x)] is a[x] for x in b)


@pytest.mark.parametrize(
    ("base", "field"),
    [
        (GF(7), None),
        (GF(7), GF(49, "b")),
        (GF(9, "a"), None),
        (GF(4), GF(2**12)),
        (GF(9), GF(3**4)),
        (QQ, None),
        (QQ, QuadraticField(2, "r")),
        (QQ, CyclotomicField(8)),
        (QuadraticField(2, "r"), None),
        (CyclotomicField(4), CyclotomicField(8)),
    ],
    ids=str,
)
def test_exact_variety(base, field):
    found = 0
    for ideal in ideals(base):
        ours, theirs = triset.variety(ideal, ring=field), ideal.variety(ring=field)
        assert_same_form(ours, theirs)
        assert set(rows(ours, ideal)) == set(rows(theirs, ideal))
        found += len(ours)
    assert found > 0


@pytest.mark.parametrize(
    ("base", "field"), [(GF(49), GF(7)), (GF(81), GF(9)), (CyclotomicField(4), QQ)], ids=str
)
def test_variety_in_a_subfield(base, field):
    x, y = field["x,y"].gens()
    ideal = x.parent().ideal(x**5 - x, y**2 - x)
    # Over the larger field, Sage fails to convert factors that are not over the subfield.
    ours, theirs = triset.variety(ideal.change_ring(base["x,y"]), ring=field), ideal.variety()
    assert_same_form(ours, theirs)
    assert {(p["x"], p["y"]) for p in ours} == {(p["x"], p["y"]) for p in theirs}


def test_variety_in_an_algebraic_closure():
    closure = GF(7).algebraic_closure()
    for ideal in ideals(GF(7)):
        ours, theirs = triset.variety(ideal, ring=closure), ideal.variety(ring=closure)
        # Sage never ends when it reads a name as a key over this field.
        assert len(ours) == len(theirs) > 0
        assert all(point in ours for point in theirs)
        assert all(c.parent() is closure for point in ours for c in point.values())


def assert_close(ours, theirs, tolerance):
    """Each point is near exactly one of the others."""
    wide = ComplexField(300)
    assert len(ours) == len(theirs)
    for q in theirs:
        distances = [max(abs(wide(a) - wide(b)) for a, b in zip(p, q, strict=True)) for p in ours]
        assert sum(distance < tolerance for distance in distances) == 1


@pytest.mark.parametrize("field", [AA, QQbar], ids=str)
def test_algebraic_variety(field):
    for ideal in ideals(QQ):
        ours, theirs = triset.variety(ideal, ring=field), ideal.variety(ring=field)
        assert_same_form(ours, theirs)
        assert_close(rows(ours, ideal), rows(theirs, ideal), 2**-250)
        assert all(f(*point) == 0 for f in ideal.gens() for point in rows(ours, ideal))


@pytest.mark.parametrize("field", [RR, CC, RDF, CDF, RealField(200), ComplexField(200)], ids=str)
def test_floating_point_variety(field):
    x, y = QQ["x,y"].gens()
    ideal = x.parent().ideal(x**3 - 2, y**2 + x * y - 1)
    ours = triset.variety(ideal, ring=field)
    assert_same_form(ours, ideal.variety(ring=field))
    exact = ideal.variety(ring=QQbar if len(ours) == 6 else AA)
    assert_close(rows(ours, ideal), rows(exact, ideal), 2 ** (3 - field.precision()))


@pytest.mark.parametrize(
    ("field", "exact"),
    [
        (RIF, AA),
        (RBF, AA),
        (RealIntervalField(200), AA),
        (CIF, QQbar),
        (CBF, QQbar),
        (ComplexIntervalField(200), QQbar),
    ],
    ids=str,
)
def test_intervals_enclose(field, exact):
    narrow = ComplexIntervalField(1000)
    for ideal in ideals(QQ):
        points = rows(triset.variety(ideal, ring=field), ideal)
        assert all(c.parent() is field for point in points for c in point)
        boxes = [list(map(narrow, point)) for point in points]
        assert all(box.diameter() < 2 ** (8 - field.precision()) for row in boxes for box in row)
        expected = rows(ideal.variety(ring=exact), ideal)
        assert len(boxes) == len(expected)
        for point in expected:
            # Sage's own interval of a number that is rational or on an axis may be no point.
            meets = [all(map(lambda c, b: narrow(c).overlaps(b), point, row)) for row in boxes]
            assert sum(meets) == 1


def test_close_algebraic_coordinates_are_told_apart():
    x, y = QQ["x,y"].gens()
    # The points are far apart, so the first enclosures of x hold both its values.
    points = triset.variety([y**2 - 2, 2**224 * (x - 1) - y], ring=AA)
    assert len(points) == 2
    assert all(2**224 * (point[x] - 1) == point[y] for point in points)


@pytest.mark.parametrize("image", [RR(1.26), CC(-0.63, 1.09), CC(-0.63, -1.09)])
def test_variety_follows_the_embedding(image):
    field = NumberField(T**3 - 2, "a", embedding=image)
    x, y = field["x,y"].gens()
    ideal = x.parent().ideal(x**2 - field.gen(), y - field.gen() * x)
    a = QQbar(field.gen())
    expected = [(root, a * root) for root in a.sqrt(all=True)]
    for ring in (QQbar, CC) if a.imag() else (QQbar, CC, AA, RR):
        points = [(point["x"], point["y"]) for point in triset.variety(ideal, ring=ring)]
        assert_close(points, expected, 2**-48)


def test_one_variable_and_no_points():
    assert triset.variety([T**2 - 4]) == [{T: -2}, {T: 2}]
    assert [point[T] ** 2 for point in triset.variety([T**2 + 2], ring=QQbar)] == [-2, -2]
    unit = QQ["x,y"].ideal(1)
    assert all(triset.variety(unit, ring=ring) == [] for ring in (None, AA, CC, CyclotomicField(3)))
    assert triset.associated_primes(unit) == []


@pytest.mark.parametrize(
    ("base", "field", "message"),
    [
        (QQ, ZZ, "cannot give"),
        (GF(7), CC, "cannot give"),
        (GF(7), GF(25), "no embedding"),
        (QQ, GF(7), "no embedding"),
        (NumberField(T**2 - 2, "a"), CC, "need an embedding"),
        (QuadraticField(-1), AA, "real embedding"),
    ],
    ids=str,
)
def test_other_rings_are_refused(base, field, message):
    with pytest.raises(TypeError, match=message):
        triset.variety(ideals(base)[0], ring=field)


def test_positive_dimension_is_a_value_error():
    with pytest.raises(ValueError, match="not zero-dimensional"):
        triset.variety([QQ["x,y"].gen()], ring=QQbar)


@pytest.mark.parametrize("field", [GF(2), GF(101), GF(9, "a"), QQ, QuadraticField(2, "r")], ids=str)
def test_associated_primes(field):
    for ideal in ideals(field):
        ours, theirs = triset.associated_primes(ideal), ideal.associated_primes()
        assert len(ours) == len(theirs)
        assert all(prime in ours for prime in theirs)
