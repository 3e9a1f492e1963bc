"""A model's welded joints: where they are, how their braces are laid out, and the forces on them."""

from kingpost.joints.batches import FaceBatch, batch_faces
from kingpost.joints.changes import change_findings, splice_limits
from kingpost.joints.faces import JointFace
from kingpost.joints.finding import Joint, find_joints, with_continuous_chords
from kingpost.joints.forces import loaded_face
from kingpost.joints.hinges import with_working_hinges
from kingpost.joints.layout import Layout, lay_out, nominal_face
from kingpost.joints.spacing import spacing_limits, spacing_of
from kingpost.joints.splices import Splices, Unspliced, find_splices, unspliced
