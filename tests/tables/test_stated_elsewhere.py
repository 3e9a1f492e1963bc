"""What a table says outside the columns that are read is never passed over, and what is harmless stays so."""

import openpyxl
import pytest
from openpyxl.comments import Comment
from pytest import approx
from typer.testing import CliRunner

from kingpost.errors import InputError
from kingpost.formats.tables.checks import JOINTS, MEMBERS, check_table
from kingpost_cli.main import app
from tables.sheets import K_JOINT, STRUT, STRUT_BUCKLING, write_csv, write_workbook

TIE = {**STRUT, "N": 2500}  # which would fail as a strut
BEAM = {"code": "EN1993:2005", "section": "IPE 300", "grade": "S355", "My": 20, "length": 3}
UNLOADED_CHORD = {name: value for name, value in K_JOINT.items() if name != "chord_N"}
KIP, TONNE = 4.4482216, 9.80665


@pytest.fixture
def check(tmp_path):
    def check(*rows, title="", foot=""):
        path = write_csv(tmp_path / "in.csv", rows)
        path.write_text(f"{title}\n{path.read_text(encoding='utf-8')}{foot}", encoding="utf-8")
        return check_table(JOINTS if "chord" in rows[0] else MEMBERS, path, tmp_path / "out.csv")

    return check


@pytest.fixture
def check_sheet(tmp_path):
    def check(row, above=(), name="Sheet", comment="", **formats):
        path = write_workbook(tmp_path / "in.xlsx", **{name: [above, list(row), list(row.values())]})
        book = openpyxl.load_workbook(path)
        for heading, number_format in formats.items():
            book.active.cell(3, list(row).index(heading) + 1).number_format = number_format
        if comment:
            book.active["F2"].comment = Comment(comment, "")
        book.save(path)
        return check_table(JOINTS if "chord" in row else MEMBERS, path, tmp_path / "out.csv")

    return check


@pytest.mark.parametrize(
    "title",
    [
        "Member forces ULS (compression positive)",
        "Sign convention: +ve = compression",
        "Compression +, tension -",
        "Compression/tension (+/-)",
        "Negative values are tension",
        "N > 0 is compression",
        "C = + / T = -",
        "Druckkräfte positiv",
        "Efforts positifs en compression",
        "Tlak kladně, tah záporně",
        "Compresión positiva",
    ],
)
def test_compression_positive_is_refused(check, title):
    with pytest.raises(InputError, match=r"Row 1 makes compression positive.*minus sign in column 'N'"):
        check(TIE, STRUT, title=title)


@pytest.mark.parametrize("title", ["Compression members", "Druckstäbe", "Absolute values"])
def test_forces_without_signs_are_refused(check, title):
    with pytest.raises(InputError, match="no force in column 'N' is negative"):
        check(TIE, title=title)
    assert check(STRUT, title=title).status.tolist() == ["passed"]


def test_a_convention_counts_wherever_it_stands(check, check_sheet):
    for where, attempt in {
        "Row 4": lambda: check(TIE, foot="Compression is positive"),
        "Cell H3": lambda: check({**TIE, "remark": "compression positive"}),
        "The heading of column H": lambda: check({**TIE, "NB compression positive": ""}),
        "The sheet's name": lambda: check_sheet(TIE, name="Druck positiv"),
        "The comment on cell F2": lambda: check_sheet(TIE, comment="+ = compression"),
        "Row 1": lambda: check(K_JOINT, title="Compression positive"),
    }.items():
        with pytest.raises(InputError, match=f"{where} makes compression positive"):
            attempt()


