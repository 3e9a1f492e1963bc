"""Write what a workshop needs into a folder. Each function makes all its files' contents before it writes one."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from kingpost.files import Change, change_files
from kingpost.formats.own_folder import keeping_users_files, replace_files

if TYPE_CHECKING:
    from kingpost.detailing.steelwork import Steelwork


def write_drawings(steelwork: Steelwork, folder: str | os.PathLike[str]) -> list[Path]:
    """Write each sheet as PDF and as DXF into `folder/drawings`, and remove those of an earlier run that are stale."""
    from kingpost.drawing.drawings import sheets_of
    from kingpost.formats.sheets import dxf_bytes, pdf_bytes
    from kingpost.formats.sheets.pdf import font_warning

    sheets, contents = sheets_of(steelwork), {}
    for sheet in sheets:
        contents.update({f"{sheet.stem}.pdf": pdf_bytes([sheet]), f"{sheet.stem}.dxf": dxf_bytes(sheet)})
    return replace_files(Path(folder, "drawings"), contents, font_warning(sheets))


def write_nc1(steelwork: Steelwork, folder: str | os.PathLike[str]) -> list[Path]:
    """Write a DSTV NC1 file for each part mark into `folder/nc1`, and remove those of an earlier run that are stale."""
    from kingpost.formats.nc1 import Job, nc1_bytes

    job = Job(steelwork.shop.title.number or steelwork.design.model.name, steelwork.passed)
    contents = {f"{mark}.nc1": nc1_bytes(parts[0], len(parts), job) for mark, parts in steelwork.parts_by_mark.items()}
    return replace_files(Path(folder, "nc1"), contents)


def write_plates(steelwork: Steelwork, folder: str | os.PathLike[str]) -> list[Path]:
    """Write a full-size DXF for each plate mark into `folder/plates`, and remove those that are stale."""
    from kingpost.detailing.parts import Plate
    from kingpost.formats.plate_dxf import plate_dxf_bytes

    passed = steelwork.passed
    contents = {
        f"{mark}.dxf": plate_dxf_bytes(plate, 1 + len(others), passed)
        for mark, (plate, *others) in steelwork.parts_by_mark.items()
        if isinstance(plate, Plate)
    }
    return replace_files(Path(folder, "plates"), contents)


def write_lists(steelwork: Steelwork, folder: str | os.PathLike[str]) -> list[Path]:
    """Write `parts.csv`, `cuts.csv`, `bolts.csv`, `pieces.csv` and `nesting.csv`, and all of them in `lists.xlsx`."""
    from kingpost.formats.shop_lists import lists_of
    from kingpost.formats.tables.delimited import csv_bytes
    from kingpost.formats.tables.grid import unwatched
    from kingpost.formats.tables.workbook_writing import workbook_bytes

    tabs = lists_of(steelwork)
    as_text = (tab for tab in tabs if tab.title != "stock")  # which only sums up the nesting
    contents = {Path(folder, f"{tab.title}.csv"): csv_bytes(tab.headings, tab.columns, unwatched) for tab in as_text}
    contents[Path(folder, "lists.xlsx")] = workbook_bytes(tabs, unwatched)
    with keeping_users_files(folder):
        change_files([Change(path, content) for path, content in contents.items()])
    return list(contents)
