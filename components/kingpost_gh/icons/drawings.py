"""What each icon shows, by the key of its component. A panel's icons share a colour."""

from kingpost_gh.icons.painting import (
    ACCENT,
    GREEN,
    INK,
    PAPER,
    RED,
    STEEL,
    TINT,
    YELLOW,
    Drawing,
    Marks,
    arc,
    bar,
    box,
    disc,
    fill,
    line,
    shape,
)


def _down_arrow(x: int, top: int, tip: int) -> Marks:
    return line(f"{x},{top} {x},{tip - 2}") + shape(f"{x - 2},{tip - 3} {x + 2},{tip - 3} {x},{tip}", INK)


def _handles(*points: tuple[int, int]) -> Marks:
    return [mark for x, y in points for mark in box(x - 2, y - 2, x + 2, y + 2, PAPER)]


def _slider(y: int, x: int) -> Marks:
    return line(f"2.5,{y + 0.5} 20.5,{y + 0.5}", INK, 2) + box(x - 2, y - 2, x + 2, y + 3)


_PAGE = shape("4,2 14,2 19,7 19,21 4,21", PAPER) + shape("14,2 14,7 19,7", TINT)

_GEOMETRY = {
    "roof_truss": shape("2,18 11.5,6 21,18")
    + shape("11.5,6 16.25,12 11.5,18 6.75,12", TINT)
    + line("2.5,18.5 20.5,18.5; 11.5,6.5 11.5,18.5", INK, 2),
    "bowstring_truss": shape(arc(11.5, 17, 9.5, 0, 180))
    + shape(arc(11.5, 17, 6.6, 0, 180), TINT)
    + line("9,11 9,17; 14,11 14,17")
    + line("2.5,17.5 20.5,17.5", INK, 2),
    "three_chord_truss": shape("4,10 11,3 21,3 14,10", PAPER)
    + shape("14,10 21,3 17,12 9,19", TINT)
    + line("7.5,7 17,7 13,15.5")
    + shape("4,10 14,10 9,19")
    + disc(4, 10, 2)
    + disc(14, 10, 2)
    + disc(9, 19, 2),
    "space_grid": shape("2,12 6.5,19 11,12; 11,12 15.5,19 18,12; 18,12 15.5,19 21,4")
    + line("6.5,19 15.5,19")
    + shape("2,12 6,4 21,4 18,12", TINT)
    + line("4,8 19.5,8; 11,4 7.3,12; 16,4 12.7,12"),
    "braced_frame": box(5, 2, 18, 19, TINT)
    + fill("5,19 11.5,11 18,19; 5,11 11.5,3 18,11", ACCENT)
    + line("5,19 11.5,11 18,19; 5,11 11.5,3 18,11; 5,11 18,11; 2,21 21,21")
    + line("4.5,20.5 4.5,2.5 18.5,2.5 18.5,20.5", INK, 2),
    "portal_frame": fill("2.5,21 2.5,8 11.5,4.5 20.5,8 20.5,21", TINT)
    + fill("2.5,14 2.5,8 9,5.5; 20.5,14 20.5,8 14,5.5", ACCENT)
    + line("3,14 9,6; 20,14 14,6")
    + line("2.5,20.5 2.5,8 11.5,4.5 20.5,8 20.5,20.5", INK, 2),
    "model_from_curves": bar("4,19 9,4 19,15 4,19", ACCENT, 1.4) + _handles((4, 19), (9, 4), (19, 15)),
}

