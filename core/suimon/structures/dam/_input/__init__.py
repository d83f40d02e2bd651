"""The tables of a dam, and the geometry that validates them."""
