import json
import pickle
import re

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from formats.projects import BAR, EXAMPLE, ROOF, TRUSS, read, refusal
from kingpost.design.ranges import Range
from kingpost.errors import InputError
from kingpost.formats import read_project
from kingpost.formats.result import write_result
from kingpost.formats.sized import write_sized
from kingpost.formats.starters import starter
from kingpost.sections import catalogue, section

STRUTS = '[groups.struts]\ncatalogue = "SHS"\n'
BOTTOM = '[groups."bottom chord"]\n'
SPLICED = TRUSS + "splices = [6, 14]\n"
GRID = "[grid]\nspan_x = 6\nspan_y = 6\ndepth = 1\npanels_x = 3\npanels_y = 3\n"


def sized_again(project, path, **parameters):
    model = project.variant(**parameters)
    sections = {group: each[len(group)] for group, each in model.catalogues.items()}
    write_sized(project, sections, path, parameters=parameters)
    again = read_project(path)
    assert again.model == model.with_sections(sections)
    return again


def test_the_ranges_of_the_example():
    project = read_project(EXAMPLE)
    assert project.ranges == {
        "end_depth": Range(1.0, 2.0, 0.1),
        "mid_depth": Range(2.0, 3.0, 0.1),
        "panels": Range(2, 16, 1),
        "web": ("pratt", "howe", "warren", "warren-verticals"),
    }
    assert project.parameters == {"end_depth": 1.6, "mid_depth": 3.0, "panels": 16, "web": "pratt"}
    assert "pratt" not in " ".join(project.variant(web="warren").assumptions).lower()


def test_ranges_take_units_and_any_letter_case_and_parameters_take_defaults(tmp_path):
    ranges = 'End_Depth = { From = "1200 mm", TO = "2 m" }\nweb = ["Howe", "howe"]\nmaterial = ["S355", "S460"]\n'
    project = read(tmp_path, f"{TRUSS}[optimise]\n{ranges}")
    assert project.ranges == {"end_depth": Range(1.2, 2.0), "web": ("howe",), "material": ("S355", "S460")}
    assert project.parameters == {"end_depth": 1.5, "web": "pratt", "material": "S355"}


@pytest.mark.parametrize("kind", ["roof-truss", "roof-truss-us"])
def test_the_starters_ranges_work_once_uncommented(tmp_path, kind):
    project = read(tmp_path, re.sub(r"# (\[optimise\]|\w+ = \{ from|web = \[)", r"\1", starter(kind)))
    assert len(project.ranges) == 4
    for depth in project.ranges["end_depth"].values():
        assert sized_again(project, tmp_path / "sized.toml", end_depth=depth).model.warnings == ()


def test_a_variant_is_what_the_edited_file_gives(tmp_path):
    rest = f'{BOTTOM}restraint_spacing = 4\nmaterial = "S275"\n[[loads]]\ngroup = "bottom chord"\nline = [0, 0, -1]\n'
    rest += "[analysis]\nsecond_order = true\n"
    project = pickle.loads(pickle.dumps(read(tmp_path, TRUSS + rest)))
    edited = read(tmp_path, TRUSS.replace("8", '6\nweb = "howe"\nmaterial = "S460"') + rest)
    parameters = {"panels": 6, "web": "howe", "material": "S460"}
    assert project.variant(**parameters) == edited.model
    assert project.variant() == project.model
    assert project.bare(**parameters) == kp.roof_truss(span=20, end_depth=1.5, **parameters)
    with pytest.raises(InputError, match="did you mean 'panels'"):
        project.variant(panel=6)
    with pytest.raises(InputError, match="Only a project with a form"):
        read(tmp_path, BAR).bare(panels=6)


@pytest.mark.parametrize("ranges", ["", '[optimise]\nweb = ["pratt", "warren"]\n'])
def test_a_group_that_the_chosen_shape_lacks(tmp_path, ranges):
    project = read(tmp_path, TRUSS + STRUTS + '[groups."end diagonals"]\ncatalogue = "RHS"\n' + ranges)
    again = sized_again(project, tmp_path / "sized.toml", panels=np.int64(2), end_depth=np.float64(1.1))
    assert again.model.nodes["T0"] == (0, 0, 1.1)
    lacking = read(tmp_path, TRUSS + '[groups.diagonals]\ncatalogue = "RHS"\n' + ranges)
    again = sized_again(lacking, tmp_path / "sized.toml", panels=2)
    assert "diagonals" not in again.model.groups
    assert again.variant(panels=8).catalogues["diagonals"] == catalogue("RHS" if ranges else "CHS")


