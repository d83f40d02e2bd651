"""The drawings and graphs of a pier, made from its results alone."""
