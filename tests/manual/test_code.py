"""The code of the README and the manual. docs/architecture.md lists the marks that a block can carry."""

import ast
import inspect
import os
import re
import shlex
import shutil
from importlib import import_module

import pytest
from typer.testing import CliRunner

import kingpost as kp
from ifc.hosts import new_host, saved
from kingpost.codes import registered
from kingpost.formats.project import project_from_text
from kingpost.formats.structuring import structure
from kingpost.formats.syntax import parse
from kingpost_cli.main import app, load_command
from manual.pages import PAGES, ROOT, blocks, code_spans, name_of

NEEDS = ("", "time", "rhino", "cluster", "shell", "install")
RUN = ("", "time") if os.environ.get("KINGPOST_SLOW_MANUAL") else ("",)
STRUCTURES = {"truss", "bowstring", "three_chord", "grid", "frame", "portal", "drawing", "members"}


def commands(block):
    """Each command's words, and what a console block shows that it prints."""
    if block.language == "console":
        typed = [each.partition("\n") for each in re.split(r"^\$ ", block.text, flags=re.MULTILINE)[1:]]
    else:
        typed = [(each, "", None) for each in re.split(r"\n|&&", block.text) if each.strip()]
    return [(shlex.split(line, comments=True), shown) for line, _, shown in typed]


def command_of(words):
    """Of the words after `kingpost`: the command, and its arguments."""
    command, rest = load_command(words[0]), words[1:]
    return (command.commands[rest[0]], rest[1:]) if hasattr(command, "commands") and rest else (command, rest)


def look_up_commands(block):
    for (program, *words), _ in commands(block):
        if program.endswith("kingpost"):
            command, arguments = command_of(words)
            command.make_context(command.name, arguments)
        assert all((ROOT / word).exists() for word in words if word.startswith(("examples/", "benchmarks/")))


def look_up_calls(block):
    """Each call of one of our functions fits its signature."""
    nodes = list(ast.walk(ast.parse(block.text, block.place)))
    ours = {f"kp.{name}": getattr(kp, name) for name in kp.__all__}
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.module.startswith("kingpost"):
            ours.update({each.name: getattr(import_module(node.module), each.name) for each in node.names})
    for node in nodes:
        if isinstance(node, ast.Call) and ((name := ast.unparse(node.func)) in ours or re.fullmatch(r"kp\.\w+", name)):
            inspect.signature(ours[name]).bind(*node.args, **{each.arg: None for each in node.keywords})


def read_tables(block):
    tables = parse(block.text)
    if STRUCTURES & set(tables):
        project_from_text(block.text, "manual", ROOT)
    else:
        structure(tables)


LOOK_UP = {"python": look_up_calls, "sh": look_up_commands, "console": look_up_commands, "toml": read_tables}


@pytest.mark.parametrize(
    "block",
    [block for page in PAGES for block in blocks(page) if block.language != "text"],
    ids=lambda block: block.place,
)
def test_a_block_names_only_what_exists(block):
    assert block.needs in NEEDS
    LOOK_UP[block.language](block)


def test_every_flag_in_the_prose_exists():
    spans = [span for page in PAGES for span in code_spans(page) if re.match(r"kingpost [a-z]", span)]
    assert len(spans) > 30
    for span in spans:
        command, _ = command_of(span.split()[1:])
        flags = {flag for parameter in command.params for flag in (*parameter.opts, *parameter.secondary_opts)}
        assert set(re.findall(r"--[\w-]+", span)) <= {"--help", *flags}, span


def is_shown(printed, shown):
    """A line of `...` stands for any lines, and a `...` within one for any words."""
    lines = (
        r"(.*\n)*?" if line.strip() == "..." else ".*".join(map(re.escape, line.split("..."))) + r"\n"
        for line in shown.splitlines()
    )
    return re.fullmatch("".join(lines), printed) is not None


def test_what_is_shown_must_be_what_is_printed():
    assert is_shown("a\nb c\nd\n", "...\nb ...\n...\nd\n")
    assert not is_shown("904 kg\n", "905 kg\n...\n")
    assert not is_shown("passed\na warning\n", "passed\n")


def run_commands(block):
    for (program, *words), shown in commands(block):
        assert program == "kingpost", block.place
        if words[0] in ("design", "optimise") and "--only" not in words:
            words += ["--only", "result,ifc" if "As made" in (shown or "") else "result"]
        done = CliRunner().invoke(app, words, catch_exceptions=False)
        # The sample tables have rows that fail, on purpose.
        assert done.exit_code in ((0, 1) if words[0] in ("joints", "members") else (0,)), done.output
        assert shown is None or is_shown(done.output, shown), f"{block.place} now prints\n{done.output}"


def to_run(page):
    return [
        block for block in blocks(page) if block.needs in RUN and (block.file or block.language not in ("toml", "text"))
    ]


@pytest.mark.thorough
@pytest.mark.parametrize("page", list(filter(to_run, PAGES)), ids=name_of)
def test_a_page_runs_from_top_to_bottom(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(registered, "_registered", {})  # a page registers a joint code
    shutil.copytree(ROOT / "examples", "examples")
    names = {"__name__": "__main__"}
    for block in to_run(page):
        if "building.ifc" in block.text:
            saved(new_host(), "building.ifc")
        if block.file:
            with (tmp_path / block.file).open("a", encoding="utf-8") as file:
                file.write(block.text)
        elif block.language == "python":
            exec(compile(block.text, block.place, "exec"), names)
        else:
            run_commands(block)
