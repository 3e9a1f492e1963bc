import kingpost as kp
from kingpost.design.costs.rates import Rates
from report.reports import ROOF, Report, hanger, truss

RATES = Rates("<b>€", steel=1.5, cut=4, paint=12)


def test_the_table_of_one_bar_in_both_systems():
    # 2 m of CHS 60.3x4: 11.108 kg or 24.488 lb, and 0.3789 m² or 4.078 ft².
    report = Report(hanger(1e3), criteria=kp.Criteria(rates=RATES))
    assert report.rows("quantities") == [
        ["S355: CHS", "11.1 kg", "1500 per t", "17", "2.78 per kg", "31"],
        ["Flat cuts", "2", "4 each", "8", "–", "–"],
        ["Painted surface", "0.4 m²", "12 per m²", "5", "0.47 per m²", "0"],
        ["Distinct sections", "1", "–", "–", "–", "–"],
        ["Total", "", "29", "", "31"],
    ]
    assert "Cost 29 <b>€" in report.text("summary")
    assert "<b>€" not in report.html
    rows = Report(hanger(1e3), criteria=kp.Criteria(rates=RATES, units="US")).rows("quantities")
    assert rows[0] == ["S355: CHS", "24.5 lb", "0.6804 per lb", "17", "2.78 per lb", "68"]
    assert rows[2] == ["Painted surface", "4.1 ft²", "1.115 per ft²", "5", "0.09626 per ft²", "0"]


def test_with_no_prices_there_is_no_cost():
    report = Report(hanger(1e3))
    assert report.rows("quantities")[0] == ["S355: CHS", "11.1 kg", "2.78 per kg", "31"]
    assert "Cost" not in report.text("summary") + report.text("quantities")


def test_an_unmet_practical_limit_shows_on_the_first_page():
    report = Report(hanger(1e3), criteria=kp.Criteria(min_wall=0.005, max_sections=1))
    assert report.verdict == "NOT PASSED"
    assert report.rows("limits") == [
        ["Walls of 5 mm or more", "too thin: CHS 60.3x4", "failed"],
        ["At most 1 distinct section", "–", "passed"],
    ]
    assert "Practical limit not met (walls of 5 mm or more)" in report.text("summary")


def test_a_recommendation_that_is_not_met_is_listed():
    report = Report(truss(brace="CHS 21.3x3.2", end_depth=1.9, mid_depth=2), ROOF, kp.Criteria("AISC360-22"))
    noted = {member.name for member in report.design.members.values() if member.notes}
    assert noted
    assert {name for _, names in report.rows("notes") for name in names.split(", ")} == noted
    assert "miss a recommendation" in report.text("summary")
