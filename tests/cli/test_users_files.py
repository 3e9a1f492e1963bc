"""No command changes a file that it reads, or loses one that is the user's."""

import os
from pathlib import Path
from unittest.mock import Mock

import ezdxf
import pytest

import kingpost as kp
from kingpost.formats import starter
from kingpost.formats.own_folder import MANIFEST, replace_files
from kingpost.formats.spared import sparing

JOB = (
    starter("model")
    .replace('catalogue = "SHS"', 'section = "SHS 80x80x3.6"')
    .replace('catalogue = "CHS"', 'section = "CHS 60.3x2.9"')
)
TRUSS = '[truss]\nspan = 12\nend_depth = 1\npanels = 2\nweb = "warren"\n'  # which has no group of diagonals
DRAWN = '[drawing]\nfile = "{}"\nunits = "m"\n[[supports]]\nnode = [0, 0]\nheld = "pinned"\n'
SIZES, RATES = "section\nCHS 60.3x2.9\n", '{"steel": 1500}'
MEMBERS = "code,section,grade,length,N\nEN1993:2005,CHS 60.3x2.9,S355,2,-10\n"


def save(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def draw(name):
    drawing = ezdxf.new()
    drawing.modelspace().add_lwpolyline([(0, 0), (4, 0), (2, 2)], close=True)
    Path(name).parent.mkdir(exist_ok=True)
    drawing.saveas(name)


def contents():
    return {path.as_posix(): path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def backups():
    return {name: content for name, content in contents().items() if name.endswith(".bak")}


@pytest.fixture
def refused(run, monkeypatch):
    for work in ("size", "check", "analyse"):
        monkeypatch.setattr(kp, work, Mock(side_effect=AssertionError("the work has started")))

    def refused(line):
        before = contents()
        status, printed = run(*line.split())
        return status == 2 and "would replace the input" in printed and contents() == before

    return refused


@pytest.mark.parametrize(
    ("command", "name", "text", "keys"),
    [
        ("design", "parts.csv", SIZES, '[groups."top chord"]\ncatalogue = "{}"'),
        ("design", "cuts.csv", SIZES, '[design]\nstock = "{}"'),
        ("check", "result.json", RATES, '[rates]\nfile = "{}"'),
        ("analyse", "result.json", RATES, '[rates]\nfile = "{}"'),
        ("compare", "comparison.json", RATES, '[rates]\nfile = "{}"'),
        ("optimise --against cost", "pareto.csv", SIZES, '[design]\nstock = "{}"'),
        ("optimise", "parts.csv", SIZES, '[optimise]\npanels = [2, 6]\n[groups.diagonals]\ncatalogue = "{}"'),
    ],
)
def test_a_file_that_the_project_names_is_not_written_over(refused, command, name, text, keys):
    save(name, text)
    save("job.toml", TRUSS + keys.format(name))
    assert refused(f"{command} job.toml --out .")


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_nor_is_it_under_another_name(refused, link):
    draw("lines.dxf")
    try:
        link("lines.dxf", "model.3dm")
    except OSError:
        pytest.skip("links cannot be made here")
    save("job.toml", DRAWN.format("lines.dxf"))
    assert refused("design job.toml --out .") and refused("design job.toml --out new/..")


def test_a_drawing_may_lie_among_the_sheets_but_not_in_place_of_one(refused):
    for name in ("ga.dxf", "S101.dxf"):
        draw(f"drawings/{name}")
    save("job.toml", DRAWN.format("drawings/ga.dxf"))
    assert refused("design job.toml --out .")
    save("job.toml", DRAWN.format("drawings/S101.dxf"))
    with pytest.raises(AssertionError, match="the work has started"):
        refused("design job.toml --out .")


def test_an_input_is_not_swept_away_as_out_of_date(refused):
    replace_files(Path("result_shell"), {"joints.csv": b"type\nT\n"})
    assert refused("joints result_shell/joints.csv --out result.csv")


def test_a_table_and_a_study_are_spared(refused):
    save("members.csv", MEMBERS)
    save("study.html", "chords = 'CHS 168.3x8'")
    assert refused("members members.csv --out new/../members.csv") and refused("study study.html --out .")


def test_a_name_that_was_not_foreseen_is_refused_when_it_is_written(tmp_path):
    source = tmp_path / "a"
    source.write_bytes(b"mine")
    with pytest.raises(kp.InputError, match="would replace the input a"), sparing([source]):
        replace_files(tmp_path, {"a": b"ours"})
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"mine"]


def test_an_input_is_not_called_a_leftover(run):
    save("sized.toml", JOB)
    status, printed = run("analyse", "sized.toml", "--out", ".")
    assert status == 0 and "Left from" not in printed


def test_a_new_project_replaces_nothing(run):
    save("job.toml", "mine")
    assert run("new", "model", "new/../job.toml")[0] == 2 and contents() == {"job.toml": b"mine"}


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("design job.toml --only sized,parts --out .", "parts.csv"),
        ("design job.toml --only sized --out new/..", "sized.toml"),
        ("analyse job.toml --out .", "result.json"),
        ("members members.csv --out checked.csv", "checked.csv"),
        ("channel C20015 --span 4 --load 1 --lip 15 --out sizes.csv", "sizes.csv"),
    ],
)
def test_a_file_in_the_way_is_kept_and_so_is_an_edit(run, line, name):
    save("job.toml", JOB)
    save("members.csv", MEMBERS)
    for text, copy in (("mine", f"{name}.bak"), ("edited", f"{name}.2.bak")):
        save(name, text)
        assert f"so that one is now {copy}\n" in run(*line.split())[1]
    assert backups() == {f"{name}.bak": b"mine", f"{name}.2.bak": b"edited"}


def test_commands_share_a_folder_with_no_copies_and_no_losses(run):
    save("members.csv", MEMBERS)
    for wall in ("3.6", "4", "5"):
        save("job.toml", JOB.replace("80x80x3.6", f"80x80x{wall}"))
        for line in ("design job.toml --only result,sized", "analyse job.toml", "members members.csv --out out/m.csv"):
            assert run(*line.split())[0] == 0
        replace_files(Path("out"), {f"{wall}.yak": b""})  # as `plugin build` does
    assert {path.name for path in Path("out").iterdir()} == {"result.json", "sized.toml", "m.csv", "5.yak", MANIFEST}


def test_without_a_list_only_what_would_change_is_copied(run):
    save("job.toml", JOB)
    run("design", "job.toml", "--only", "result,sized")
    Path("out", MANIFEST).unlink()
    save("out/sized.toml", "edited")
    run("design", "job.toml", "--only", "result,sized")
    assert backups() == {"out/sized.toml.bak": b"edited"}
