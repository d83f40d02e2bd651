"""The cases of the levee and the ground under it."""
