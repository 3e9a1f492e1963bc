"""A small project in which every name holds text that some format gives a meaning to."""

CZECH = "Příčel žluťoučký"
MARKUP, FORMULA, CODES = "<script>alert(1)</script>", "=SUM(A1)", r"%%d \P \X2\ $\q$ {\H9x;^J"
QUOTED, PATH, BROKEN, STEERING = 'it\'s "so", &amp;', "../../up", "two\r\nlines", "\x1b[2J\x00"
EVERYTHING = " ".join((FORMULA, CZECH, MARKUP, CODES, QUOTED, PATH, BROKEN, STEERING, "end"))


def project():
    """A Warren truss of two panels, whose sections are given."""
    b1, b2, b3, t1, t2 = FORMULA, f"{PATH} {STEERING} {BROKEN}", CZECH, MARKUP, f"{CODES} {QUOTED}"
    chords, braces, case, steel = f"{EVERYTHING} chords", f"{PATH}/{CZECH} {MARKUP}", f"{EVERYTHING} Q", EVERYTHING
    pairs = {chords: [(b1, b2), (b2, b3), (t1, t2)], braces: [(b1, t1), (t1, b2), (b2, t2), (t2, b3)]}
    members = [
        {"nodes": ends, "group": group, "material": steel, "role": "chord" if group == chords else "brace"}
        for group in pairs
        for ends in pairs[group]
    ]
    members[0]["name"] = EVERYTHING
    return {
        "format": 1,
        "name": EVERYTHING,
        "assumptions": [EVERYTHING],
        "materials": {steel: {"E": 210000, "density": 7850, "fy": 355, "fu": 490}},
        "nodes": {b1: [0, 0, 0], b2: [3, 0, 0], b3: [6, 0, 0], t1: [1.5, 0, 1.5], t2: [4.5, 0, 1.5]},
        "members": members,
        "groups": {chords: {"catalogue": ["SHS 100x100x5"]}, braces: {"catalogue": ["CHS 48.3x3.2"]}},
        "supports": {b1: "pinned", b3: ["y", "z"]},
        "loads": [{"case": case, "node": node, "force": [0, 0, -20]} for node in (t1, t2)],
        "combinations": {EVERYTHING: {"G": 1.35, case: 1.5}, f"SLS {EVERYTHING}": {"G": 1, case: 1}},
        "analysis": {"plane": "xz"},
        "shop": {"finish": EVERYTHING},
        "title_block": dict.fromkeys(("owner", "number", "creator", "date", "revision", "status"), EVERYTHING),
    }
