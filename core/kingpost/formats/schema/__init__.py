"""The tables and keys of a project file, in SI once read.

None marks a key that was left out, so that its default stays with the code that uses it.
"""

from kingpost.formats.schema.elements import (
    GroupTable,
    LoadTable,
    MaterialTable,
    MemberTable,
    SectionTable,
    SpringTable,
    SupportTable,
    TraitsTable,
)
from kingpost.formats.schema.portal import PortalTable
from kingpost.formats.schema.project_file import FORMAT, ProjectFile, given
from kingpost.formats.schema.settings import (
    AnalysisTable,
    DesignTable,
    NationalTable,
    RatesTable,
    RoofTable,
    SweepTable,
)
from kingpost.formats.schema.structures import (
    FRAME_CHOICES,
    BowstringTable,
    DrawingTable,
    FrameTable,
    GridTable,
    ThreeChordTable,
    TrussTable,
)
