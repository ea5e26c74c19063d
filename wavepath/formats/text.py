"""The one place that opens and decodes input."""

import codecs
import os
import re
import unicodedata
from pathlib import Path

from wavepath.core import limits
from wavepath.core.errors import InputError
from wavepath.core.mistakes import notify

PathLike = str | os.PathLike[str]

# UTF-32 comes first, since its mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "mac-roman", "cp850")


def read_text(path: PathLike) -> str:
    """A file's text, whatever its encoding, with every line ending as a line feed."""
    return decode(read_bytes(path), str(path))


def read_bytes(path: PathLike) -> bytes:
    try:
        with open(Path(path).expanduser(), "rb") as file:
            # The size on record settles it for a plain file; a pipe has to be read.
            fits = os.fstat(file.fileno()).st_size <= limits.FILE_BYTES
            content = bytearray()
            while fits and (block := file.read(2**20)):
                content += block
                fits = len(content) <= limits.FILE_BYTES
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file") from None
    except IsADirectoryError:
        raise InputError(f"{path}: this is a folder, not a file") from None
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"{path}: cannot be read: {getattr(error, 'strerror', error)}") from None
    if not fits:
        raise limits.InputTooLarge(f"{path}: the file is too large: the limit is {limits.FILE_BYTES // 2**20} MiB")
    return bytes(content)


def decode(content: bytes, source: str) -> str:
    """Text from bytes. An encoding that the file does not mark is chosen with a notice."""
    encoding = _marked_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeError as error:
        if encoding or b"\0" in content:
            raise InputError(f"{source}: this is not text in {encoding or 'any known encoding'}: {error}") from None
        text = _decode_code_page(content, source)
    if "\0" in text:
        raise InputError(f"{source}: this is not a text file")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 still shows by the zero byte beside each Latin letter.
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if abs(even - odd) > len(content[:400]) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_code_page(content: bytes, source: str) -> str:
    # A declaration is asked only now: editors save as UTF-8 and leave it as it was.
    if declared := re.match(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]+)""", content):
        try:
            return content.decode(declared[1].decode())
        except (LookupError, UnicodeError):
            pass
    words = list(dict.fromkeys(w for w in re.findall(rb"[A-Za-z\x80-\xff]+", content[: 2**22]) if not w.isascii()))
    encoding = min(_CODE_PAGES, key=lambda page: sum(_oddness(word.decode(page, "replace")) for word in words[:500]))
    try:
        text = content.decode(encoding)
    except UnicodeError:
        raise InputError(f"{source}: the encoding is not UTF-8 and cannot be told; save the file as UTF-8") from None
    example = f', which gives "{words[0].decode(encoding):.40}"' if words else ""
    notify(source, f"not UTF-8, so read in the code page {encoding}{example}; if that is wrong, save it as UTF-8")
    return text


def _oddness(word: str) -> int:
    """How unlike a word of any language this is: signs among letters, capitals inside, alphabets mixed."""
    signs = sum(not letter.isalpha() and letter not in "’‘“”–—€°\xa0" for letter in word)
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in word if letter.isalpha()}
    only_accents = scripts == {"LATIN"} and len(word) > 2 and not re.search("[A-Za-z]", word)
    capitals_inside = word[1:] not in (word[1:].lower(), word[1:].upper())
    return 9 * word.count("\ufffd") + 2 * signs + 2 * (len(scripts) > 1) + 2 * only_accents + capitals_inside


def write_text(path: PathLike, text: str, encoding: str = "utf-8") -> None:
    """Write a file, and the folders above it."""
    try:
        content = text.encode(encoding)
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_bytes(content)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be written: {getattr(error, 'strerror', error)}") from None
