import os
import subprocess
import sys

SCRIPT = """
import os
from tests.combinatorial.search.cases import crowded
from wavepath.combinatorial.search import warm
from wavepath.methods.solve import solve

instance = crowded("ufp")
result = solve(instance, "local-search", 1)
warm._compiler(os.getpid()).kill()
assert result.seconds < 1 * 1.1 + 2
assert result.value == solve(instance, "greedy").value
assert "compiled" in result.message
"""


def test_a_cold_cache_gives_the_starting_solution_on_time(tmp_path, pytestconfig):
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    subprocess.run([sys.executable, "-c", SCRIPT], env=environment, cwd=pytestconfig.rootpath, check=True, timeout=60)
