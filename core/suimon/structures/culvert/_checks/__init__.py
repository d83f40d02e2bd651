"""From the responses of a culvert to its cases."""
