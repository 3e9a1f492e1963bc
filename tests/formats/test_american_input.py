import pytest

from formats.projects import BAR, ROOF, TRUSS, read, refusal
from kingpost.formats import starter

US = '[design]\nunits = "us"\n'
LOAD = '[[loads]]\ncase = "{}"\nnode = "B"\nforce = [0, 0, "-2 kips"]\n'


def test_the_starter_needs_no_warning(tmp_path):
    project = read(tmp_path, starter("roof-truss-us"))
    assert (project.loads.actions, project.criteria.units, project.model.warnings) == ("ASCE7-22", "US", ())


def test_mph_for_en_1991_is_pointed_out(tmp_path):
    text = f'{TRUSS}{ROOF}wind_speed = "115 MPH"\n[design]\ncode = "AISC360-22"\n'
    (warning,) = read(tmp_path, text).model.warnings
    assert 'add actions = "ASCE7-22"' in warning
    assert read(tmp_path, text.replace("[design]", 'actions = "ASCE 7-22"\n[design]')).model.warnings == ()


def test_bare_numbers_stay_metric_and_are_pointed_out(tmp_path):
    model = read(tmp_path, TRUSS.replace("1.5", '"5 ft"') + ROOF + "snow = 0\n" + US).model
    assert model.coordinates[:, 0].max() == 20
    assert ": span, dead, spacing. " in model.warnings[0]
    assert ": nodes, force. " in read(tmp_path, BAR + LOAD.format("D").replace(" kips", "") + US).model.warnings[0]
    assert read(tmp_path, TRUSS).model.warnings == ()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f'{TRUSS}{ROOF}exposure = "C"', "add actions = 'ASCE7-22'"),
        (f'{TRUSS}{ROOF}actions = "ASCE7-16"', "Expected one of 'EN1991', 'ASCE7-22'"),
        (f'{TRUSS}{ROOF}actions = "ASCE7-22"\nterrain = "II"', "give exposure"),
        (f'{TRUSS}{ROOF}actions = "ASCE7-22"\n[national]\nc_t = 1.0', "belongs to EN 1991"),
        (f'{TRUSS}{ROOF}[analysis]\nactions = "ASCE7-22"', "move it there"),
        (f'{BAR}[analysis]\nactions = "ASCE7-22"\n[combinations]\nA = {{ G = 1 }}', "remove [combinations]"),
        (f'{BAR}{LOAD.format("E")}[analysis]\nactions = "ASCE7-22"', "Load case 'E' has no place"),
        (f'{TRUSS}mid_depth = "4 ft"\n{US}', "mid_depth (4 ft) is less than end_depth (4.921 ft)"),
        (TRUSS.replace("20", '"60 ft 14 in"'), "12 inches or more"),
        (TRUSS.replace("1.5", '"11/2 ft"'), "write a mixed number"),
    ],
)
def test_refusals(tmp_path, text, words):
    assert words in refusal(tmp_path, text)
