"""Solutions in AA and QQbar, from minimal polynomials and enclosures."""

from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

from triset import _abi
from triset._enclosures import Disc, bits_for, enclose
from triset._space import space_of
from triset._zeros import TriangularSet

_FIRST_DIGITS = 30


class _Coordinate:
    """Makes the values of a variable on an irreducible component."""

    def __init__(self, component: TriangularSet, index: int) -> None:
        # The library's polynomial is over Q, even if the component is over a number field.
        handle = _abi.element_minimal_polynomial(component.quotient().gen(index)._handle)
        self.polynomial = space_of(PolynomialRing(QQ, "x")).to_sage(handle)
        self.derivative = self.polynomial.derivative()
        self.is_even = not any(self.polynomial.list()[1::2])
        self.shared = QQbar.common_polynomial(self.polynomial)

    def isolate(self, disc: Disc, bits: int) -> Any:
        """A box that holds the root in `disc` and no other, or None if the disc is too wide."""
        box = disc.box(bits)
        re, im = box.real(), box.imag()
        # A root that is alone in a symmetric box lies on the axis of symmetry.
        meets_real_axis = im.contains_zero()
        meets_imaginary_axis = self.is_even and re.contains_zero()
        symmetric = box.parent()(
            re.union(-re) if meets_imaginary_axis else re, im.union(-im) if meets_real_axis else im
        )
        # The polynomial is injective on a box where its derivative stays in a box without 0.
        if self.derivative(symmetric).contains_zero():
            return None
        return box.parent()(0 if meets_imaginary_axis else re, 0 if meets_real_axis else im)

    def root(self, field: Any, box: Any) -> Any:
        if self.polynomial.degree() == 1:
            return field(-self.polynomial[0])
        if box.imag().is_zero():
            return field(AA.polynomial_root(self.shared, box.real()))
        return QQbar.polynomial_root(self.shared, box)


def algebraic_points(component: TriangularSet, field: Any) -> list[tuple[Any, ...]]:
    """The zeros in `field`, which is AA or QQbar, of an irreducible set."""
    space = component._space
    zeros = component._zeros().run()
    digits = _FIRST_DIGITS
    enclosures = enclose(space, zeros, digits, field is AA)
    if not enclosures:
        return []
    coordinates = [_Coordinate(component, index) for index in range(space.variables)]
    while True:
        bits = bits_for(digits)
        isolated = [
            [c.isolate(disc, bits) for c, disc in zip(coordinates, enclosure.discs, strict=True)]
            for enclosure in enclosures
        ]
        if all(box is not None for boxes in isolated for box in boxes):
            break
        digits *= 2
        enclosures = enclose(space, zeros, digits, field is AA)
    return [
        tuple(c.root(field, box) for c, box in zip(coordinates, boxes, strict=True))
        for boxes in isolated
    ]
