"""Readers of strong-motion files. Private."""
