"""Reading and validating what users write. Private."""
