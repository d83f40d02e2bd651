"""道路橋示方書: reinforced concrete members. Private."""
