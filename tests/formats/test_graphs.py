import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wavepath.core.errors import InputError
from wavepath.formats.graphs import read_graph

DIMACS = "c a path\np edge 4 2\ne 1 2\ne 2 3\n"
PACE = "c a path\np tw 4 2\n1 2\n2 3\n"
TSPLIB = "NAME : kite\nDIMENSION : 4\nNODE_COORD_SECTION\n1 0 0\n2 4 -1\n3 8.0 0\n4 4e0 1\nEOF\n"


@pytest.fixture
def read(tmp_path):
    def read(text, name="graph.txt", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return read_graph(tmp_path / name)

    return read


def edges(graph):
    return sorted("".join(sorted(edge)) for edge in graph.edges)


@pytest.mark.parametrize("name", ["g.col", "g.gr", "g.txt", "g.csv", "g"])
@pytest.mark.parametrize(
    "text",
    [
        DIMACS,
        PACE,
        DIMACS.upper().replace(" ", "\t").replace("\n", " \r\n\r\n"),
        "p edge 4 4\ne 1 2\ne 2 1\ne 02 3\ne 3 2\n",
        "p sp 4 2\na 1 2 7\na 2 3 9\n",
        "x low 0.00\np edge 4 3\nn 4 1.00\ne 1 2\ne 2 3\ne 3 3\n",
    ],
)
def test_the_content_tells_the_format_and_a_node_may_have_no_edge(read, text, name):
    graph = read(text, name)
    assert (list(graph), edges(graph)) == (["1", "2", "3", "4"], ["12", "23"])


def test_nodes_may_run_from_zero_or_have_names(read):
    assert list(read("p edge 3 1\ne 0 1\n", encoding="utf-16")) == ["0", "1", "2"]
    assert list(read("p edge 3 2\ne a b\ne b 90\n")) == ["a", "b", "90"]


def test_a_third_number_is_the_weight(read):
    assert list(read("p edge 2 1\ne 1 2 30\n").edges(data="weight")) == [("1", "2", 30)]


def test_points_are_joined_by_the_short_diagonal(read):
    assert edges(read(TSPLIB)) == ["12", "14", "23", "24", "34"]


@pytest.mark.parametrize("scale", [1e-200, 1e300])
def test_the_scale_of_the_points_does_not_matter(read, scale):
    points = "".join(f"{i} {x * scale} {y * scale}\n" for i, x, y in [(1, 0, 0), (2, 4, -1), (3, 8, 0), (4, 4, 1)])
    assert edges(read("NODE_COORD_SECTION\n" + points)) == edges(read(TSPLIB))


def test_points_on_a_line_form_a_path_and_a_repeated_point_hangs_from_the_first(read, caplog):
    assert edges(read("NODE_COORD_SECTION\n1 0 0\n2 2 2\n3 1 1\n4 2 2\n")) == ["13", "23", "24"]
    assert "1 point(s) lie on another" in caplog.text


def test_edge_lists_and_networks_keep_their_fibers(read):
    assert edges(read("a b\np q\n")) == ["ab", "pq"]
    assert read("source,target,fibers\na,b,2\nb,a,3\n").edges["a", "b"]["fibers"] == 5


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (DIMACS.removesuffix("e 2 3\n") + "e 2\n", "g", 'line 4: expected an edge .* not "e 2"'),
        (DIMACS.replace("4 2", "4 3"), "g", "line 2: 3 edges are announced, but the file lists 2"),
        (DIMACS.replace("2 3", "2 9"), "g", "line 4: node 9 is not among the 4"),
        (DIMACS + DIMACS, "g", "line 6: expected one line"),
        ("p edge 2 2\ne 1 2 3\ne 2 1 4\n", "g", "line 3: .* another weight"),
        ("p edge 999999999999 0\n", "g", "too many nodes"),
        ("e 1 2\n", "g.col", "is missing"),
        (TSPLIB.replace(": 4", ": 5"), "g", "line 2: DIMENSION is 5"),
        (TSPLIB.replace("8.0", "nan"), "g", "line 6: expected a point"),
        (TSPLIB.replace("8.0", "8 0"), "g", "line 6: expected a point"),
        (TSPLIB.replace("3 8", "2 8"), "g", "line 6: point 2 is given twice"),
        ("EDGE_WEIGHT_SECTION\n0 1\n1 0\n", "g", "no points"),
        ("NAME: x\n", "g.tsp", "no points"),
    ],
)
def test_mistakes_are_named_with_their_line(read, text, name, message):
    with pytest.raises(InputError, match=message):
        read(text, name)


_junk = st.sampled_from(
    ["", "0", "1", "-1", "1e999", "1e-320", "nan", "²", "٣", "9" * 5000, "p", "e", "\n", ":", "EOF"]
)


@given(
    st.sampled_from([DIMACS, PACE, TSPLIB]),
    st.lists(st.lists(st.tuples(st.integers(0, 99), _junk | st.text(max_size=4)), max_size=3), min_size=5, max_size=5),
    st.sampled_from(["g.col", "g.tsp", "g"]),
)
def test_any_input_gives_a_graph_or_an_input_error(tmp_path, text, damages, name):
    for damage in damages:
        words = text.replace("\n", " \n ").split(" ")
        for at, junk in damage:
            words[at % len(words)] = junk
        (tmp_path / name).write_text(" ".join(words), encoding="utf-8")
        try:
            graph = read_graph(tmp_path / name)
        except InputError as error:
            assert name in str(error)
        else:
            assert type(graph) is nx.Graph
            assert all(isinstance(node, str) for node in graph)


def test_public_files_have_their_known_sizes(shared_data):
    graphs = [read_graph(shared_data / name) for name in ("dimacs/huck.col", "delaunay/eil51.tsp.dgf")]
    assert [(len(graph), len(graph.edges)) for graph in graphs] == [(74, 301), (51, 140)]
