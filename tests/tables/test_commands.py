"""`kingpost joints` and `kingpost members`, as a user runs them."""

import io
import math
import sys
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from kingpost_cli.printing import progress_bar
from tables.sheets import K_JOINT, K_RESISTANCE, STRUT, STRUT_BUCKLING, STRUT_TENSION, run, write_csv, write_workbook

EXAMPLES = Path(__file__).parents[2] / "examples"
T_JOINT = {**K_JOINT, "type": "T", "theta1": 90, "theta2": "", "brace2": "", "N1": -100, "N2": ""}
KIP = 4.4482216


def without(row, *names):
    return {name: value for name, value in row.items() if name not in names}


@pytest.mark.parametrize("command", ["joints", "members"])
def test_the_examples_pass_and_an_output_serves_as_an_input(command, tmp_path):
    first = run(command, EXAMPLES / f"{command}.csv", tmp_path / "first.csv")
    assert first.status == 0
    assert {row["status"] for row in first.rows} == {"passed"}
    run(command, tmp_path / "first.csv", tmp_path / "second.xlsx", "--units", "US")
    assert run(command, tmp_path / "second.xlsx", tmp_path / "third.csv").rows == first.rows


def test_the_output_repeats_the_input_and_adds_the_results(joints):
    given = {**K_JOINT, "node": "007", "notes": "=mine", "expected_N1_Rd [kN]": "399.40"}
    done = joints(given)
    added = ["N1_Rd", "N2_Rd", "face_Rd", "throat1", "throat2"]
    added += ["utilisation", "mode", "valid", "status", "provisional", "notes", "error"]
    assert list(done.row) == [*K_JOINT, "node", "input notes", "expected_N1_Rd [kN]", *added]
    assert list(done.row.values())[: len(given)] == [*map(str, K_JOINT.values()), "007", "'=mine", "399.40"]
    assert done["utilisation"] == approx(300 / K_RESISTANCE, rel=1e-5)
    assert (done.status, done.row["mode"], done.row["valid"]) == (0, "chord face failure", "true")
    assert "Repeated, not used: node, notes" in done.printed


def test_each_row_has_its_own_status(joints):
    changes = {
        "passed": {},
        "error": {"chord": "CHS 168.3"},
        "failed": {"N1": -400, "N2": 400},
        "not covered": {"gap": 5},
        "no verdict": {"N1": "", "N2": ""},
    }
    done = joints(*({**K_JOINT, **change} for change in changes.values()))
    assert [row["status"] for row in done.rows] == list(changes)
    assert [bool(row["N1_Rd"]) for row in done.rows] == [True, False, True, True, True]
    assert [row["valid"] for row in done.rows] == ["true", "false", "true", "false", "true"]
    assert done.rows[1]["error"].startswith("Cell D3 (chord)")
    assert [joints({**K_JOINT, **change}).status for change in changes.values()] == [0, 1, 1, 1, 0]


def test_a_failure_is_never_rounded_to_one(joints):
    done = joints({**K_JOINT, "N1": -K_RESISTANCE * 1.000001, "N2": K_RESISTANCE})
    assert (done.row["status"], done.row["utilisation"]) == ("failed", "1.00001")


def test_results_are_in_kilonewtons_unless_kips_are_asked_for(members):
    row = {**without(STRUT, "length", "N", "fy"), "length [ft]": 4 / 0.3048, "N (kips)": -2000 / KIP, "Fy": "51.49 ksi"}
    assert members(row)["Nb_Rd"] == approx(STRUT_BUCKLING, rel=1e-3)
    assert members(row)["utilisation"] == approx(2000 / STRUT_BUCKLING, rel=1e-3)
    assert members(row, flags=["--units", "us"])["Nb_Rd [kips]"] == approx(STRUT_BUCKLING / KIP, rel=1e-3)


