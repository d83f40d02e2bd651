"""The 63-item check sheet of a sluice."""

from suimon.checklist._input import Checklist, Signature

__all__ = ["Checklist", "Signature"]
