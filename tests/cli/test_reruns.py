"""A run that fails leaves the earlier files as they were, and one that succeeds loses nothing of the user's."""

import errno
import os
from pathlib import Path
from unittest.mock import Mock

import pytest

import kingpost as kp
from kingpost.files import together, write_atomically
from kingpost.formats import starter
from kingpost.formats.own_folder import MANIFEST, replace_files
from kingpost_ifc import host

DESIGN = ("design", "job.toml", "--only", "result,sized,nc1,plates,saf,ifc")


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def write_job(chord):
    text = starter("model").replace('catalogue = "SHS"', f'section = "{chord}"')
    Path("job.toml").write_text(text.replace('catalogue = "CHS"', 'section = "CHS 60.3x2.9"'), encoding="utf-8")


def failing(function, error, after):
    """It fails once, after so many calls."""
    calls = []

    def fail(*arguments, **options):
        calls.append(arguments)
        if len(calls) == after + 1:
            raise error
        return function(*arguments, **options)

    return fail


def test_a_design_that_fails_at_any_stage_changes_nothing(run, tmp_path):
    write_job("SHS 80x80x3.6")
    assert run(*DESIGN)[0] == 0
    before = contents(tmp_path / "out")
    write_job("SHS 80x80x4")
    for owner, name, error, after, status, words in (
        (kp, "write_plates", kp.InputError("A fault in one writer"), 0, 2, "A fault in one writer"),
        (Path, "write_bytes", OSError(errno.ENOSPC, "No space left on device"), 5, 2, "No space left"),
        (Path, "replace", PermissionError(errno.EACCES, "It is locked"), 9, 2, "It is locked"),
        (Path, "replace", KeyboardInterrupt(), 9, 130, "Interrupted"),
    ):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(owner, name, failing(getattr(owner, name), error, after))
            ended, printed = run(*DESIGN)
        assert (ended, printed.count("\n")) == (status, 1) and words in printed
        assert contents(tmp_path / "out") == before

    edited = min(tmp_path.glob("out/nc1/M*"), key=lambda path: b"SHS" not in path.read_bytes())
    edited.write_text("by hand")
    printed = run("design", "job.toml", "--only", "nc1,plates")[1]
    assert f"Out of date, but kept because edited: {edited.relative_to(tmp_path)}\n" in printed
    assert f"perhaps of another design: {Path('out/result.json')}, {Path('out/sized.toml')}, " in printed


def test_the_host_is_read_once(run, monkeypatch):
    write_job("SHS 80x80x3.6")
    assert run("design", "job.toml", "--only", "ifc", "--out", "host")[0] == 0
    monkeypatch.setattr(host, "read_host_file", failing(host.read_host_file, AssertionError("read again"), 1))
    assert run("design", "job.toml", "--only", "ifc", "--into", "host/model.ifc")[0] == 0


@pytest.mark.parametrize("obstacle", ["read-only", "a folder"])
def test_one_file_that_cannot_be_written_holds_back_the_others(tmp_path, obstacle):
    first, second = tmp_path / "first", tmp_path / "second"
    first.write_text("old")
    second.touch(0o444) if obstacle == "read-only" else second.mkdir()
    with pytest.raises(kp.InputError, match=f"second: it is {obstacle}"), together():
        for path in (first, tmp_path / "new", second):
            write_atomically(path, "new")
    assert (first.read_text(), sorted(tmp_path.iterdir())) == ("old", [first, second])


def test_without_hard_links_a_failure_is_undone_too(tmp_path, monkeypatch):
    replace_files(tmp_path, {"a": b"1", "b": b"1"})
    before = contents(tmp_path)
    monkeypatch.setattr(os, "link", Mock(side_effect=OSError("not supported")))
    monkeypatch.setattr(Path, "replace", failing(Path.replace, PermissionError("locked"), 2))
    with pytest.raises(kp.InputError, match="locked"):
        replace_files(tmp_path, {"a": b"2", "c": b"2"})
    assert contents(tmp_path) == before


def test_a_file_in_the_way_is_kept_under_another_name(tmp_path, caplog):
    (tmp_path / "a.dxf").write_bytes(b"the user's own")
    replace_files(tmp_path, {"a.dxf": b"1"})
    (tmp_path / "a.dxf").write_bytes(b"marked up")
    for content in (b"2", b"3"):
        replace_files(tmp_path, {"a.dxf": content})
    found = {path.name: content for path, content in contents(tmp_path).items() if path.name != MANIFEST}
    assert found == {"a.dxf": b"3", "a.dxf.bak": b"the user's own", "a.dxf.2.bak": b"marked up"}
    assert [message.split()[-1] for message in caplog.messages] == ["a.dxf.bak", "a.dxf.2.bak"]


def test_the_drafts_of_a_killed_run_are_cleared_away(tmp_path):
    abandoned, running = (tmp_path / f".kingpost-{second}-{'0' * 32}.part" for second in (1, 10**11))
    for path in (abandoned, running, tmp_path / "mine.part"):
        path.touch()
    replace_files(tmp_path, {"a": b""})
    assert {path.name for path in tmp_path.iterdir()} == {"a", MANIFEST, running.name, "mine.part"}
