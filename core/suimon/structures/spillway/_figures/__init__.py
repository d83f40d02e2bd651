"""The drawings and graphs of a spillway gate, made from its results alone."""
