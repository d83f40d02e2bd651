"""The site. The public types are exported by `suimon`."""
