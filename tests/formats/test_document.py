import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wavepath.formats.document import parse_document

TEXTS = st.text('a1 "\\[]{},:\n\0é😀')


def test_every_scalar_stays_the_text_that_was_typed():
    data = parse_document("a: [NO, on, 010, 1.10, null, 2001-01-01, '']\nb:\n", "f").data
    assert data == {"a": ["NO", "on", "010", "1.10", "null", "2001-01-01", ""], "b": None}
    assert parse_document('{"a": [1.10, 1e3, true, null]}', "f").data == {"a": ["1.10", "1e3", "true", None]}


@given(st.recursive(TEXTS | st.none(), lambda inner: st.lists(inner) | st.dictionaries(TEXTS, inner), max_leaves=8))
def test_json_reads_as_the_standard_library_wrote_it(value):
    assert parse_document(json.dumps([value], indent="\t"), "f").data == [value]


@pytest.mark.parametrize("text", ["a:\n  - x\n  - b: 1\n    c: 2\n", '{"a": [\n"x",\n{"b": 1,\n"c": 2}]}'])
def test_a_location_has_its_own_line_or_that_of_what_holds_it(text):
    document = parse_document(text, "f")
    assert [document.line(at) for at in [("a",), ("a", 0), ("a", 1, "c"), ("a", 1, "absent")]] == [1, 2, 4, 3]


@pytest.mark.parametrize("text", ["a: 1\na: 2", '{"a": 1,\n"a": 2}'])
def test_a_repeated_key_is_a_mistake(text, refusal):
    assert refusal(parse_document(text, "f").mistakes.check) == "f: line 2: the key a is repeated"


def test_aliases_and_merges_work():
    data = parse_document("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\nc: *a", "f").data
    assert (data["b"], data["c"]) == ({"x": "1", "y": "3"}, {"x": "1", "y": "2"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a: !!python/object/apply:os.getcwd []", "line 1: the tag"),
        ("a: &a [*a]", "line 1: the alias *a"),
        ("a: 1\n---\nb: 2", "several documents"),
        ("a:\n\t- 1", "line 2: this is not valid YAML"),
        ("a: [1, 2\nb: 3", "starts on line 1"),
        ("a: 1\nb: \x1b", "line 2: the character U+001B"),
        ('{"a": [1,\n2}', "line 2, column 2: this is not valid JSON"),
        ('{"a": "\\ud800"}', "half of a character"),
        ("[a]: 1", "a key must be a word"),
    ],
)
def test_bad_syntax_is_refused_with_its_cause(text, cause, refusal):
    assert cause in refusal(parse_document, text, "f")
