"""The plane-strain analysis of the levee and the ground under it. Private."""