def test_another_form_has_its_own_keys(tmp_path):
    project = read(tmp_path, GRID + "[optimise]\ndepth = [1, 1.5]\npanels_x = { from = 2, to = 6, step = 2 }\n")
    assert project.ranges["panels_x"].values() == (2, 4, 6)
    assert sized_again(project, tmp_path / "sized.toml", depth=1.5).parameters == {"depth": 1.5, "panels_x": 3}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TRUSS.replace("1.5", "{ from = 1, to = 2 }"), "add [optimise] with end_depth = { from = ..., to = ..."),
        (TRUSS.replace("1.5", '"1.0 to 2.0"'), "add [optimise] with end_depth = {"),
        (TRUSS + 'web = ["pratt", "howe"]', "truss.web: This takes one value: to search several, add [optimise]"),
        (TRUSS + "[optimise]\nrise = [1]", "optimise: Unknown key of [truss] 'rise'"),
        (TRUSS + "[optimise]\npanels = 8", "optimise.panels: Expected { from = 1"),
        (TRUSS + "[optimise]\npanels = []", "The list is empty"),
        (TRUSS + "[optimise]\npanels = { from = 2 }", "The key 'to' is missing"),
        (TRUSS + "[optimise]\npanels = { from = 2, to = 8, stpe = 2 }", "did you mean 'step'"),
        (TRUSS + "[optimise]\npanels = { from = 2, to = 8, step = 0.5 }", "panels.step: Expected a whole number"),
        (TRUSS + "[optimise]\nspan = { from = 30, to = 20 }", "lower end first"),
        (TRUSS + '[optimise]\nweb = { from = "pratt", to = "howe" }', "Expected a list"),
        (TRUSS + '[optimise]\nweb = ["pratt", "waren"]', "optimise.web, entry 2: Unknown value"),
        (TRUSS + '[optimise]\nmaterial = ["S356"]', "optimise.material: Unknown steel grade"),
        (TRUSS + "[optimise]\npanels = [2]\n[groups.strutz]", "did you mean 'struts'"),
        (BAR + "[optimise]\npanels = [4]", "Only the parameters of a form"),
        (TRUSS + '[design]\nobjective = "cost"', "design: Cost needs your prices: add [rates] with steel"),
        (TRUSS + '[design]\nstock = "none.csv"', "design.stock: "),
        (TRUSS + "[design]\nstock = []", "stock is empty"),
        (TRUSS + '[rates]\nsteel = "€1200"', "rates.steel: Expected a rate"),
        (TRUSS + '[rates]\nsteel = "1 per m"', "rates.steel: Expected a rate"),
        (TRUSS + "[rates]\nsteel = { CHS = 1 }", "rates: The rates for steel have none for S355 SHS"),
        (TRUSS + "[rates]\nsteel = { default = 1, S356 = 2 }", "Unknown class 's356'"),
        (TRUSS + "splices = 6", "Expected a list of lengths"),
        (SPLICED + '[groups."bottom chord 2"]\nrestraint_spacing = 4', "give this to 'bottom chord'"),
        (SPLICED + ROOF + '[groups."top chord 2"]\nroll = 90', "remove its roll"),
    ],
)
def test_refusals(tmp_path, text, message):
    assert message in refusal(tmp_path, text)


def test_rates_are_read_into_si(tmp_path):
    metric = read(tmp_path, TRUSS + "[rates]\nsteel = 1200\nweld = 2\npaint = 9\nsteel_carbon = 2.5").criteria.rates
    assert (metric.steel, metric.weld, metric.paint, metric.steel_carbon) == approx((1.2, 2e6, 9, 2.5))
    text = '[rates]\nsteel = { default = "1 per lb", CHS = "2/kg" }\nweld = "1 per in³"\npaint = "1 / sq ft"'
    other = read(tmp_path, TRUSS + text).criteria.rates
    assert other.steel == approx({"default": 2.204623, "CHS": 2})
    assert (other.weld, other.paint) == approx((61023.74, 10.76391))


