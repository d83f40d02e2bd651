"""The scipy solver: fast linear analyses, and frames pushed from hinge to hinge. Private."""
