"""One package for each kind of structure."""
