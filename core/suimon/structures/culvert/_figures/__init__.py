"""The drawings and graphs of a culvert, made from its results alone."""
