"""Nonlinear time histories of a dam whose materials soften in tension."""
