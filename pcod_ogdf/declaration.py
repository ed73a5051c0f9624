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

from .model.errors import PCODError

Check = Callable[[str, Any], Any]  # from a name and a value to the value that is used
_F = TypeVar("_F", bound=Callable[..., Any])


@dataclass(frozen=True)
class Option:
    """``flag`` has the arguments for argparse. It is empty if the command lacks the option."""

    default: Any
    text: str
    check: Check | None
    flag: Mapping[str, Any]
    accepts: str | None  # the keyword's type, where it is not the field's or one of the choices


def option(
    default: Any, text: str, check: Check | None = None, *, accepts: str | None = None, **flag: Any
) -> Any:
    """Declare a field of a `Declared` class. ``choices`` among the flag's arguments are checked.

    After a change, ``python tests/test_keywords.py`` writes keywords.py anew.
    """
    return field(default=default, metadata={Option: Option(default, text, check, flag, accepts)})


@dataclass(frozen=True, eq=False)
class Declared:
    """A set of options, each of which is checked when the set is made."""

    def __post_init__(self) -> None:
        for name, declared in self.declared().items():
            value = getattr(self, name)
            if value is declared.default:
                continue
            if "choices" in declared.flag:
                require_choice(name, value, declared.flag["choices"])
            if declared.check:
                object.__setattr__(self, name, declared.check(name, value))

    @classmethod
    def declared(cls) -> dict[str, Option]:
        return {entry.name: entry.metadata[Option] for entry in fields(cls) if entry.metadata}

    @classmethod
    def explained(cls, function: _F) -> _F:
        """Write the options' explanations in place of ``{options}`` in a function's docstring."""
        lines = (
            textwrap.fill(
                " ".join([f"{name}:", *declared.text.split()]), 92, subsequent_indent="    "
            )
            for name, declared in cls.declared().items()
        )
        text = textwrap.indent("\n".join(lines), "    ").strip()
        function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("{options}", text)
        return function

    @classmethod
    def as_keywords(cls, *names: str) -> Callable[[_F], _F]:
        """Spell out a function's ``**options`` as these keywords, by default as all."""

        def decorate(function: _F) -> _F:
            signature = inspect.signature(function)
            added = (
                inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=declared.default)
                for name, declared in cls.declared().items()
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
    """Check that a value is True or False."""
    if not isinstance(value, numbers.Integral | np.bool_):
        raise PCODError(f"{name} must be True or False, not {value!r}")
    return bool(value)
