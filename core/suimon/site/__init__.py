"""The `[site]` table of a project: the zone, and the ground as a type or as a borehole log."""

from suimon.site._input import Layer, Site

__all__ = ["Layer", "Site"]
