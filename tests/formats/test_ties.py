"""The bottom chord's `restraint_spacing` takes the place of the form's ties."""

import pytest

import kingpost as kp

FORMS = ["[truss]\nspan = 18\nend_depth = 1.4\npanels = 8", "[bowstring]\nspan = 18\nrise = 2.5\npanels = 8"]


@pytest.mark.parametrize("form", FORMS, ids=["truss", "bowstring"])
@pytest.mark.parametrize(
    ("ties", "restraints", "said", "conflict"),
    [
        ("tie_spacing = 9", "2.25", "every 2.25 m", True),
        ("tie_spacing = 9", '"nodes"', "at every node", True),
        ("tie_spacing = 2.25", "2.25", "every 2.25 m", False),
        ("", "2.25", "every 2.25 m", False),
    ],
)
def test_the_assumptions_give_only_the_restraints_that_are_used(tmp_path, form, ties, restraints, said, conflict):
    path = tmp_path / "ties.toml"
    path.write_text(f'{form}\n{ties}\n[groups."bottom chord"]\nrestraint_spacing = {restraints}\n')
    project = kp.read_project(path)
    for model in (project.model, project.variant(panels=6)):
        (note,) = (text for text in model.assumptions if "bottom chord" in text and "sideways" in text)
        assert said in note
        assert ["tie_spacing is not used" in text for text in model.warnings] == [True] * conflict
