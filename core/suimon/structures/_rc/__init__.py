"""What the reinforced concrete of piers and culverts has in common."""
