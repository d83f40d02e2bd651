"""The plane-strain model of the levee and the ground under it."""
