"""The tables of a spillway gate, and the geometry that validates them."""
