"""From the responses of a gate leaf to its cases."""