def test_the_code_may_come_from_a_flag_and_is_then_recorded(members):
    assert "no column 'code'" in members(without(STRUT, "code")).printed
    assert members(without(STRUT, "code"), flags=["--code", "en1993-2005"]).row["code"] == "EN1993:2005"
    done = members({**STRUT, "code": ""}, STRUT, flags=["--code", "AISC360-22"])
    assert [row["code"] for row in done.rows] == ["AISC360-22", "EN1993:2005"]
    assert members(STRUT, flags=["--code", "EC3"]).status == 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"code": "allowable-stress"}, "cannot yet be checked to 'allowable-stress'"),
        ({"code": "EN1993"}, "Unknown code"),
        ({"code": ""}, "Name a code"),
        ({"type": "KK"}, "Unknown joint type"),
        ({"type": "Y"}, "has no brace 2, yet the row loads one"),
        ({"N3": 50}, "has no brace 3"),
        ({"brace2": ""}, "(brace2): Name a section"),
        ({"theta2": ""}, "(theta2): Give the angle"),
        ({"theta1": 0.785}, "is it in degrees?"),
        ({"gap": 0.02}, "is it in mm?"),
        ({"fy": 50}, "is it in MPa?"),
        ({"fy": ""}, "Give fy or a grade"),
        ({"grade": "S235"}, "not the yield strength of the grade"),
        ({"fu": 300}, "below fy"),
        ({"N1": ""}, "Give this force too"),
        ({"gamma_M5": 0.9}, "outside 1 to 2"),
    ],
)
def test_a_joint_that_cannot_be_read(joints, change, message):
    done = joints({**K_JOINT, **change}, K_JOINT)
    assert message in done.rows[0]["error"]
    assert (done.status, [row["status"] for row in done.rows]) == (1, ["error", "passed"])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"length": 3500}, "3500 is outside 0.001 to 100 m: is it in m?"),
        ({"length": ""}, "Give the buckling length"),
        ({"section": ""}, "Name a section"),
        ({"psi_y": 1.5}, "outside -1 to 1"),
        ({"psi_y": 0, "Cm_y": 0.6}, "not both"),
    ],
)
def test_a_member_that_cannot_be_read(members, change, message):
    assert message in members({**STRUT, **change}).row["error"]


@pytest.mark.parametrize(
    "heading", ["Mx", "Mx_kNm", "M", "P", "Fx", "T", "M3", "My,max", "Axial force", "wind [kN]", "lenght_z", "K", "Lc"]
)
def test_a_member_column_that_should_count_is_never_ignored(members, heading):
    done = members({**STRUT, heading: 2})
    assert done.status == 2
    assert repr(heading) in done.printed
    assert members({**STRUT, f"# {heading}": 2}).status == 0


@pytest.mark.parametrize("heading", ["chord_Mz", "cord_N", "teta1", "M1", "overlap", "e", "fy1", "brace2_grade", "γM"])
def test_a_joint_column_that_should_count_is_never_ignored(joints, heading):
    assert joints({**without(K_JOINT, "chord_N", "theta1", "gap"), heading: 2}).status == 2


def test_ordinary_columns_are_no_cause_for_alarm(joints, members):
    own = ["node", "Load case", "combination", "No", "Nr", "t", "x", "weight [kg]", "N_Rd [kN]", "class", "member"]
    assert members({**STRUT, **dict.fromkeys(own, 2), "Mx": "0.00", "Moment release": "none"}).status == 0
    assert (
        joints({**K_JOINT, **dict.fromkeys([*own, "e", "t0", "beta", "gamma", "chord_type", "gap_min"], 2)}).status == 0
    )


def test_headings_are_known_without_their_underscores(joints):
    assert joints({**without(K_JOINT, "chord_N"), "chordN": -400})["N1_Rd"] == approx(K_RESISTANCE, rel=1e-5)


def test_what_a_joint_leaves_out_is_said(joints):
    done = joints({**K_JOINT, "gap": "", "N2": "", "theta2": 60})
    toes = 168.3 / 2 * (1 + 1 / math.sqrt(3)) - 88.9 / 2 * (math.sqrt(2) + 2 / math.sqrt(3))
    assert f"The gap is taken as {toes:.1f} mm" in done.row["notes"]
    assert "N2 is taken to balance" in done.row["notes"]
    assert done["utilisation"] == approx(300 / done["N1_Rd"], rel=1e-5)


def test_a_kt_joint_passes_only_with_its_middle_brace(joints):
    row = {**K_JOINT, "type": "KT", "chord": "CHS 219.1x10", "gap": 15, "N1": -200, "N2": 270.7, "N3": -50}
    named, unnamed = joints({**row, "brace3": "CHS 88.9x5"}, row).rows
    assert (named["status"], unnamed["status"]) == ("passed", "not covered")
    assert "names no brace3" in unnamed["notes"]
    assert float(named["N3_Rd"]) == approx(float(named["N1_Rd"]) * math.sqrt(0.5), rel=1e-5)
    assert unnamed["N1_Rd"] == named["N1_Rd"]
    assert "braces 3 and 2" in joints({**row, "brace3": "CHS 88.9x5", "gap2": 2}).row["notes"]


