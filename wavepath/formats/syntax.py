"""YAML and JSON as one stream of events, each with its line. Nothing is typed and no object is built."""

import json
import re
from collections.abc import Iterator
from typing import Any, Literal

from wavepath.core import limits
from wavepath.core.errors import InputError

Kind = Literal["mapping", "list", "end", "scalar", "alias"]
# The kind, a scalar's text, the anchor that is set or used, and the line.
Event = tuple[Kind, str | None, str | None, int]

_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{t}" for t in ("str", "int", "float", "bool", "null", "seq", "map"))}
_YAML_KINDS: dict[str, Kind] = {
    "ScalarEvent": "scalar",
    "MappingStartEvent": "mapping",
    "SequenceStartEvent": "list",
    "MappingEndEvent": "end",
    "SequenceEndEvent": "end",
    "AliasEvent": "alias",
}
_JSON_KINDS: dict[str, Kind] = {"{": "mapping", "[": "list", "}": "end", "]": "end"}
_JSON_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|[\[\]{}\n]|[^\s\[\]{},:"]+')


def yaml_events(text: str) -> Iterator[Event]:
    import yaml

    try:
        for event in yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
            if kind := _YAML_KINDS.get(type(event).__name__):
                yield _yaml_event(kind, event)
    except yaml.YAMLError as error:
        # The parser looks ahead, and so may meet its own limit on depth before ours is met.
        if "nesting depth" in str(error):
            raise too_deep(error.problem_mark.line + 1) from None
        raise InputError(_yaml_mistake(error, text)) from None


def too_deep(line: int) -> InputError:
    return limits.InputTooLarge(f"line {line}: the nesting is too deep: the limit is {limits.NESTING} levels")


def _yaml_event(kind: Kind, event: Any) -> Event:
    line = event.start_mark.line + 1
    if kind == "end":
        return kind, None, None, line
    if kind != "alias" and event.tag not in _PLAIN_TAGS:
        raise InputError(f"line {line}: the tag {event.tag} is not allowed: a file holds only text, lists and mappings")
    return kind, event.value if kind == "scalar" and (event.value or event.style) else None, event.anchor, line


def _yaml_mistake(error: Exception, text: str) -> str:
    if (mark := getattr(error, "problem_mark", None)) is None:
        code = getattr(error, "character", 0)
        line = text.count("\n", 0, max(text.find(chr(max(code, 0))), 0)) + 1
        return f"line {line}: the character U+{code:04X} is not allowed in YAML"
    cause = str(getattr(error, "problem", ""))
    if "\t" in "".join(text.split("\n", mark.line + 1)[mark.line : mark.line + 1]):
        cause += "; YAML is indented with spaces, not tabs"
    elif (start := getattr(error, "context_mark", None)) and start.line != mark.line:
        cause += f", {getattr(error, 'context', '')} that starts on line {start.line + 1}"
    return f"line {mark.line + 1}: this is not valid YAML: {cause}"


def json_events(text: str) -> Iterator[Event]:
    """The events of a text whose syntax has been checked."""
    line = 1
    for match in _JSON_TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif kind := _JSON_KINDS.get(token):
            yield kind, None, None, line
        elif token[0] == '"':
            yield "scalar", _unescaped(token, line) if "\\" in token else token[1:-1], None, line
        else:
            yield "scalar", None if token == "null" else token, None, line


def _unescaped(token: str, line: int) -> str:
    text: str = json.loads(token)
    if re.search("[\ud800-\udfff]", text):
        raise InputError(f"line {line}: {token:.60} holds half of a character")
    return text
