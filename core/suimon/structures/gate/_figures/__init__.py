"""The drawings and graphs of a gate leaf, made from its results alone."""