@pytest.mark.parametrize(
    ("heading", "mark"),
    [
        ("T/C", "C"),
        ("Z/D", "D"),
        ("", "(c)"),
        ("Sign", "-"),
        ("Compression?", "yes"),
        ("anything", "Comp."),
        ("Art", "Druck"),
        ("namáhání", "tlak"),
        ("estado", "compresión"),
    ],
)
def test_a_positive_force_marked_as_compression_is_an_error(check, heading, mark):
    done = check({**TIE, heading: mark}, {**STRUT, heading: mark})
    assert done.status.tolist() == ["error", "passed"]
    assert done.table.faults[0].startswith(f"Cell F3 (N): 2500 is positive, but column {heading!r}")


def test_a_mark_belongs_to_the_force_before_it(check):
    done = check({**K_JOINT, "T/C": "C"}, {**K_JOINT, "T/C": "T"})
    assert done.status.tolist() == ["error", "passed"]
    assert "(N2)" in done.table.faults[0]


def test_a_capital_t_in_a_cell_is_not_taken_for_tonnes(check):
    assert "tension or tonnes" in check({**TIE, "N": "50 T"}).table.faults[0]


@pytest.mark.parametrize(
    ("title", "unit"),
    [
        ("Forces in tonnes", "tonnes"),
        ("Forces in k and k-ft", "k"),
        ("Forces and weights in t", "t"),
        ("FORCES IN T", "T"),
        ("Units: m, t", "t"),
        ("Member forces [t]", "t"),
        ("Loads (lbs)", "lbs"),
        ("Forces in N", "N"),
        ("Kräfte in Mp", "Mp"),
        ("Efforts en daN", "daN"),
        ("Síly v tunách", "tunach"),
        ("Esfuerzos en Tn", "Tn"),
        ("Lengths in ft", "ft"),
        ("All values in tonnes", "tonnes"),
        ("(t, m)", "t"),
        ("N in t", "t"),
        ("Forces in t for ULS", "t"),
    ],
)
def test_a_unit_in_a_title_is_not_passed_over(check, title, unit):
    with pytest.raises(InputError, match=f"Row 1 mentions '{unit}', but column '(N|length)' has no unit"):
        check(STRUT, title=title)


def test_a_unit_counts_wherever_it_stands(check, check_sheet):
    for message, attempt in {
        "Cell H3 mentions 't'": lambda: check({**STRUT, "unit": "t"}),
        "Cell H3 mentions 'k'": lambda: check({**STRUT, "Einheit": "k"}),
        "Cell H3 mentions 'kip'": lambda: check({**STRUT, "other": "kip"}),
        "Cell H3 mentions 'tonnes'": lambda: check({**STRUT, "remark": "force in tonnes"}),
        "Row 4 mentions 'kips'": lambda: check(STRUT, foot="All forces in kips"),
        "Row 1, above column F, mentions 't'": lambda: check_sheet(STRUT, above=[None] * 4 + ["m", "t"]),
        "column 'gap' has no unit": lambda: check(K_JOINT, title="Dimensions in inches"),
        "column 'My' has no unit": lambda: check(BEAM, title="Momente in kNcm"),
    }.items():
        with pytest.raises(InputError, match=message):
            attempt()


def test_a_unit_in_the_heading_settles_it(check):
    row = {**STRUT, "N [t]": -100}
    del row["N"]
    assert check(row, title="Forces in tonnes").utilisation == approx([100 * TONNE / STRUT_BUCKLING], rel=1e-3)


@pytest.mark.parametrize(
    ("number_format", "size"),
    [
        ('0 "kips"', KIP),
        (r"#,##0.0\ \t;[Red]\-#,##0.0\ \t", TONNE),
        ('General" kN"', 1),
        ('"N = "0.0', 1),
        ('_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', 1),
        ("0.00E+00", 1),
        ('0" T";0" C"', 1),
    ],
)
def test_the_unit_in_a_number_format_is_read(check_sheet, tmp_path, number_format, size):
    expected = approx([100.125 * size / STRUT_BUCKLING], rel=1e-3)
    assert check_sheet({**STRUT, "N": -100.125}, N=number_format).utilisation == expected
    assert check_table(MEMBERS, tmp_path / "out.csv", tmp_path / "again.xlsx").utilisation == expected
    assert check_table(MEMBERS, tmp_path / "again.xlsx", tmp_path / "third.csv").utilisation == expected


