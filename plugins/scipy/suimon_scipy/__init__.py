"""The scipy solver: fast linear analyses, and yielding frames from hinge to hinge. Private."""
