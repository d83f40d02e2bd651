"""The 63-item check sheet of a sluice."""
