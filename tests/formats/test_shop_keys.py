"""[shop] and [title_block]."""

from dataclasses import fields

import pytest
from pytest import approx

import kingpost as kp
from formats.projects import BAR, ROOF, TRUSS, read, refusal
from kingpost.formats.schema.shop import ShopTable, TitleBlockTable


def test_the_keys_are_those_of_the_classes():
    def keys(table):
        return {each.name for each in fields(table)}

    assert (keys(ShopTable), keys(TitleBlockTable)) == (keys(kp.Shop) - {"title"}, keys(kp.TitleBlock))


def test_values_are_read_in_engineers_units(tmp_path):
    tables = """
    purlin = "IPE 160"
    [Shop]
    transport_length = "40 ft"
    camber = 45
    trusses = 3
    bolt_grade = 10.9
    plate = "s275"
    stock_lengths = [12, "6 m"]
    sheet = "a1"
    [title_block]
    owner = "Žďár & <Sons>"
    number = 2417
    date = 2027-03-15
    revision = ""
    """
    shop = read(tmp_path, TRUSS + ROOF + tables).shop
    assert (shop.transport_length, shop.camber, shop.stock_lengths) == (approx(12.192), 0.045, (6, 12))
    assert (shop.trusses, shop.bolt_grade, shop.plate.name, shop.sheet) == (3, "10.9", "S275", "A1")
    assert shop.title == kp.TitleBlock(owner="Žďár & <Sons>", number="2417", date="2027-03-15")
    assert read(tmp_path, TRUSS).shop == kp.Shop()


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (TRUSS + "[shop]\ncamber = 300", "give 200 mm at most"),
        (TRUSS + "[shop]\ntransport_length = 13600", "is it in m"),
        (TRUSS + "[shop]\ntransport_lenght = 12", "did you mean 'transport_length'"),
        (TRUSS + "camber = 40", "move it to [shop]"),
        (TRUSS + ROOF + "[shop]\ntrusses = 5", "purlin"),
        (TRUSS + "[shop]\ntie = 'L 70'", "tie"),
        (BAR + "[shop]\ncamber = 5", "spans between supports"),
        (TRUSS + "[title_block]\napprover = 'A'", "Unknown key 'approver'"),
    ],
)
def test_what_cannot_be_made_is_refused_on_reading(tmp_path, project, words):
    assert words in refusal(tmp_path, project)
