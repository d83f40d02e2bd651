"""A sluice's leaves, piers and culverts as one structure."""
