"""The public names of the package, and the builders of its pickles."""

from collections.abc import Callable

from triset._branching import combine, matrix_inverse, regular_gcd
from triset._components import (
    associated_primes,
    count_points_by_degree,
    irreducible_decomposition,
    nearest_component,
)
from triset._composition import compose, project, transposed_multiple_reduction
from triset._context import Context
from triset._element import QuotientElement
from triset._errors import (
    CancelledError,
    InputError,
    InternalError,
    LimitError,
    NotAPolynomialError,
    NotInvertibleError,
    NotRadicalError,
    NotSeparatingError,
    NotTriangularError,
    OutOfMemoryError,
    PositiveDimensionError,
    TimeLimitError,
    TrisetError,
    UndefinedError,
    ZeroDivisorInitialError,
)
from triset._inputs import (
    Document,
    NumberFieldPointList,
    PointList,
    from_file,
    from_points,
    from_text,
)
from triset._problems import (
    characteristic_polynomial,
    equiprojectable_decomposition,
    fibre_decomposition,
    minimal_polynomial,
    points,
    quasi_inverse,
    univariate_representation,
)
from triset._quotient import LinearForm, Quotient
from triset._solutions import Solution, solutions
from triset._variety import variety
from triset._zeros import Decomposition, Splitting, TriangularSet, UnivariateRepresentation, ZeroSet

BUILDERS: dict[str, Callable[..., object]] = {
    "Decomposition": Decomposition,
    "Document": Document,
    "LinearForm": LinearForm._restore,
    "NumberFieldPointList": NumberFieldPointList,
    "PointList": PointList,
    "Quotient": Quotient,
    "QuotientElement": Quotient._from_words,
    "Solution": Solution,
    "Splitting": Splitting,
    "TriangularSet": TriangularSet._restore,
    "UnivariateRepresentation": UnivariateRepresentation._restore,
}

__all__ = [
    "CancelledError",
    "Context",
    "Decomposition",
    "InputError",
    "InternalError",
    "LimitError",
    "LinearForm",
    "NotAPolynomialError",
    "NotInvertibleError",
    "NotRadicalError",
    "NotSeparatingError",
    "NotTriangularError",
    "OutOfMemoryError",
    "PositiveDimensionError",
    "Quotient",
    "QuotientElement",
    "Solution",
    "Splitting",
    "TimeLimitError",
    "TriangularSet",
    "TrisetError",
    "UndefinedError",
    "UnivariateRepresentation",
    "ZeroDivisorInitialError",
    "ZeroSet",
    "associated_primes",
    "characteristic_polynomial",
    "combine",
    "compose",
    "count_points_by_degree",
    "equiprojectable_decomposition",
    "fibre_decomposition",
    "from_file",
    "from_points",
    "from_text",
    "irreducible_decomposition",
    "matrix_inverse",
    "minimal_polynomial",
    "nearest_component",
    "points",
    "project",
    "quasi_inverse",
    "regular_gcd",
    "solutions",
    "transposed_multiple_reduction",
    "univariate_representation",
    "variety",
]
