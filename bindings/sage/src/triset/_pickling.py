"""The format of pickles: a call of `restore`, whose name and module must never change."""

from collections.abc import Callable, Mapping
from typing import Any

FORMAT_VERSION = 1

# Gives the builder of each kind. The package sets it, since the classes lie above this module.
builders: Callable[[], Mapping[str, Callable[..., object]]] = dict


def reduction(kind: str, *state: object) -> tuple[Any, ...]:
    """The value of `__reduce__` for an object that the builder of `kind` makes from `state`."""
    return restore, (FORMAT_VERSION, kind, *state)


def restore(version: int, kind: str, *state: object) -> object:
    if version != FORMAT_VERSION:
        raise ValueError(
            f"the pickle has format {version}, but this triset reads format {FORMAT_VERSION}"
        )
    return builders()[kind](*state)
