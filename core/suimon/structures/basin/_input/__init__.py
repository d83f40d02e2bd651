"""The tables of a basin, and the geometry that validates them."""
