"""What a dam shares with the gates that stand on it."""
