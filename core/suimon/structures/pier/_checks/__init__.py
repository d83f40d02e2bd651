"""From the responses of a pier to its cases."""