_SETUP = {
    "section": shape("4,2 19,2 19,6 13,6 13,17 19,17 19,21 4,21 4,17 10,17 10,6 4,6"),
    "catalogue": shape("4,2 19,2 19,21 4,21")
    + box(4, 18, 19, 21, PAPER)
    + line("7,2 7,18")
    + fill("9.5,4.5 16.5,4.5 16.5,6.5 14,6.5 14,13.5 16.5,13.5 16.5,15.5 9.5,15.5 9.5,13.5 12,13.5 12,6.5 9.5,6.5"),
    "material": shape("2,21 6,8 10,8 13,5 17,4 21,6 21,21") + line("2.5,2.5 2.5,20.5 20.5,20.5", INK, 2),
    "member_settings": bar("5,18 18,5", ACCENT, 3)
    + disc(5, 18, 3, PAPER)
    + disc(18, 5, 3, PAPER)
    + line("5,18; 18,5", INK, 2),
    "support": shape("11.5,6 19,17 4,17")
    + disc(11.5, 5.5, 3, PAPER)
    + line("2.5,17.5 20.5,17.5", INK, 2)
    + line("6,18 3,21; 10,18 7,21; 14,18 11,21; 18,18 15,21"),
    "point_load": line("2.5,19.5 20.5,19.5", INK, 2)
    + shape("9,2 14,2 14,9 18,9 11.5,16 5,9 9,9")
    + disc(11.5, 19, 2, PAPER),
    "line_load": fill("2,4 20,4 20,16 2,16", TINT)
    + line("2,4 20,4")
    + _down_arrow(4, 4, 14)
    + _down_arrow(11, 4, 14)
    + _down_arrow(18, 4, 14)
    + box(2, 16, 20, 20),
    "roof_loads": shape("2,21 2,18 11,12 20,18 20,21")
    + _down_arrow(4, 5, 13)
    + _down_arrow(11, 2, 9)
    + _down_arrow(18, 5, 13),
    "combinations": box(2, 2, 21, 21) + line("16.5,7.5 16.5,5.5 6.5,5.5 12,11.5 6.5,17.5 16.5,17.5 16.5,15.5", INK, 2),
    "code": shape("2,4 8,3 11,5 11,20 8,18 2,19; 20,4 14,3 11,5 11,20 14,18 20,19", TINT)
    + line("5,8 8,8; 5,11 8,11; 5,14 8,14")
    + shape("14,3 18,3 18,14 16,12 14,14"),
    "cost_rates": disc(11.5, 11.5, 9.5)
    + line(f"{arc(12.5, 11.5, 5, 55, 305)}", INK, 2)
    + line("5,10 13,10; 5,13 13,13"),
    "shop": shape("2,21 2,12 8,8 8,12 14,8 14,12 17,12 17,2 21,2 21,21")
    + line("5.5,15.5 5.5,17.5; 11.5,15.5 11.5,17.5; 17.5,15.5 17.5,17.5", INK, 2),
    "search_range": line("2.5,4.5 2.5,18.5; 20.5,4.5 20.5,18.5", INK, 2)
    + shape("4,11.5 9,6 9,10 14,10 14,6 19,11.5 14,17 14,13 9,13 9,17"),
    "more_settings": _slider(4, 7) + _slider(11, 16) + _slider(18, 10),
    "assemble": shape(
        f"2,7 7,7 {arc(9, 4.6, 2.6, 220, -40)} 11,7 16,7 "
        f"16,12 {arc(18.4, 14, 2.6, 130, -130)} 16,16 16,21 "
        f"11,21 {arc(9, 18.4, 2.6, -40, 220)} 7,21 2,21"
    ),
}

_WORK = {
    "analyse": box(4, 2, 19, 21)
    + box(6, 4, 17, 9, PAPER)
    + [mark for x in (7.5, 11.5, 15.5) for y in (12.5, 15.5, 18.5) for mark in line(f"{x},{y}", PAPER, 2.2)],
    "check": bar("4.5,13 9,17.5 18.5,5.5", ACCENT, 3.4),
    "size": disc(14, 9, 7) + disc(14, 9, 4, PAPER) + disc(6, 17, 4) + disc(6, 17, 1.6, PAPER),
    "optimise": shape("2,3 4,4 6,10 8,15 11.5,17 15,15 17,10 19,6 21,5 21,21 2,21")
    + _down_arrow(11, 2, 8)
    + disc(11.5, 13.5, 3, YELLOW),
    "compare_bracing": box(2, 4, 10, 19, PAPER)
    + line("2,4 10,19; 10,4 2,19")
    + box(13, 4, 21, 19)
    + shape("13,19 17,4 21,19", TINT),
    "compare_codes": line("11.5,2.5 11.5,20.5; 7.5,20.5 15.5,20.5; 5,5.5 18,5.5", INK, 2)
    + line("2,13 5.5,6 9,13; 14,13 17.5,6 21,13")
    + shape(f"{arc(5.5, 13, 3.5, 180, 360)}; {arc(17.5, 13, 3.5, 180, 360)}"),
    "joint": shape("2,6 5,3 11,15 6,15; 21,6 18,3 12,15 17,15", TINT) + box(2, 14, 21, 20),
    "shell_check": box(2, 12, 21, 21, TINT)
    + box(8, 2, 15, 12, TINT)
    + box(5, 12, 18, 16, YELLOW)
    + box(8, 8, 15, 12, YELLOW)
    + box(8, 12, 15, 16, RED)
    + line("2,16 21,16; 5,12 5,21; 8,12 8,21; 15,12 15,21; 18,12 18,21; 8,5 15,5"),
    "fitness": disc(11.5, 11.5, 9.5) + line("11.5,11.5", PAPER, 12) + disc(11.5, 11.5, 3),
    "optimise_channel": shape("2,2 14,2 14,8 11,8 11,5 5,5 5,18 11,18 11,15 14,15 14,21 2,21")
    + shape("18.5,2 21,7 20,7 20,16 21,16 18.5,21 16,16 17,16 17,7 16,7", YELLOW),
}

