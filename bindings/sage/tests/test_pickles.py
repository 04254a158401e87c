"""Pickles, and one that version 0.1 wrote, which every later version must open."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from sage.all__sagemath_singular import GF, QQ, PolynomialRing, dumps, loads

import triset
from triset import _pickling

STORED = Path(__file__).with_name("format1.pickle")
# Where version 0.1 had its classes. The pickle of a class or of a method names that module.
RELEASED_MODULES = {
    "Decomposition": "_decomposition",
    "LinearForm": "_linear_form",
    "Quotient": "_quotient",
    "QuotientElement": "_element",
    "Splitting": "_decomposition",
    "TriangularSet": "_set",
    "UnivariateRepresentation": "_univariate",
    "ZeroSet": "_zeros",
}


def samples(field):
    """An object of each kind."""
    ring = PolynomialRing(field, "y,x")
    y, x = ring.gens()
    source = triset.TriangularSet([y**2 - 1, 3 * x**2 - y - field.gen() * 2**70])
    algebra = source.quotient()
    return [
        source,
        algebra,
        algebra(x * y - 5) / 3,
        algebra.trace_form(),
        triset.equiprojectable_decomposition([x**2, y**2 - 1]),
        source.quasi_inverse(y - 1),
        triset.univariate_representation([x**2, y**2 - 1], x + 2 * y),
        triset.from_points(ring, [(1, 2)]),
        triset.from_text(triset.equiprojectable_decomposition(source).to_text(), ring=ring),
    ]


def all_samples():
    return [x for field in (GF(101), GF(2**89 - 1), GF(49, "a"), QQ) for x in samples(field)]


def assert_same(copies, originals):
    for copy, original in zip(copies, originals, strict=True):
        assert type(copy) is type(original)
        assert repr(copy) == repr(original)
        if isinstance(original, triset.ZeroSet):
            assert copy.change_order(None).to_text() == original.change_order(None).to_text()
        if hasattr(original, "took_radical"):
            assert copy.took_radical()
        if type(original).__name__ in triset.__all__:
            assert copy == original
            assert hash(copy) == hash(original)


def test_round_trip():
    originals = all_samples()
    assert_same(loads(dumps(originals)), originals)


def test_stored_pickle_opens():
    assert_same(pickle.loads(STORED.read_bytes()), all_samples())


def open_in_a_new_process(pickled: bytes) -> bytes:
    """Opens a pickle before any import of triset, and pickles the result."""
    code = (
        "import pickle, sys, sage.all__sagemath_singular; "
        "pickle.dump(pickle.load(sys.stdin.buffer), sys.stdout.buffer)"
    )
    command = [sys.executable, "-c", code]
    return subprocess.run(command, input=pickled, check=True, stdout=subprocess.PIPE).stdout


def test_stored_pickle_opens_in_a_new_process() -> None:
    assert_same(pickle.loads(open_in_a_new_process(STORED.read_bytes())), all_samples())


def test_pickles_of_released_classes_open() -> None:
    references = "".join(f"ctriset.{module}\n{name}\n" for name, module in RELEASED_MODULES.items())
    pickled = pickle.MARK + references.encode() + pickle.LIST + pickle.STOP
    classes = pickle.loads(open_in_a_new_process(pickled))
    assert classes == [getattr(triset, name) for name in RELEASED_MODULES]


def test_later_format_is_refused(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(_pickling, "FORMAT_VERSION", 2)
        later = pickle.dumps(triset.TriangularSet([QQ["x"].gen()]))
    with pytest.raises(ValueError, match="format 2"):
        pickle.loads(later)


def test_error_keeps_its_splitting():
    x = QQ["x"].gen()
    with pytest.raises(triset.NotInvertibleError) as caught:
        ~triset.TriangularSet([x**2 - x]).quotient().gen()
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.status, copy.splitting) == (201, caught.value.splitting)
