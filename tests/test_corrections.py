"""The instances of docs/corrections.md, read from the page itself."""

from fractions import Fraction

import pytest

import wavepath as wp
from tests.brute_force import brute_force
from tests.test_docs import blocks


@pytest.mark.parametrize(
    ("block", "method", "value", "optimum"),
    [
        (0, "odd-spider", 2, 1),
        (1, "alg3.2", 3, 1),
        (1, "alg3.4", 3, 1),
        (1, "alg3.5", 3, 1),
        (2, "central-paths", 2 * 10**20 + 1, 2 * 10**20 + 1),
    ],
)
def test_each_instance_shows_what_the_page_says(tmp_path, block, method, value, optimum):
    (tmp_path / "instance.yaml").write_text(blocks("corrections.md", "yaml")[block])
    instance = wp.load(tmp_path / "instance.yaml")
    assert (wp.solve(instance, method).value, brute_force(instance)) == (value, optimum)


def test_the_bound_of_iterative_greedy_passes_1_58_at_234_colors():
    assert [1 / (1 - (1 - Fraction(1, w)) ** w) > Fraction("1.58") for w in (233, 234)] == [False, True]