def test_stock_mixes_names_and_files_and_follows_the_sized_project(tmp_path):
    (tmp_path / "yard.csv").write_text("diameter;wall\n60,3;4\n", encoding="utf-8-sig")
    project = read(tmp_path, TRUSS + '[design]\nstock = ["yard.csv", "SHS", "IPE 200"]\n')
    assert project.criteria.stock == (section("CHS 60.3x4"), *catalogue("SHS"), section("IPE 200"))
    assert sized_again(project, tmp_path / "out" / "sized.toml").criteria == project.criteria


def test_the_pieces_of_a_spliced_chord_take_its_table_but_not_its_section(tmp_path):
    table = f'{BOTTOM}catalogue = "RHS"\nsection = "RHS 100x50x4"\nmaterial = "S275"\n'
    model = read(tmp_path, SPLICED + table).model
    middle, outer = (model.members[model.groups[name][0]] for name in ("bottom chord", "bottom chord 2"))
    assert (middle.section, outer.section, outer.material.name) == (section("RHS 100x50x4"), None, "S275")
    assert model.catalogues["bottom chord 2"] == catalogue("RHS")
    fixed = read(tmp_path, SPLICED + '[groups."bottom chord 2"]\nsection = "RHS 100x50x3"\n' + table).model
    assert "bottom chord 2" not in fixed.catalogues
    assert fixed.members[fixed.groups["bottom chord 2"][0]].material.name == "S275"


@pytest.mark.parametrize("spacing", ["5", '"nodes"'])
def test_splices_change_neither_the_loads_nor_the_restraints_of_a_chord(tmp_path, spacing):
    def checked(form):
        text = f'{form}{BOTTOM}restraint_spacing = {spacing}\n[[loads]]\ngroup = "bottom chord"\nline = [0, 0, -1]\n'
        model = read(tmp_path, text).model
        return kp.check(model.with_sections(dict.fromkeys(model.groups, "SHS 100x100x5")))

    whole, cut = checked(TRUSS), checked(SPLICED)
    for piece in ("B2-BS1", "BS1-B3"):
        assert cut.members[piece].buckling_lengths == approx(whole.members["B2-B3"].buckling_lengths)
    assert cut.members["B3-B4"].tension == approx(whole.members["B3-B4"].tension, rel=1e-4)


def test_splices_can_be_searched_and_written(tmp_path):
    project = read(tmp_path, f'{TRUSS}{BOTTOM}catalogue = "RHS"\n[optimise]\nsplices = [[], [6, 14]]\n')
    assert project.ranges == {"splices": ((), (6, 14))}
    cut = sized_again(project, tmp_path / "cut.toml", splices=(6.0, 14.0))
    assert "top chord 2" not in sized_again(cut, tmp_path / "whole.toml", splices=()).model.groups


def test_the_cost_example_in_result_json(tmp_path):
    project = read_project(EXAMPLE.with_name("roof_truss_cost.toml"))
    sections = {group: "SHS 100x100x5" if "chord" in group else "CHS 60.3x2.9" for group in project.model.groups}
    write_result(kp.check(project.model.with_sections(sections), project.loads, project.criteria), tmp_path / "r.json")
    result = json.loads((tmp_path / "r.json").read_text(encoding="utf-8"))
    cost, quantities = result["cost"], result["quantities"]
    steel = sum(each["mass_kg"] * (1.2 if "CHS" in each["section"] else 1) for each in result["members"].values())
    assert (cost["steel"], cost["cuts"], cost["sections"]) == approx((steel, 5 * quantities["cuts"], 100))
    assert cost["welds"] == approx(quantities["weld_volume_mm3"] / 1000)
    assert result["carbon_kgCO2e"]["steel"] == approx(2.78 * result["mass_kg"])
    assert [each["passed"] for each in result["practical_limits"]] == [False, True, True, True]
    assert result["passed"] is False


def test_a_bare_range_in_an_american_project_is_pointed_out(tmp_path):
    text = starter("roof-truss-us") + "[optimise]\nend_depth = { from = 3, to = 5 }\npanels = [6, 8]\n"
    assert ': optimise.end_depth. Write "90 ft"' in read(tmp_path, text).model.warnings[0]
