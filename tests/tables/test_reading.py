"""A table reads the same however it was saved, and what is ambiguous is named."""

import contextlib
import datetime
import re
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kingpost.errors import InputError
from kingpost.formats.quantities import Measure
from kingpost.formats.tables import Column, grid, read_table
from tables.sheets import write_workbook

COLUMNS = (
    Column("id"),
    Column("section", required=True),
    Column("length", Measure("a length", ("m", "ft"))),
    Column("N", Measure("a force", ("kN", "kip"), 1e3)),
)
CLEAN = "id,section,length,N\nPříčel,IPE 200,3.5,-1250.5\nb,IPE 220,0.25,40\n"
HEADER = ["id", "section", "length", "N"]
FOOT, KIP = 0.3048, 4448.2216152605


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path, COLUMNS)

    return read


def rezipped(path, pattern, replacement):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, re.sub(pattern, replacement, content))


SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "code page": CLEAN.encode("cp1250"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "declared separator": "sep=!\n" + CLEAN.replace(",", "!"),
    "quoted decimal commas": CLEAN.replace("3.5", '"3,5"').replace("-1250.5", '"-1250,5"').replace("0.25", '"0,25"'),
    "thousands": CLEAN.replace("-1250.5", '"-1,250.5"'),
    "European thousands": CLEAN.replace(",", ";").replace(".", ",").replace("1250", "1.250"),
    "spaced thousands and a true minus": CLEAN.replace("-1250.5", "−1\u202f250.5"),
    "Swiss thousands": CLEAN.replace("1250", "1’250"),
    "title": "Members; job 12, section B\nPrinted today\n\n" + CLEAN,
    "units row": CLEAN.replace("N\n", "N\n[-],Text,[mm],kN\n").replace("3.5", "3500").replace("0.25", "250"),
    "empty rows and columns": "\n,,,,,\n".join("," + line.replace(",", ",,", 1) for line in CLEAN.splitlines()),
    "case and spaces": CLEAN.replace("id,section,length,N", "ID,SECTION,Length,n").replace(",", " , "),
    "units in cells": CLEAN.replace("3.5", "3500 mm").replace("40", "0.04MN"),
    "ruled": CLEAN.replace("N\n", "N\n---,,[-],-\n"),
    "header on each page": CLEAN.replace("\nb,", "\nid,section,length,N\nb,"),
    "delimiter after each row": CLEAN.replace("5\n", "5,\n").replace("40\n", "40,\n"),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_files_as_people_save_them(read, content):
    table = read(content)
    assert (table.texts("id"), table.texts("section"), table.faults) == (["Příčel", "b"], ["IPE 200", "IPE 220"], {})
    assert table.numbers("length") == approx([3.5, 0.25])
    assert table.numbers("N") == approx([-1250.5e3, 40e3])
    assert table.others == []


@pytest.mark.parametrize("headings", ["length [ft],N (kips)", "Length_ft,N_kip", "length in feet,N / kip"])
def test_a_heading_carries_its_unit_and_a_cell_overrides_it(read, headings):
    table = read(f"section,{headings}\na,10,2\nb,1 m,3 kN")
    assert table.numbers("length") == approx([10 * FOOT, 1])
    assert table.numbers("N") == approx([2 * KIP, 3e3])


@pytest.mark.parametrize(
    ("delimiter", "other", "cell", "kilonewtons"),
    [
        (",", "3.5", "1,250", 1250),
        (",", "3", "1.250", 1.25),
        (",", "3,5", "1,250", 1.25),
        (";", "3", "1,250", 1.25),
        (";", "3.5", "1.250", 1.25),
        (";", "1.000,5", "1.250", 1250),
        (",", "3", "1,250,000", 1_250_000),
        (",", "3", "1,250", None),
        (";", "3", "1.250", None),
        (";", "3,5", "1.250", None),
        (";", "3.5", "1,250", None),
        ("\t", "3", "1.250", None),
        ("|", "3", "1.250", None),
        ("\t", "3.5", "1.250", 1.25),
        ("\t", "3.000", "1.250", 1.25),
    ],
)
def test_the_other_numbers_tell_thousands_from_decimals(read, delimiter, other, cell, kilonewtons):
    table = read(f'section;length;N\na;"{other}";"{cell}"'.replace(";", delimiter))
    if kilonewtons is None:
        assert re.match(r"Cell C2 \(N\).*thousands or decimals: write 1250 or 1.2500", table.faults[0])
    else:
        assert table.numbers("N") == approx([kilonewtons * 1e3])


@pytest.mark.parametrize(
    "cell", ["nan", "inf", "1e999", "#REF!", "5 m", "1 2", "1.2.3", "12%", "(-5)", "-5-", "1_0", "."]
)
def test_a_bad_cell_is_a_fault_of_its_row_alone(read, cell):
    table = read(f"Title\n\nsection,N\na,{cell}\nb,7")
    assert list(table.faults) == [0]
    assert table.faults[0].startswith("Cell B4 (N): Expected a force")
    assert table.numbers("N") == approx([np.nan, 7e3], nan_ok=True)
    with pytest.raises(InputError, match=r"table\.csv: Cell B4"):
        table.require_faultless()


@pytest.mark.parametrize("row", ["a,3,5,-20", "a,3,5,"])
def test_a_decimal_comma_among_commas_does_not_shift_the_cells(read, row):
    assert list(read(f"section,length,N\n{row}\nb,4,5").faults) == [0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "Found no header"),
        ("1,2\n3,4", "Found no header"),
        ("id,section\n", "no rows"),
        ("id,length\na,1", "no column 'section'"),
        ("section,lenght\na,1", "did you mean 'length'"),
        ("section,lengt_ft\na,1", "did you mean 'length'"),
        ("section,N,n [kN]\na,1,2", "Columns B .* and C .* both give N"),
        ("section,N [m]\na,1", "'m' is not a unit of a force"),
        ("section,length,N\n,ft,furlongs\na,1,1", "'furlongs' is not a unit of a force"),
        ("section,length [m]\n,ft\na,1", "give one unit"),
        ("section,length,N\n,rods,k\na,1,1", "'rods' is not a unit of a length"),
        ("section,length,N\na,1,1\n,ft,kip\nb,1,1", "Row 3 starts a second table"),
        ("section,length,N\na,1,1\n\nsection,N,length,id\nb,1,1,c", "Row 4 starts a second table"),
        ('section,N\n"a,1\nb,2', "Row 2 opens a quotation mark"),
        ('section,N,remark\na,1,"\nb,900,"\nc,1,', "Row 2 opens a quotation mark"),
        (b"\xd0\xcf\x11\xe0 old", "old .xls workbook"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"\x89PNG\x00\x01\x02", "save the table as xlsx"),
        ("section" + ",x" * 500 + "\na", "limit of 500 columns"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_the_limit_on_rows(read, monkeypatch):
    monkeypatch.setattr(grid, "MOST_ROWS", 2)
    with pytest.raises(InputError, match="limit of 2 rows"):
        read("section\na\nb\nc")


def test_other_columns_are_repeated_untouched(read):
    table = read('section;# lenght;remark;N\na;1,50;" two\nlines ";2,5')
    assert table.repeated() == [("section", ["a"]), ("# lenght", ["1,50"]), ("remark", [" two\nlines "]), ("N", [2.5])]


def test_the_table_is_found_on_a_later_sheet(tmp_path):
    rows = [["Members"], [], [None, *HEADER], [None, 7, "IPE 200", "3,5", -12.5]]
    table = read_table(write_workbook(tmp_path / "t.xlsx", Cover=[["Job", 12]], Forces=rows), COLUMNS)
    assert (table.texts("id"), table.numbers("length")[0], table.numbers("N")[0]) == (["7"], 3.5, -12.5e3)


def test_text_in_a_workbook_does_not_settle_its_decimal_mark(tmp_path):
    table = read_table(write_workbook(tmp_path / "t.xlsx", Sheet=[HEADER, ["a", "x", 3, "-1.250"]]), COLUMNS)
    assert "thousands or decimals" in table.faults[0]


def test_a_length_does_not_settle_forces_that_look_grouped(read):
    assert len(read("section\tlength\tN\na\t3.000\t-1.250\nb\t3.000\t-310").faults) == 2


def test_a_second_table_is_not_passed_over(tmp_path):
    path = write_workbook(tmp_path / "t.xlsx", Roof=[HEADER, ["a", "x", 1, 1]], Wall=[HEADER[1:], ["y", 1, 1]])
    with pytest.raises(InputError, match="'Roof' and 'Wall' both hold"):
        read_table(path, COLUMNS)
    assert read_table(path, COLUMNS, sheet="wall").texts("section") == ["y"]


def test_dates_and_truth_values_are_not_numbers(tmp_path):
    rows = [HEADER, ["a", "x", datetime.datetime(2025, 5, 3), 1], ["b", "x", 2, True], ["c", "x", 2, 1]]
    faults = read_table(write_workbook(tmp_path / "t.xlsx", Sheet=rows), COLUMNS).faults
    assert list(faults) == [0, 1]
    assert faults[0].startswith("Cell C2 (length): The spreadsheet has turned this into a date")


@pytest.mark.parametrize(("saved", "force"), [(b"<v>6</v>", 6e3), (b"<v/>", None), (b"<v>0</v>", None)])
def test_a_formula_needs_its_value(tmp_path, saved, force):
    """The 0 is what a program that cannot calculate saves, in a workbook marked to be calculated on opening."""
    path = write_workbook(tmp_path / "t.xlsx", Sheet=[HEADER, ["a", "x", 3, "=2*C2"]])
    rezipped(path, rb"</f><v ?(/>|></v>)", b"</f>" + saved)
    table = read_table(path, COLUMNS)
    if force:
        assert (table.numbers("N")[0], table.faults) == (force, {})
    else:
        assert table.faults[0].startswith("Cell D2 (N): The formula was saved without its value")


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    path = write_workbook(tmp_path / "t.xlsx", Sheet=[HEADER, ["a", "x", 1, -9], ["b", "y", 2], ["c", "z", 3]])
    book = openpyxl.load_workbook(path)
    book.active.merge_cells("D2:D3")
    book.save(path)
    assert read_table(path, COLUMNS).numbers("N") == approx([-9e3, -9e3, np.nan], nan_ok=True)


PIECES = [*HEADER, *",;\t\n\"'.-−e[]() 019=#", "sep=", "kN", "ft", "1,250", "\r", "\ufeff", "°", "²"]


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(["", "section,length,N\n", "section;N"]), st.lists(st.sampled_from(PIECES), max_size=30))
def test_any_text_is_read_or_refused(tmp_path_factory, start, pieces):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes((start + "".join(pieces)).encode())
    with contextlib.suppress(InputError):
        table = read_table(path, COLUMNS)
        assert all(len(cells) == len(table) for _, cells in table.repeated())
        assert not np.isinf(table.numbers("N")).any()


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("(40)", -40),
        ("(1 250,5) kN", -1250.5),
        ("( 40 kN )", -40),
        ("40-", -40),
        ("－４０．５", -40.5),
        ("1200,-", 1200),
    ],
)
def test_signs_and_digits_as_spreadsheets_show_them(read, cell, value):
    assert read(f"section;N\na;{cell}\nb;7").numbers("N").tolist() == [value * 1e3, 7e3]


def test_brackets_beside_minus_signs_are_ambiguous(read):
    table = read("section,N\na,(40)\nb,-7")
    assert list(table.faults) == [0]
    assert table.faults[0].startswith("Cell B2 (N): '(40)' may be negative")


def test_a_total_row_is_left_out_but_not_a_member_of_that_name(read):
    table = read("```csv\nid,section,N\nTotal,IPE 200,5\nb,,7\nTotal:,,12\n,Celkem,12\n```\n")
    assert table.texts("id") == ["Total", "b"]
    assert list(table.row_numbers) == [3, 4]


@pytest.mark.parametrize(("typed", "meant"), [("gpa", "gap"), ("gp", "gap"), ("yf", "fy"), ("thicknes", "wall")])
def test_a_slip_in_a_short_heading_or_an_alias_is_not_passed_over(tmp_path, typed, meant):
    (tmp_path / "table.csv").write_text(f"section,{typed}\na,5")
    columns = (*COLUMNS, Column("gap"), Column("fy"), Column("wall", aliases=("thickness",)))
    with pytest.raises(InputError, match=f"did you mean '{meant}'"):
        read_table(tmp_path / "table.csv", columns)
