"""The tables of a gate leaf, and the geometry that validates them."""
