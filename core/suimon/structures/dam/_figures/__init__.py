"""The drawings and graphs of a dam, made from its results alone."""
