"""Monte Carlo analysis of a dam whose material varies from element to element."""
