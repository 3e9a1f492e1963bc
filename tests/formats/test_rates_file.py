"""Files of rates."""

import openpyxl
import pytest
from pytest import approx

import kingpost as kp
from formats.projects import TRUSS, read, refusal
from kingpost.formats.tables import write_table

PLAIN = "class,material,labour,erection\ntube,1850.5,900,640\nopen,1150,700,640\n"
PER_KG = {
    "steel": {"tube": 1.8505, "open": 1.15},
    "labour": {"tube": 0.9, "open": 0.7},
    "erection": {"tube": 0.64, "open": 0.64},
}
TOML = """\
steel = { tube = 1850.5, open = 1150 }
labour = { tube = 900, open = "0.7 per kg" }
erection = { tube = 640, open = 640 }
"""


def saved(folder, text, name="rates.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def assert_plain(rates):
    for name, by_class in PER_KG.items():
        assert getattr(rates, name) == approx(by_class)


@pytest.mark.parametrize(
    ("name", "text", "currency"),
    [
        ("a.csv", PLAIN, ""),
        (
            "a.csv",
            "Quote 12\n\nClass;Steel;Labor;Erection;Total\ntube;1 850,50;900;640;3390\nopen;1150;700;640;2490",
            "",
        ),
        ("a.csv", "class,material [€/t],labour (€/kg),erection [per t]\ntube,1850.5,0.9,640\nopen,1150,0.7,640", "€"),
        ("a.csv", "class,material,labour,erection,currency\ntube,1850.5,900,640,ZAR\nopen,1150,0.7 per kg,640,", "ZAR"),
        ("a.toml", TOML, ""),
        ("a.toml", f'format = 1\n[rates]\ncurrency = "R"\n{TOML}', "R"),
    ],
)
def test_each_form_gives_the_same_rates(tmp_path, name, text, currency):
    rates = kp.read_rates(saved(tmp_path, text, name))
    assert_plain(rates)
    assert (rates.currency, rates.wastage) == (currency, None)


@pytest.mark.parametrize("title", ["Prices per tonne, bolts per kg", "Prices in EUR per tonne (carbon in kg)"])
def test_a_title_may_give_the_unit_of_something_else(tmp_path, title):
    (tmp_path / "rates.csv").write_text(f"{title}\nclass;material\ntube;2000")
    assert kp.read_rates(tmp_path / "rates.csv").steel == approx({"tube": 2})


def test_a_workbook(tmp_path):
    columns = {"class": ["tube", "open"], "material": [1850.5, 1150], "labour": [900, 700], "erection": [640, 640]}
    write_table(tmp_path / "rates.xlsx", columns)
    assert_plain(kp.read_rates(tmp_path / "rates.xlsx"))


@pytest.mark.parametrize(("number_format", "per_kg"), [('0 "€/kg"', 2), ("#,##0 [$Kč-405]", 0.002), ('"R" 0', 0.002)])
def test_a_number_format_may_give_the_unit(tmp_path, number_format, per_kg):
    book = openpyxl.Workbook()
    for row in (["class", "material"], ["tube", 2]):
        book.active.append(row)
    book.active["B2"].number_format = number_format
    book.save(tmp_path / "rates.xlsx")
    assert kp.read_rates(tmp_path / "rates.xlsx").steel == approx({"tube": per_kg})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("class,material,transport\ntube,1,2", "'transport' holds numbers"),
        ("class,material,labuor\ntube,1,2", "did you mean 'labour'"),
        ("class,material\ntube,1\nTubes,2", r"Cell A3 \(class\): The class Tubes has a row already"),
        ("class,material\ntube,-1", "Cell B2 .* zero or more"),
        ("class,material\n,1", "class is missing"),
        ("class,labour\ntube,1", "none for steel"),
        ("class,notes\ntube,dear", "There are no rates"),
        ("class,material [EUR/t],labour [USD/t]\ntube,1,2", "both 'EUR' and 'USD'"),
        ("class,material [EUR/m]\ntube,1", "not a unit of a price"),
        ("class\tmaterial\ntube\t1.800", "thousands or decimals"),
        ("Prices per kg\nclass,material\ntube,45", "Row 1 mentions 'per kg'.*the true unit"),
        ("Prices per t; bolts per kg\nclass,material,bolts\ntube,45,4", "column 'bolts' has no unit"),
        ("Ceník 2026 Kč/kg\nclass,material\ntube,45", "Row 1 mentions '/kg'"),
        ("class,material,unit\ntube,45,lb", "Cell C2 mentions 'lb'"),
    ],
)
def test_a_bad_table_is_refused_with_its_name(tmp_path, text, message):
    with pytest.raises(kp.InputError, match=rf"rates\.csv: .*{message}"):
        kp.read_rates(saved(tmp_path, text))


def test_the_projects_own_keys_win_and_the_path_survives_sizing(tmp_path):
    saved(tmp_path, PLAIN)
    project = read(tmp_path, TRUSS + '[rates]\nFile = "rates.csv"\nerection = 500\ncurrency = "EUR"')
    rates = project.criteria.rates
    assert (rates.erection, rates.labour) == (0.5, approx(PER_KG["labour"]))
    kp.write_sized(project, {}, tmp_path / "out" / "sized.toml")
    assert 'File = "../rates.csv"' in (tmp_path / "out" / "sized.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("table", "keys", "message"),
    [
        ("class,material,currency\ndefault,1,ZAR", 'currency = "EUR"', "Its rates are in 'ZAR'"),
        ("class,material,labour\ntube,1,\nopen,1,1", "", "rates for labour have none for S355"),
        ("class,material,labour\ndefault,1,1\ntuube,,2", "", "Unknown class 'tuube' in the rates for labour"),
        (PLAIN, 'index = "saunders-1"', "An index is not money"),
    ],
)
def test_rates_that_do_not_fit_the_project(tmp_path, table, keys, message):
    saved(tmp_path, table)
    assert message in refusal(tmp_path, f'{TRUSS}[rates]\nfile = "rates.csv"\n{keys}')
