"""The steel members of gate leaves and spillway gates."""
