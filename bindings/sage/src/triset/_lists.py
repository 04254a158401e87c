"""The behaviour of results that are lists."""

from collections.abc import Iterator
from typing import Any

from sage.misc.latex import latex
from sage.structure.sage_object import SageObject


class ReadOnlyList(SageObject):
    """Indexes, compares and prints like the list of its items."""

    _items: list[Any]

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ReadOnlyList | list | tuple):
            return NotImplemented
        return self._items == list(other)

    def __hash__(self) -> int:
        return hash(tuple(self._items))

    def _repr_(self) -> str:
        return repr(self._items)

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.pretty(self._items)

    def _latex_(self) -> str:
        return str(latex(self._items))
