"""From the responses of a dam to its cases."""
