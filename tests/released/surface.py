"""What users may rely on, a fact to a line. Run this file to add the new facts to surface.txt; it removes none."""

import dataclasses
import inspect
import re
from importlib import import_module
from itertools import product
from pathlib import Path

from kingpost_cli.deliverables import DELIVERABLES
from kingpost_cli.main import COMMANDS, load_command
from kingpost_gh.components import COMPONENTS
from kingpost_gh.declaring import ITEM, LIST, REQUIRED, TREE
from kingpost_gh.files.archive import stable_guid

LIST_FILE = Path(__file__).with_name("surface.txt")
MANUAL = Path(__file__).parents[2] / "docs" / "python.md"
COMMAND = "python tests/released/surface.py"
OPTIONAL = " is optional"

MODULES = ("kingpost", "kingpost.errors", "kingpost.units", "kingpost_gh", "kingpost_ifc", "kingpost_rhino")
# The constructors of the other classes are internal.
BUILT_BY_USERS = {
    *("Combination", "Criteria", "End", "LineLoad", "Member", "Model", "NationalParameters", "NodeLoad", "PointLoad"),
    *("Range", "Rates", "RoofLoads", "Run", "Settlement", "Shop", "Study", "TemperatureLoad", "TitleBlock"),
}
HOLDS = {ITEM: "item", LIST: "list", TREE: "tree"}


def listed():
    return set(LIST_FILE.read_text(encoding="utf-8").splitlines())


def offered():
    """With every attribute, so that one stays promised even if the manual stops naming it."""
    return {*_python(lambda kind, name: not name.startswith("_")), *_others()}


def promised():
    """Of a class's attributes, only its arguments and those that the manual gives for that class."""
    named = documented()
    return {*_python(lambda kind, name: name in _arguments(kind) or (kind.__name__, name) in named), *_others()}


def documented():
    """(class, attribute): down the first column of a table that a class heads, or along a row of "Attributes"."""
    found = set()
    for table in re.findall(r"(?:^\|.*\n)+", MANUAL.read_text(encoding="utf-8"), re.M):
        head, _, *rows = (line.split("|")[1:3] for line in table.splitlines())
        for first, second in rows:
            kinds, names = (first, second) if head[1].strip() == "Attributes" else (head[0], first)
            found.update(product(_names_in(kinds), _names_in(names)))
    return found


def _names_in(cell):
    return re.findall(r"`([a-zA-Z]\w*)[`(\[]", cell)


def _arguments(kind):
    return inspect.signature(kind).parameters if kind.__name__ in BUILT_BY_USERS else ()


def _attributes(kind):
    own = {each for base in kind.__mro__ if base.__module__.startswith("kingpost") for each in vars(base)}
    if dataclasses.is_dataclass(kind):
        return own | {field.name for field in dataclasses.fields(kind)}
    return own | set(re.findall(r"\bself\.(\w+)", inspect.getsource(kind)))


def _python(is_public):
    for module in map(import_module, MODULES):
        for name in module.__all__:
            subject, thing = f"python {module.__name__}.{name}", getattr(module, name)
            yield subject
            if inspect.isfunction(inspect.unwrap(thing)) or name in BUILT_BY_USERS:
                yield from _parameters(subject, thing)
            if inspect.isclass(thing) and not issubclass(thing, Exception):
                for attribute in (each for each in _attributes(thing) if is_public(thing, each)):
                    yield f"{subject}.{attribute}"
                    if inspect.isfunction(method := getattr(thing, attribute, None)):
                        yield from _parameters(f"{subject}.{attribute}", method)


def _parameters(subject, function):
    parameters = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    for place, each in enumerate(parameters, 1):
        many = each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
        yield from _takes(subject, each.name, many or each.default is not each.empty)
        if each.kind < each.VAR_POSITIONAL:
            yield f"{subject}: {each.name} is argument {place}"


def _takes(subject, name, optional):
    yield f"{subject}: {name}"
    if optional:
        yield f"{subject}: {name}{OPTIONAL}"


def _others():
    for name in COMMANDS:
        yield from _command(f"command {name}", load_command(name))
    for name, deliverable in DELIVERABLES.items():
        yield from (f"deliverable {name} writes {file}" for file in deliverable.files)
    for key, component in COMPONENTS.items():
        subject = f"component {key}"
        yield from (subject, f"{subject} has the GUID {stable_guid('user object', key)}")
        for port in component.inputs:
            yield from _takes(subject, port.name, port.default is not REQUIRED)
            yield f"{subject}: {port.name} is read as {HOLDS[port.access]}"
        yield from (f"{subject} gives {port.name} as {HOLDS[port.holds]}" for port in component.outputs)


def _command(subject, command):
    yield subject
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for each in command.params:
        for name in [f"argument{arguments.index(each) + 1}"] if each in arguments else each.opts:
            yield from _takes(subject, name, not each.required)
    for name, inner in getattr(command, "commands", {}).items():
        yield from _command(f"{subject} {name}", inner)


def newly_required(old, new):
    """What something that is listed now needs, and so would refuse an earlier call without."""
    takes = (re.fullmatch(r"(.+): \S+", line) for line in new - old)
    return {each[0] for each in takes if each and each[1] in old and each[0] + OPTIONAL not in new}


if __name__ == "__main__":
    old, new = listed(), promised()
    added = new - old - newly_required(old, new)
    LIST_FILE.write_bytes("".join(f"{line}\n" for line in sorted(old | added)).encode())
    print(f"Added {len(added)} lines to {LIST_FILE}")