def test_the_far_brace_of_an_x_joint_is_checked_too(joints):
    done = joints({**T_JOINT, "type": "X", "chord_N": 0, "brace2": "CHS 60.3x5", "N2": -100})
    far = 355 * 8**2 * 5.2 / (1 - 0.81 * 60.3 / 168.3) / 1e3
    assert (done["N2_Rd"], done["utilisation"]) == approx((far, 100 / far), rel=1e-5)


def test_forces_of_zero_give_the_resistance_to_compression(joints):
    row = {**T_JOINT, "type": "X", "chord": "SHS 150x5", "brace1": "SHS 150x5"}
    empty, zero, pushed, pulled = joints(*({**row, "N1": force} for force in ("", 0, -10, 10))).rows
    assert empty["N1_Rd"] == zero["N1_Rd"] == pushed["N1_Rd"] != pulled["N1_Rd"]
    assert (zero["mode"], zero["status"], zero["utilisation"]) == (pushed["mode"], "passed", "0")


def test_the_braces_may_be_of_another_steel(joints):
    row = {**K_JOINT, "chord": "SHS 200x10", "brace1": "SHS 120x6", "brace2": "SHS 120x8", "gap": -100}
    same, weaker = joints(row, {**row, "brace_grade": "S235"}).rows
    assert float(weaker["N1_Rd"]) < 0.75 * float(same["N1_Rd"])


@pytest.mark.parametrize("force", ["", 0, 500, -500])
def test_both_axial_resistances_are_given_whatever_the_force(members, force):
    done = members({**STRUT, "N": force, "My": 30})
    assert (done["Nt_Rd"], done["Nb_Rd"]) == approx((STRUT_TENSION, STRUT_BUCKLING), rel=1e-3)


def test_a_tie_needs_no_length_and_a_row_without_forces_has_no_verdict(members):
    tie, unloaded = members({**STRUT, "N": 1308, "length": ""}, {**STRUT, "N": "", "My": ""}).rows
    assert (tie["status"], tie["mode"], tie["Nb_Rd"]) == ("passed", "tension", "")
    assert (unloaded["status"], unloaded["utilisation"]) == ("no verdict", "")


def test_a_resistance_beyond_the_rules_is_marked(members):
    thin = {**STRUT, "section": "CHS 500x3", "N": 100}
    tie, strut = members(thin, {**thin, "N": -100}).rows
    assert (tie["status"], strut["status"]) == ("passed", "not covered")
    assert tie["notes"].startswith("Nb_Rd is not covered: class")


def test_the_optional_member_columns_count(members):
    area = math.pi * 234.5 * 10
    assert members({**STRUT, "length": 1, "length_z": 4})["Nb_Rd"] == approx(STRUT_BUCKLING, rel=1e-3)
    assert members({**STRUT, "gamma_M1": 1.1})["Nb_Rd"] == approx(STRUT_BUCKLING / 1.1, rel=1e-3)
    sheared = members({**STRUT, "N": 0, "Vz": -300})
    assert sheared["utilisation"] == approx(300e3 / (2 * area / math.pi * 355 / math.sqrt(3)), rel=1e-3)
    assert members({**STRUT, "N": 0, "Mt": 500}).row["status"] == "failed"
    beam = {**STRUT, "section": "IPE 300", "N": 0, "My": 150, "length": 6}
    assert members(beam).row["mode"] == "lateral-torsional buckling"
    assert members({**beam, "length_lt": 0})["utilisation"] == approx(150e6 / (628.4e3 * 355), rel=2e-3)


def test_the_default_moment_diagram_is_the_worst(members):
    rows = members(*({**STRUT, "N": -1000, "My": 60, "psi_y": psi} for psi in ("", 1, 0, -1))).rows
    unknown, uniform, triangular, reversed_ = (float(row["utilisation"]) for row in rows)
    assert unknown == uniform > triangular >= reversed_


def test_only_a_linear_diagram_between_lateral_restraints_raises_their_resistance(members):
    """Under AISC 360 (F1-1), C_b is 5 / 3 for a moment that falls to zero."""
    beam = {**STRUT, "code": "AISC360-22", "section": "IPE 300", "length": 12, "N": 0, "My": 30}
    changes = [{}, {"psi_y": 0}, {"Cm_y": 0.6}, {"psi_y": 0, "length": 24, "length_lt": 12, "Mz": 1e-3, "psi_z": 0}]
    uniform, *others = (float(row["utilisation"]) for row in members(*({**beam, **each} for each in changes)).rows)
    assert others == approx([uniform * 0.6, uniform, uniform], rel=1e-3)


