"""Child processes: the pipe to one, and work shared among several. None imports numpy."""
