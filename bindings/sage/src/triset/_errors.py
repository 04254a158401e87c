"""The exceptions, one for each kind of status of the library."""

from functools import cached_property
from typing import Any


class TrisetError(Exception):
    """A failure that the library reports.

    ``status`` is the number of the C API. ``line`` and ``column`` locate a fault in a text, from 1,
    and ``level`` one in a chain, from 0. Each is ``None`` where it does not apply.
    """

    status: int | None = None
    line: int | None = None
    column: int | None = None
    level: int | None = None


class InputError(TrisetError, ValueError):
    """An argument is wrong in a way that the message names."""


class NotTriangularError(InputError):
    """The polynomials are not one for each main variable."""


class UndefinedError(TrisetError, ArithmeticError):
    """The result does not exist mathematically."""


class NotInvertibleError(UndefinedError, ZeroDivisionError):
    """A division by ``element``, which is zero or a zero divisor."""

    element: Any

    @cached_property
    def splitting(self) -> Any:
        """The quasi-inverse of ``element``, a :class:`Splitting`. It is computed on first use."""
        return self.element.quasi_inverse()


class NotSeparatingError(UndefinedError):
    """A linear form takes one value at two points, or no separating form was found."""


class NotAPolynomialError(UndefinedError):
    """An element is not a polynomial in another."""


class NotRadicalError(UndefinedError):
    """The operation needs a radical set."""


class ZeroDivisorInitialError(UndefinedError):
    """The initial of a chain at ``level`` is a zero divisor."""


class PositiveDimensionError(UndefinedError, ValueError):
    """An ideal has infinitely many zeros. The message has its dimension and free variables."""


class LimitError(TrisetError):
    """A size is over one of the library's fixed limits."""


class OutOfMemoryError(LimitError, MemoryError):
    """The context's memory limit was reached, or the system refused memory."""


class CancelledError(TrisetError):
    """The context was cancelled."""


class TimeLimitError(CancelledError, TimeoutError):
    """The context's time limit was reached."""


class InternalError(TrisetError):
    """A bug in the library, which stays usable."""


# Status numbers never change, and their hundreds give the class.
_BY_STATUS: dict[int, type[TrisetError]] = {
    100: InputError,
    106: NotTriangularError,
    200: UndefinedError,
    201: NotInvertibleError,
    202: NotSeparatingError,
    203: NotAPolynomialError,
    204: NotRadicalError,
    205: ZeroDivisorInitialError,
    206: PositiveDimensionError,
    300: LimitError,
    302: OutOfMemoryError,
    400: CancelledError,
    402: TimeLimitError,
    500: InternalError,
}

# Tracebacks and pickles show the public name.
for _kind in (TrisetError, *_BY_STATUS.values()):
    _kind.__module__ = "triset"


def error_for(
    status: int, message: str, line: int = -1, column: int = -1, level: int = -1
) -> TrisetError:
    kind = _BY_STATUS.get(status) or _BY_STATUS[status // 100 * 100]
    if kind is PositiveDimensionError:
        # Callers of version 0.1 know this ValueError by these words.
        message = f"the ideal is not zero-dimensional ({message})"
    error = kind(message)
    error.status = status
    error.line, error.column, error.level = (n if n >= 0 else None for n in (line, column, level))
    return error
