"""The hunt for wrong OKs. Each module but `rules` and `chase` describes one kind of structure."""