@pytest.mark.parametrize(
    ("row", "formats"),
    [
        (TIE, {"N": '0" C";0" T"'}),
        (TIE, {"N": '0 "tons"'}),
        (TIE, {"N": '0.0, "kN"'}),
        ({**BEAM, "N [kN]": 5}, {"N [kN]": '0 "kips"'}),
        ({**K_JOINT, "gap": -0.5}, {"gap": "0%"}),
    ],
)
def test_a_number_format_in_doubt_is_an_error_and_stays_one(check_sheet, tmp_path, row, formats):
    assert "The cell's format shows" in check_sheet(row, **formats).table.faults[0]
    kind = JOINTS if "chord" in row else MEMBERS
    assert check_table(kind, tmp_path / "out.csv", tmp_path / "again.csv").status.tolist() == ["error"]


@pytest.mark.parametrize(
    ("row", "headings"),
    [
        (STRUT, ["buckling factor", "beta", "βz", "μ", "Knicklängenbeiwert", "sk,z", "Longueur de flambement"]),
        (STRUT, ["Vzpěrná délka", "Coef. de pandeo", "Normalkraft", "Querkraft", "Effort barre", "Posouvající síla"]),
        (STRUT, ["Axil", "M Feld", "N LC2", "Kraft Lastfall 2"]),
        (K_JOINT, ["N Gurt", "Gurtkraft", "Síla v pásu", "Stahl Streben"]),
        (UNLOADED_CHORD, ["Np,Ed", "Chord load", "chord stress ratio"]),
    ],
)
def test_a_column_that_should_count_is_refused_in_any_language(check, row, headings):
    for heading in headings:
        with pytest.raises(InputError, match=f"Unknown column {heading!r} would be left out"):
            check({**row, heading: 2})


def test_the_prestress_is_not_taken_for_the_chords_force(check):
    with pytest.raises(InputError, match="leaves out the braces' components"):
        check({**UNLOADED_CHORD, "Np,Ed": -400})


@pytest.mark.parametrize(
    ("row", "heading", "value", "message"),
    [
        (BEAM, "Sforzo", 900, "has no column 'N'"),
        (BEAM, "Member", -900, "has no column 'N'"),
        (UNLOADED_CHORD, "Corrente", "400,5", "has no column 'chord_N'"),
        ({name: STRUT[name] for name in STRUT if name != "My"}, "Flessione", -40, "has no column 'My'"),
        ({"N": -10, **BEAM}, "Wsp", 2, "may be a factor"),
        (STRUT, "Truck load", 2, "is left out"),
    ],
)
def test_unexplained_numbers_get_a_warning(check, row, heading, value, message):
    done = check({**row, heading: value})
    assert done.status.tolist() == ["passed"]
    assert message in done.table.warnings[heading]
    assert not check({**row, f"#{heading}": value}).table.warnings


def test_numbers_with_no_heading_and_negative_loads_are_refused(check):
    for heading, message in {"": "Column H holds numbers and has no heading", "Load": "would be left out"}.items():
        with pytest.raises(InputError, match=message):
            check({**STRUT, heading: -50})


def test_the_command_prints_warnings(tmp_path):
    path = write_csv(tmp_path / "in.csv", [{**BEAM, "Sforzo": 900}])
    done = CliRunner().invoke(app, ["members", str(path), "--out", str(tmp_path / "out.csv")])
    assert done.exit_code == 0
    assert "Warning: Unknown column 'Sforzo' holds numbers" in done.output


def test_a_refusal_advises_no_unit(check):
    with pytest.raises(InputError, match=r"means kN: give the true unit of its numbers in brackets in the heading$"):
        check(STRUT, title="Forces in lb")