def test_an_assumed_fu_is_said_where_it_counts(members):
    """Rupture at 0.75 Fu A is nearly as low as yield at 0.9 Fy A. A500 C has Fy = 50 ksi and Fu = 62 ksi."""
    tie = {**STRUT, "code": "AISC360-22", "fy": "50 ksi", "N": 100}
    assumed, given, european = members(tie, {**tie, "fu": 400}, {**tie, "code": "EN1993:2005"}).rows
    assert [row["notes"] for row in (assumed, given, european)] == [
        "fu is taken as 427 MPa: give fu or a grade.",
        "",
        "",
    ]
    assert float(given["Nt_Rd"]) == approx(0.75 * 400 * math.pi * 234.5 * 10 / 1e3, rel=1e-5)


@pytest.mark.parametrize("fy", [235, 290, 317, 345, 350, 355])
def test_an_assumed_fu_keeps_ordinary_steel_within_chapter_k(joints, fy):
    assert joints({**K_JOINT, "code": "AISC360-22", "fy": fy}).row["valid"] == "true"


def test_the_weld_throat_develops_the_brace(joints):
    """1.2 t for S355 with fu = 470 MPa, rounded up."""
    done = joints({**K_JOINT, "brace2": "CHS 88.9x4", "fy": "", "grade": "S355"})
    assert (done["throat1"], done["throat2"]) == (7, 5)


@pytest.mark.parametrize("text", ["Forces in kips\n{}\n{}", "{},units\n{},Kip-ft"])
def test_kips_stated_outside_the_headings_are_not_taken_for_kilonewtons(tmp_path, text):
    for heading, status in (("N", 2), ("N [kip]", 0)):
        (tmp_path / "in.csv").write_text(text.format(f"section,grade,{heading},My", "HSS6x6x1/4,A500 C,100,0"))
        assert run("members", tmp_path / "in.csv", tmp_path / "out.csv", "--code", "AISC360-22").status == status


def test_workbooks_in_and_out(tmp_path):
    source = write_workbook(tmp_path / "in.xlsx", Cover=[["Job"]], Joints=[list(K_JOINT), list(K_JOINT.values())])
    assert run("joints", source, tmp_path / "out.xlsx").status == 0
    row = dict(zip(*openpyxl.load_workbook(tmp_path / "out.xlsx")["Joints"].values))
    assert (row["N1"], row["N1_Rd"], row["valid"], row["error"]) == (-300, approx(K_RESISTANCE), True, None)


def test_an_ambiguous_number_stays_an_error_when_fed_back(tmp_path):
    (tmp_path / "in.csv").write_text("code;section;fy;length;N\nEN1993:2005;CHS 88,9x4;355;3,5;-1.250")
    assert "thousands or decimals" in run("members", tmp_path / "in.csv", tmp_path / "out.csv").row["error"]
    assert run("members", tmp_path / "out.csv", tmp_path / "again.csv").row["status"] == "error"


def test_a_table_that_cannot_be_read_leaves_every_file_as_it_was(tmp_path):
    source, out = write_csv(tmp_path / "in.csv", [STRUT]), tmp_path / "out.csv"
    out.write_text("earlier")
    before = source.read_bytes()
    for arguments in (("joints", source, out), ("members", tmp_path / "none.csv", out), ("members", source, source)):
        done = run(*arguments)
        assert (done.status, done.printed.count("\n")) == (2, 1)
    assert (source.read_bytes(), out.read_text()) == (before, "earlier")


def test_rows_keep_their_places_across_batches(members):
    codes = ("EN1993:2005", "EN1993:2024")
    rows = members(*({**STRUT, "code": codes[n % 7 == 0], "N": 1 + n % 100} for n in range(10_000))).rows
    assert [round(float(row["utilisation"]) * STRUT_TENSION) for row in rows] == [1 + n % 100 for n in range(10_000)]


@pytest.mark.parametrize(
    ("terminal", "rows", "shown"), [(True, 10**5, True), (True, 100, False), (False, 10**5, False)]
)
def test_the_progress_bar_is_for_long_tables_at_a_terminal(monkeypatch, terminal, rows, shown):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setenv("TERM", "xterm")
    with progress_bar() as progress:
        progress("Checking", rows // 2, rows)
    assert "Checking" in stream.getvalue() if shown else not stream.getvalue()
