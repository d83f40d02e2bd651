"""What the first page and the console say beside the verdicts."""
