"""From an assessment to its case and its sheet."""
