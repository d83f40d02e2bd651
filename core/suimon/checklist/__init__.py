"""The 63-item check sheet of a sluice."""

from suimon._checklist_input import Checklist, Signature

__all__ = ["Checklist", "Signature"]
