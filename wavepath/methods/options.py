"""A method's options: the keyword parameters of its function."""

import inspect
import json
from collections.abc import Mapping
from typing import Any

from wavepath.core.errors import InputError, unknown
from wavepath.methods.catalog import Method, methods_named


def check_options(entry: Method, options: Mapping[str, Any]) -> None:
    """Refuse an option that the method would not use."""
    known = entry.options
    for name in options:
        if name not in known:
            hint = f"option {unknown(name, known)}" if known else f'it has no options, so "{name}" cannot be set'
            raise InputError(f"{entry.name}: {hint}")
    for name, default in known.items():
        variadic = entry.parameters[name].kind in (inspect.Parameter.VAR_KEYWORD, inspect.Parameter.VAR_POSITIONAL)
        if default is inspect.Parameter.empty and name not in options and not variadic:
            raise InputError(f"{entry.name} needs the option {name}")
        if isinstance(default, bool) and not isinstance(options.get(name, default), bool):
            raise InputError(f"{entry.name}: the option {name} is true or false, not {options[name]!r}")


def read_options(name: str, typed: Mapping[str, Any]) -> dict[str, Any]:
    """Options that were typed as text: true, false and numbers become values, unless the default is text."""
    entry = max(methods_named(name), key=lambda entry: len(entry.options.keys() & typed.keys()))
    options = {key: text if isinstance(entry.options.get(key), str) else _value(text) for key, text in typed.items()}
    check_options(entry, options)
    return options


def _value(text: object) -> object:
    if not isinstance(text, str):
        return text
    try:
        return json.loads(text.lower() if text.lower() in ("true", "false") else text)
    except (ValueError, RecursionError):
        return text
