"""The tables of a culvert, and the geometry that validates them."""
