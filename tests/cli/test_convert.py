from pathlib import Path

import pytest

from wavepath.cli.main import main
from wavepath.formats.instances import assemble, load
from wavepath.formats.networks import read_network

SAMPLES = Path(__file__).parents[1] / "data" / "formats"


def convert(*arguments):
    with pytest.raises(SystemExit) as stop:
        main(["convert", *map(str, arguments)])
    return stop.value.code


@pytest.mark.parametrize("name", ["instance-format-1.yaml", "chain.1.trf", "triangle.medp", "items.tkp"])
def test_a_whole_instance_survives_json_and_then_yaml(tmp_path, name):
    assert convert(SAMPLES / name, tmp_path / "a.json") == convert(tmp_path / "a.json", tmp_path / "b.yaml") == 0
    assert load(tmp_path / "b.yaml") == load(SAMPLES / name)


@pytest.mark.parametrize("source", [SAMPLES / "square.gml", SAMPLES / "sndlib.xml", "topozoo/Nsfnet"])
def test_a_network_alone_is_written_with_its_coordinates(tmp_path, capsys, source):
    assert convert(source, tmp_path / "a.yaml") == 0
    written, network = load(tmp_path / "a.yaml").network, read_network(source)
    assert (written, written.coordinates) == (network, network.coordinates)
    assert "names no problem" in capsys.readouterr().err


def test_parts_are_joined_and_printed(tmp_path, capsysbinary):
    network, requests = SAMPLES / "links.csv", SAMPLES / "requests.csv"
    assert convert("--problem", "max-rpc", "--colors", 2, "--network", network, "--requests", requests) == 0
    (tmp_path / "a.yaml").write_bytes(capsysbinary.readouterr().out)
    assert load(tmp_path / "a.yaml") == assemble("max-rpc", network, requests, colors=2)


def test_an_input_is_never_overwritten(tmp_path):
    (path := tmp_path / "a.json").write_bytes(before := (SAMPLES / "square.json").read_bytes())
    assert convert(path, path) == 2
    assert path.read_bytes() == before