@pytest.mark.parametrize(
    "title",
    [
        "Steel take-off in kg",
        "Section properties in cm",
        "Positive My causes compression in the top fibre",
        "Roof with cold-formed Z purlins",
    ],
)
def test_a_title_in_doubt_gets_a_warning(check, title):
    done = check(STRUT, title=title)
    (warning,) = done.table.warnings.values()
    assert done.status.tolist() == ["passed"]
    assert warning.startswith("Row 1 ")


@pytest.mark.parametrize(
    "more",
    [
        {"mass": 88, "unit": "kg"},
        {"type": "D"},
        {"type": "C"},
        {"Beta": 90},
        {"N off": 4},
        {"U.C.": 0.5, "UF": 0.5},
        {"supplier": "CF"},
        {"notes": "Tension -"},
    ],
)
def test_a_column_in_doubt_stops_no_row(check, more):
    assert check({**TIE, **more}).status.tolist() == ["passed"]


def test_a_mark_belongs_to_the_force_that_it_names(check):
    joint = {**K_JOINT, "chord_N": -100, "N1": -100, "N2": 100}
    assert check({**joint, "chord T/C": "C", "T/C 1": "C"}).status.tolist() == ["passed"]
    assert "(chord_N)" in check({**joint, "chord T/C": "T"}).table.faults[0]


def test_tubes_that_are_cold_formed_in_words_need_it_in_their_names(check):
    names = ("CHS 244.5x10", "CHS 244.5x10 CF", "IPE 600")
    done = check(*({**TIE, "section": name, "finish": "cold formed"} for name in names))
    assert done.status.tolist() == ["error", "passed", "passed"]
    with pytest.raises(InputError, match=r"CHS 168\.3x8 in row 3 is hot-finished by its name"):
        check(K_JOINT, title="Hohlprofile nach EN 10219")


@pytest.mark.parametrize(
    "title",
    [
        "Forces in kN and kNm, lengths in m, stresses in N/mm2, dimensions in mm",
        "Tension positive, compression negative",
        "Tension/compression (+/-)",
        "Compression members; + tension - compression",
        "Zug positiv, Druck negativ; Pos. 3 Druckstab",
        "Hall A - tension and compression + bending",
        "Joints: K, N, T; forces: N, My; forces in K joints",
        "Crane 10 t, hoist 5 tonnes, span 120 ft; weights in tonnes",
        "k factors applied, t = 5 mm. Note: to be checked in accordance with EN 1993",
        "Drawn: LB, Checked: TM, By: KP",
        "Units: kN, m; section properties in cm",
        "Loads checked: LB",
        "Units: m, kN, t, °C",
        "Assemblages en T et en K",
        "N: axial force. To: site office",
        "Member forces, weights in t",
        "Tension and compression members - positive is tension",
        "Wind: Druck positiv, Sog negativ",
        "Ties (compression members are on sheet 2)",
        "Cold store with cold-formed purlins",
    ],
)
def test_ordinary_titles_are_harmless(check, title):
    assert check(TIE, title=title).status.tolist() == check(K_JOINT, title=title).status.tolist() == ["passed"]


@pytest.mark.parametrize("row", [BEAM, UNLOADED_CHORD, TIE])
def test_ordinary_columns_are_harmless(check, row):
    numbers = ["Qty", "Drawing no.", "Load case", "Lastfall", "Cas de charge", "Start node", "Stab", "Výkres", "LF"]
    numbers += ["Nb_Rd", "utilisation", "Ausnutzung", "x [m]", "β [°]", "Snow load [kN/m2]", "mass [kg]"]
    texts = {"Level": -1, "Issued": "12.03.2026", "Rev": "C", "Checked by": "MN", "Drawn": "CF", "unit": "kN"}
    texts |= {"Sheet": "A-500", "Job": 10219, "notes": "compression flange in positive bending; 5 tonnes hoist"}
    assert check({"": 0, **row, **dict.fromkeys(numbers, 2), **texts}).status.tolist() == ["passed"]
