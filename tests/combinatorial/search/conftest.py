import pytest

from wavepath.combinatorial.search.warm import kernels_ready
from wavepath.core.budget import Budget


@pytest.fixture(autouse=True, scope="package")
def compiled():
    kernels_ready(Budget())
