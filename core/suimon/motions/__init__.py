"""Ground motions: the tables of a `[motion.NAME]` as typed objects."""

from suimon.motions._input import Motion, Synthetic, Target

__all__ = ["Motion", "Synthetic", "Target"]
