"""Checks, working and results. The public types are exported by `suimon`."""
