import pytest
from hypothesis import given
from hypothesis import strategies as st

from wavepath.formats.cells import protect, unprotect
from wavepath.formats.text import read_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_unicode_is_read_without_a_notice(write, caplog, encoding, ending):
    assert read_text(write("a", f"Łódź,Malmö{ending}", encoding)) == "Łódź,Malmö\n"
    assert not caplog.text


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "München,Köln"),
        ("cp1252", "Zürich,Genève\nSão Paulo,Århus\nL’Haÿ,Île"),
        ("cp1250", "Łódź,Kraków\nGdańsk,Poznań"),
        ("cp1251", "Москва,Казань"),
        ("cp850", "München,Köln\nDüsseldorf,Gießen"),
        ("mac-roman", "München,Köln\nDüsseldorf,Gießen"),
        ("cp932", "東京,大阪\n名古屋,さいたま"),
    ],
)
def test_a_code_page_is_chosen_with_a_notice(write, caplog, encoding, names):
    text = f"source,target\n{names}\n"
    assert read_text(write("a.csv", text, encoding)) == text
    assert encoding in caplog.text


def test_xml_says_its_own_encoding(write, caplog):
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Plzeň</a>'
    assert read_text(write("a.xml", text, "iso-8859-2")) == text
    assert not caplog.text


def test_one_stray_byte_does_not_garble_a_utf8_file(write, refusal):
    assert "line 3 is not UTF-8" in refusal(read_text, write("a", "Malmö\nŁódź\n".encode() + b"K\xf6ln\n"))


def test_what_is_no_text_file_is_named(write, refusal, tmp_path):
    assert "no such file" in refusal(read_text, tmp_path / "absent")
    assert "a folder" in refusal(read_text, tmp_path)
    assert "not text" in refusal(read_text, write("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\r"))


@given(st.text("'=+-@ \ta1"))
def test_a_protected_cell_starts_no_formula_and_can_be_restored(text):
    assert not protect(text).lstrip(" ").startswith(("=", "+", "-", "@", "\t"))
    assert unprotect(protect(text)) == text
