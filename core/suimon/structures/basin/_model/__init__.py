"""A basin as it is scored: its facts, its walls and the reach of its loss."""
