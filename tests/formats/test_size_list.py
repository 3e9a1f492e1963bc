"""What a list of sizes says about its tubes, beside their dimensions."""

import pytest

import kingpost as kp

HOT, COLD = "SHS 100x100x5", "SHS 100x100x5 CF"


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "sizes.csv").write_text(text, encoding="utf-8")
        return [each.name for each in kp.read_sizes(tmp_path / "sizes.csv")]

    return read


@pytest.mark.parametrize(
    "words", ["cold-formed", "CF", "EN 10219-2", "kaltgefertigt", "formé à froid", "za studena", "conformado en frío"]
)
def test_the_finish_is_read_from_any_column_or_a_title(read, words):
    assert read(f"section;Type\n{HOT};{words}\nSHS 90x90x5;") == [COLD, "SHS 90x90x5"]
    assert read(f"section;finish\n{HOT};{words}") == [COLD]
    assert read(f"{words}\n\nh;t\n100;5") == [COLD]
    assert read(f"section;# Type\n{HOT};{words}") == [HOT]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (f"Cold-formed hollow sections EN 10219\nsection\n{HOT}\nIPE 200\n{HOT} HF", [COLD, "IPE 200", HOT]),
        (f"EN 10210 and EN 10219\nsection\n{HOT}\n{COLD}", [HOT, COLD]),
        ("name;h;t\nKaltprofil 7;100;5", [COLD]),
        (f"section;finish;note\n{HOT};hot;also sold cold-formed", [HOT]),
        (f"Cold store, S355J2H, weights in t\nsection;Article;Checked;unit\n{HOT};10219;CF;m", [HOT]),
        ("section\nSHS 100x100x6,3\nCHS 168,3x6,3\nIPE 200", ["SHS 100x100x6.3", "CHS 168.3x6.3", "IPE 200"]),
        ("Stock, May\nsection;\nSHS 100x100x6,3;", ["SHS 100x100x6.3"]),
        (f"section\n{HOT},\n", [HOT]),
        (f"Hot finished SHS or RHS, no returns\nsection;note\n{HOT};hot finished, not in stock", [HOT]),
        (f"Cold formed SHS or RHS, no returns\nsection;note\n{HOT};", [COLD]),
        (f"section;note\n{COLD};hot-rolled strip", [COLD]),
        ("section;spec\nHSS8x8x1/4;ASTM A500 or A1085", ["HSS8x8x1/4"]),
        ("Dimensions in mm, properties in cm\nh;t;unit\n100;5;ft", [HOT]),
    ],
)
def test_lists_that_are_certain(read, text, names):
    assert read(text) == names


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"section;Cold-formed\n{HOT};x", "Cell B2 stands under 'Cold-formed'"),
        (f"section;finish;Norm\n{HOT};hot;EN 10219", "'EN 10219' is cold-formed, and its finish is 'hot'"),
        ("Dimensions in inches\nh;t\n12;0,5", "Row 1 mentions 'inches'"),
        ("name;h;b;t\nU 100x50x5;100;50;5", "is no tube"),
    ],
)
def test_lists_that_are_not(read, text, message):
    with pytest.raises(kp.InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (f"Hot and cold formed tubes\nsection\n{HOT}", "Row 1"),
        (f"EN 10210/10219\nsection\n{HOT}", "Row 1"),
        (f"Purlins and rails: cold-formed\nsection\n{HOT}", "Row 1"),
        (f"section;note\n{HOT};also sold cold-formed", "Cell B2"),
        (f"section;supplier\n{HOT};CF", "Cell B2"),
    ],
)
def test_a_doubt_changes_no_section_and_gets_a_warning(read, caplog, text, place):
    assert read(text) == [HOT]
    (warning,) = caplog.messages
    assert f"sizes.csv: {place} says" in warning