_RESULTS = {
    "members": box(2, 3, 21, 7) + box(2, 10, 16, 14) + box(2, 17, 19, 21),
    "joints": line("4.5,17.5 11.5,6 18.5,17.5 4.5,17.5", INK, 2)
    + disc(5, 17.5, 3)
    + disc(18, 17.5, 3)
    + disc(11.5, 5.5, 3),
    "reactions": shape("11.5,2 17,9 6,9", TINT)
    + line("3.5,9.5 19.5,9.5", INK, 2)
    + shape("11.5,11 18,17 14,17 14,21 9,21 9,17 5,17"),
    "utilisation": fill(f"11.5,16 {arc(11.5, 16, 9.5, 120, 180)}", GREEN)
    + fill(f"11.5,16 {arc(11.5, 16, 9.5, 60, 120)}", YELLOW)
    + fill(f"11.5,16 {arc(11.5, 16, 9.5, 0, 60)}", RED)
    + line(f"{arc(11.5, 16, 9.5, 0, 180)} 21,16")
    + line("11.5,16 14,9.5", INK, 2)
    + disc(11.5, 16, 2.5, PAPER),
    "force_diagram": shape("2,3 2,11 11,11")
    + shape("11,11 21,11 21,20", TINT)
    + line("5,6 5,11; 18,11 18,17")
    + line("2.5,11.5 20.5,11.5", INK, 2),
    "deformed_shape": line("2,8 21,8")
    + bar("4,8 6,12 8.5,14.6 11.5,15.5 14.5,14.6 17,12 19,8")
    + disc(4, 8, 2, PAPER)
    + disc(19, 8, 2, PAPER),
    "solids": shape("2,10 11,3 21,3 13,10", TINT)
    + shape("13,10 21,3 21,13 13,21")
    + box(2, 10, 13, 21, PAPER)
    + box(5, 13, 10, 18, INK),
    "quantities": disc(11.5, 5, 3, PAPER)
    + shape("6,8 17,8 21,21 2,21")
    + line("7,11 7,17; 10,13 7,15 10,17; 16,13 13,13 13,16 16,16; 16,13 16,19 13,19", PAPER),
}

_OUT = {
    "ifc": box(2, 5, 21, 18)
    + line(
        "5.5,8.5 5.5,14.5; 9.5,14.5 9.5,8.5 12.5,8.5; 9.5,12.5 11.5,12.5; 18.5,8.5 15.5,8.5 15.5,14.5 18.5,14.5",
        PAPER,
        2,
    ),
    "drawings": box(2, 4, 21, 19, PAPER) + shape("5,13 11,7 17,13", TINT) + line("11,7 11,13") + box(13, 15, 21, 19),
    "nc1": box(2, 17, 21, 21, STEEL)
    + shape("9,7 14,7 14,13 11.5,16 9,13", TINT)
    + line("9,12 14,9")
    + box(6, 2, 17, 7),
    "report": _PAGE + line("7,6 11,6; 7,9 16,9") + box(7, 15, 10, 19) + box(10, 12, 13, 19) + box(13, 14, 16, 19),
    "bake": shape(f"{arc(6, 9, 4, 270, 70)} {arc(11.5, 6.5, 4.5, 160, 20)} {arc(17, 9, 4, 110, -90)} 17,18 6,18", PAPER)
    + box(6, 17, 17, 21)
    + line("10,13 10,17; 13,13 13,17"),
    "save_project": shape("3,3 17,3 20,6 20,20 3,20") + box(7, 3, 15, 9, STEEL) + box(6, 13, 17, 20, PAPER),
    "open_project": shape("2,19 2,4 8,4 10,6 18,6 18,19", TINT) + shape("2,19 6,10 21,10 18,19"),
}

ICONS = {
    key: Drawing(marks, accent, tint)
    for panel, accent, tint in (
        (_GEOMETRY, "#3d8fe8", "#cfe5fc"),
        (_SETUP, "#ffc531", "#fff0bd"),
        (_WORK, "#9a63e0", "#e3d2fa"),
        (_RESULTS, "#17a673", "#bff0da"),
        (_OUT, "#d6457f", "#fbd3e3"),
    )
    for key, marks in panel.items()
}

LOGO = Drawing(
    line("4.5,4.5 18.5,4.5 18.5,18.5 4.5,18.5 4.5,4.5", ACCENT, 8)
    + fill("4.5,4.5 18.5,4.5 18.5,18.5 4.5,18.5", ACCENT)
    + line("2.8,16 11.5,6.5 20.2,16 2.8,16; 7.15,11.25 11.5,16 15.85,11.25", PAPER, 1.2)
    + line("11.5,6.5 11.5,16", TINT, 1.8),
    "#1f5fae",
    YELLOW,
)
