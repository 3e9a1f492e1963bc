"""The braces that could replace a pair of crossed tubes whose loads are not known."""

from kingpost.design.existing_bay.equivalent import equivalent_bracing
from kingpost.design.existing_bay.results import EquivalentBracing
from kingpost.design.existing_bay.shares import compression_shares
