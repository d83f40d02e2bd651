"""From the responses of a spillway gate to its cases."""
