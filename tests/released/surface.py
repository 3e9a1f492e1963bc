"""What users may rely on, a fact to a line. Run this file to add the new facts to surface.txt; it removes none."""

import dataclasses
import inspect
import re
from importlib import import_module
from pathlib import Path

from kingpost_cli.deliverables import DELIVERABLES
from kingpost_cli.main import COMMANDS, load_command
from kingpost_gh.components import COMPONENTS
from kingpost_gh.declaring import ITEM, LIST, REQUIRED, TREE
from kingpost_gh.files.archive import stable_guid

LIST_FILE = Path(__file__).with_name("surface.txt")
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
    return {*_python(lambda name: not name.startswith("_")), *_others()}


def promised():
    """Of a class's attributes, only those that the manual names."""
    manual = (Path(__file__).parents[2] / "docs" / "python.md").read_text(encoding="utf-8")
    named = set(re.findall(r"`\.?([a-zA-Z]\w*)[`(\[]", manual))
    return {*_python(named.__contains__), *_others()}


def _python(is_public):
    for module in map(import_module, MODULES):
        for name in module.__all__:
            subject, thing = f"python {module.__name__}.{name}", getattr(module, name)
            yield subject
            if inspect.isfunction(inspect.unwrap(thing)) or name in BUILT_BY_USERS:
                yield from _parameters(subject, thing)
            if inspect.isclass(thing) and not issubclass(thing, Exception):
                fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
                own = [each for base in thing.__mro__ if base.__module__.startswith("kingpost") for each in vars(base)]
                for attribute in filter(is_public, {*fields, *own}):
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
