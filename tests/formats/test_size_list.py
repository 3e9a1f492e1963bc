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
    ],
)
def test_lists_that_are_certain(read, text, names):
    assert read(text) == names


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"Hot and cold formed tubes\nsection\n{HOT}", "Row 1 says .* finish in doubt"),
        (f"EN 10210/10219\nsection\n{HOT}", "Row 1 says .* finish in doubt"),
        (f"section;note\n{HOT};also sold cold-formed", "Cell B2 says .* finish in doubt"),
        (f"section;Cold-formed\n{HOT};x", "Cell B2 stands under 'Cold-formed'"),
        (f"section;finish;Norm\n{HOT};hot;EN 10219", "'EN 10219' is cold-formed, and its finish is 'hot'"),
        (f"section;grade\n{HOT};S235", "Cell B2 says 'S235', but a list of sizes cannot set the steel"),
        (f"section;Jakost\n{HOT};11 373", "cannot set the steel"),
        (f"section;anything\n{HOT};S355J2H", "cannot set the steel"),
        ("name;h;t\nTube S235JRH;100;5", "remove it from the name"),
        (f"Hohlprofile S 275\nsection\n{HOT}", "Row 1 says .* cannot set the steel"),
        ("Dimensions in inches\nh;t\n12;0,5", "Row 1 mentions 'inches'"),
        ("name;h;b;t\nU 100x50x5;100;50;5", "is no tube"),
    ],
)
def test_lists_that_are_not(read, text, message):
    with pytest.raises(kp.InputError, match=message):
        read(text)
