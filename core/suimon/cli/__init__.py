"""The `suimon` command. Private."""