@pytest.fixture
def project(tmp_path):
    def project(sizes, keys):
        (tmp_path / "sizes.csv").write_text(sizes, encoding="utf-8")
        truss = "[truss]\nspan = 12\nend_depth = 1.2\npanels = 8\n"
        (tmp_path / "job.toml").write_text(keys if keys == FRAME else truss + keys, encoding="utf-8")
        return kp.read_project(tmp_path / "job.toml")

    return project


STRUTS, STOCK = '[groups.struts]\ncatalogue = "sizes.csv"\n', '[design]\nstock = "sizes.csv"\n'
FRAME = '[frame]\nbays = [6]\nstoreys = [4]\nwind = 20\nstruts = "sizes.csv"\n'


@pytest.mark.parametrize(
    ("sizes", "keys", "message"),
    [
        (f"section;grade\n{HOT};S235", STRUTS, "Cell B2 of sizes.csv says 'S235', but the group 'struts' is of S355"),
        (f"section;grade\n{HOT};S235", STOCK, "'S235', but the group 'top chord' is of S355"),
        (f"section;grade\n{HOT};S235", FRAME, "'S235', but the group 'braces.*' is of S355"),
        (f"section;anything\n{HOT};S355J2H", STRUTS + 'material = "S460"', "is of S460"),
        (f"section;grade\n{HOT};A500 Gr. C", STRUTS, "is of S355"),
        ("name;h;t\nTube St 37;100;5", STRUTS, "Cell A2 of sizes.csv says 'Tube St 37'"),
        (f"section;S235;S355\n{HOT};x;-", STRUTS, "column B of sizes.csv says 'S235'"),
        (f"section;grade;note\n{HOT};S235;S355 to order", STRUTS, "Cell B2 of sizes.csv says 'S235'"),
        (f"Hohlprofile S 275\nsection\n{HOT}", STRUTS, "Row 1 of sizes.csv says"),
    ],
)
def test_a_size_that_is_listed_in_a_weaker_steel_is_refused(project, sizes, keys, message):
    with pytest.raises(kp.InputError, match=message):
        project(sizes, keys)


@pytest.mark.parametrize(
    ("sizes", "keys"),
    [
        (f"section;grade\n{HOT};S355J2H", STRUTS),
        (f"section;grade\n{HOT};S235", STRUTS + 'material = "S235"'),
        (f"section;grade\n{HOT};S355\n{HOT};S235", STOCK),
        (f"section;# grade\n{HOT};S235", STRUTS),
        (f"section;grade\n{HOT};S275J0H/S355J2H dual certified", STRUTS),
        (f"section;S235;S355\n{HOT};x;x", STRUTS),
        (f"section;grade;note\n{HOT};S355J2H;replaces S275", STRUTS),
        (f"S235 unless stated\nsection;grade\n{HOT};S420MH", STRUTS),
    ],
)
def test_one_that_is_strong_enough_is_not(project, sizes, keys):
    assert not project(sizes, keys).model.warnings


def test_two_groups_may_have_the_same_sizes_in_different_steels(project, tmp_path):
    (tmp_path / "better.csv").write_text(f"section;grade\n{HOT};S355")
    keys = STRUTS + 'material = "S235"\n[groups.diagonals]\ncatalogue = "better.csv"'
    assert not project(f"section;grade\n{HOT};S235", keys).model.warnings
    with pytest.raises(kp.InputError, match="'struts' is of S275"):
        project(f"section;grade\n{HOT};S235", keys.replace("S235", "S275"))


def test_a_choice_of_grades_gets_a_warning(project):
    (warning,) = project(f"Tubes in S235 and S355\nsection\n{HOT}", STRUTS).model.warnings
    assert warning.endswith("can each size be had in S355?")


def test_an_unknown_grade_gets_a_warning(project):
    (warning,) = project(f"section;Jakost\n{HOT};11 373", STRUTS).model.warnings
    assert warning.startswith("Cell B2 of sizes.csv says '11 373', which is no grade")
