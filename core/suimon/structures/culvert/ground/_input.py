"""The `[culvert.ground]` table."""

from suimon.inputs._schema import Input


class Ground(Input):
    """The self-weight analysis of the levee and the ground."""
