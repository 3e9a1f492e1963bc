"""Tables of joints or members, one check to a row."""

from kingpost.formats.tables.checks.joints import JOINTS
from kingpost.formats.tables.checks.members import MEMBERS
from kingpost.formats.tables.checks.results import ERROR, FAILED, NO_RESULT, NOT_COVERED, Results
from kingpost.formats.tables.checks.running import Kind, check_table
from kingpost.formats.tables.checks.shells import shell_folder
