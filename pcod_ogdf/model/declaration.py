"""How an option is declared: its default, its check, its explanation and its flag, in one place."""

from __future__ import annotations

import inspect
import numbers
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

from .errors import PCODError

Check = Callable[[str, Any], Any]  # from a name and a value to the value that is used
_F = TypeVar("_F", bound=Callable[..., Any])


@dataclass(frozen=True)
class Option:
    """``flag`` has the arguments for argparse. It is empty if the command lacks the option."""

    default: Any
    text: str
    check: Check | None
    flag: Mapping[str, Any]


def option(default: Any, text: str, check: Check | None = None, **flag: Any) -> Any:
    """A field of a `Declared` class. ``choices`` among the flag's arguments are checked too."""
    return field(default=default, metadata={Option: Option(default, text, check, flag)})


@dataclass(frozen=True, eq=False)
class Declared:
    """A set of options, each of which is checked when the set is made."""

    def __post_init__(self) -> None:
        for name, own in self.declared().items():
            value = getattr(self, name)
            if value is own.default:
                continue
            if "choices" in own.flag:
                require_choice(name, value, own.flag["choices"])
            if own.check:
                object.__setattr__(self, name, own.check(name, value))

    @classmethod
    def declared(cls) -> dict[str, Option]:
        return {own.name: own.metadata[Option] for own in fields(cls) if own.metadata}

    @classmethod
    def explained(cls, function: _F) -> _F:
        """Writes the options' explanations in place of ``{options}`` in a function's docstring."""
        lines = (
            textwrap.fill(" ".join([f"{name}:", *own.text.split()]), 92, subsequent_indent="    ")
            for name, own in cls.declared().items()
        )
        text = textwrap.indent("\n".join(lines), "    ").strip()
        function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("{options}", text)
        return function

    @classmethod
    def as_keywords(cls, *names: str) -> Callable[[_F], _F]:
        """Spells out a function's ``**options`` as these keywords, by default as all."""

        def decorate(function: _F) -> _F:
            signature = inspect.signature(function)
            added = (
                inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=own.default)
                for name, own in cls.declared().items()
                if name in names or not names
            )
            signature = signature.replace(
                parameters=[*list(signature.parameters.values())[:-1], *added]
            )

            @wraps(function)
            def checked(*args: Any, **keywords: Any) -> Any:
                for name in keywords.keys() - signature.parameters.keys():
                    raise TypeError(
                        f"{function.__qualname__}() got an unexpected keyword argument {name!r}"
                    )
                return function(*args, **keywords)

            checked.__signature__ = signature  # type: ignore[attr-defined]
            return cast(_F, checked)

        return decorate


def require_choice(name: str, value: object, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise PCODError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def switch(name: str, value: Any) -> bool:
    if not isinstance(value, numbers.Integral | np.bool_):
        raise PCODError(f"{name} must be True or False, not {value!r}")
    return bool(value)
