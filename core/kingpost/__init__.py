"""Steel trusses and braced frames from a few parameters to sized members whose joints also pass.

The names here and in `kingpost.units` are the public interface. Everything is in m, N, Pa, kg and rad.
"""

from kingpost._version import __version__
from kingpost.codes.registered import BraceOnChord, register_joint_code
from kingpost.design import Analysis, Criteria, Design, analyse, check, size
from kingpost.design.bracing import SchemeComparison
from kingpost.design.channels.beam import BestChannel, optimise_channel
from kingpost.design.comparison import Comparison, compare_codes
from kingpost.design.costs.rates import Rates
from kingpost.design.existing_bay import EquivalentBracing, equivalent_bracing
from kingpost.design.fitness import fitness
from kingpost.design.genetic import GeneticResult, genetic_search
from kingpost.design.optimising import Optimum, optimise
from kingpost.design.ranges import Range
from kingpost.design.shell.checking import check_shell, check_shell_joints
from kingpost.design.shell.results import ShellCheck
from kingpost.design.single.joint_inputs import tubes
from kingpost.design.single.joints import JointChecks, check_joints
from kingpost.design.study import Study, StudyResults, run_study
from kingpost.detailing.detailer import detail
from kingpost.detailing.shop import Shop, TitleBlock
from kingpost.detailing.steelwork import Steelwork
from kingpost.errors import InputError, KingpostError, MechanismError
from kingpost.formats import Project, read_lines, read_project, write_sized
from kingpost.formats.bracing import compare_schemes
from kingpost.formats.bracing_output import write_schemes
from kingpost.formats.comparison import write_comparison
from kingpost.formats.rates_file import read_rates
from kingpost.formats.result import write_result
from kingpost.formats.saf import write_saf
from kingpost.formats.search import optimise_project
from kingpost.formats.shell_output import write_shell
from kingpost.formats.shop_files import write_drawings, write_lists, write_nc1, write_plates
from kingpost.formats.size_list import read_sizes, write_sizes
from kingpost.formats.study_file import read_study
from kingpost.formats.study_output import write_study
from kingpost.forms import bowstring_truss, braced_frame, double_layer_grid, portal_frame, roof_truss, three_chord_truss
from kingpost.forms.graphs import from_graph, to_graph
from kingpost.forms.lines import model_from_lines
from kingpost.jobs import Run
from kingpost.loads import NationalParameters, RoofLoads
from kingpost.model import (
    PINNED,
    RIGID,
    Combination,
    End,
    LineLoad,
    Member,
    Model,
    NodeLoad,
    PointLoad,
    Settlement,
    TemperatureLoad,
)
from kingpost.report import write_report
from kingpost.sections import Material, Section, catalogue, custom_material, generic_section, material, section

__all__ = [
    "PINNED",
    "RIGID",
    "Analysis",
    "BestChannel",
    "BraceOnChord",
    "Combination",
    "Comparison",
    "Criteria",
    "Design",
    "End",
    "EquivalentBracing",
    "GeneticResult",
    "InputError",
    "JointChecks",
    "KingpostError",
    "LineLoad",
    "Material",
    "MechanismError",
    "Member",
    "Model",
    "NationalParameters",
    "NodeLoad",
    "Optimum",
    "PointLoad",
    "Project",
    "Range",
    "Rates",
    "RoofLoads",
    "Run",
    "SchemeComparison",
    "Section",
    "Settlement",
    "ShellCheck",
    "Shop",
    "Steelwork",
    "Study",
    "StudyResults",
    "TemperatureLoad",
    "TitleBlock",
    "__version__",
    "analyse",
    "bowstring_truss",
    "braced_frame",
    "catalogue",
    "check",
    "check_joints",
    "check_shell",
    "check_shell_joints",
    "compare_codes",
    "compare_schemes",
    "custom_material",
    "detail",
    "double_layer_grid",
    "equivalent_bracing",
    "fitness",
    "from_graph",
    "generic_section",
    "genetic_search",
    "material",
    "model_from_lines",
    "optimise",
    "optimise_channel",
    "optimise_project",
    "portal_frame",
    "read_lines",
    "read_project",
    "read_rates",
    "read_sizes",
    "read_study",
    "register_joint_code",
    "roof_truss",
    "run_study",
    "section",
    "size",
    "three_chord_truss",
    "to_graph",
    "tubes",
    "write_comparison",
    "write_drawings",
    "write_lists",
    "write_nc1",
    "write_plates",
    "write_report",
    "write_result",
    "write_saf",
    "write_schemes",
    "write_shell",
    "write_sized",
    "write_sizes",
    "write_study",
]
