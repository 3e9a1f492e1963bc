"""Whatever is released keeps working: names, parameters, commands, flags, components and ports are only added to."""

from released import surface


def lines(facts):
    return "".join(f"\n  {fact}" for fact in sorted(facts))


def test_nothing_is_removed_renamed_or_moved():
    gone = surface.listed() - surface.offered()
    assert not gone, f"Users' scripts and definitions rely on these, so put them back:{lines(gone)}"


def test_every_addition_is_optional_and_listed():
    old, new = surface.listed(), surface.promised()
    required = surface.newly_required(old, new)
    assert not required, f"Earlier calls do not give these, so give each a default:{lines(required)}"
    added = new - old
    assert not added, f"If these are to be kept for good, run `{surface.COMMAND}`:{lines(added)}"


def test_every_attribute_in_the_manual_exists():
    offered = surface.offered()
    assert {("Design", "passed"), ("Optimum", "front"), ("Model", "node_at")} <= surface.documented()
    missing = {f"python kingpost.{kind}.{name}" for kind, name in surface.documented()} - offered
    assert not missing, f"The manual gives these, but they do not exist:{lines(missing)}"


def test_a_new_parameter_must_have_a_default_unless_its_function_is_new():
    old = {"python f", "python f: a"}
    new = {*old, "python f: b", "python f: c", "python f: c is optional", "python g", "python g: a"}
    assert surface.newly_required(old, new) == {"python f: b"}
