"""A pier as it is analysed: its idealisation, its loads and its jobs."""
