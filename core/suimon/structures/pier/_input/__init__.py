"""The tables of a pier, and the geometry that validates them."""
