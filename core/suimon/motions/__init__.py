"""Ground motions. The public types are exported by `suimon`."""
