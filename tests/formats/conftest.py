from pathlib import Path

import pytest

from wavepath.core.errors import InputError


@pytest.fixture(scope="session")
def samples():
    return Path(__file__).parents[1] / "data" / "formats"


@pytest.fixture
def write(tmp_path):
    """Writes text, exactly as given, or bytes into a new file."""

    def write(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write


@pytest.fixture
def refusal():
    """The message of the InputError that a call must raise."""

    def refusal(function, *arguments, **keywords):
        with pytest.raises(InputError) as caught:
            function(*arguments, **keywords)
        return str(caught.value)

    return refusal
