"""Loading conditions, GZ curves, damage cases and the subdivision index."""
