"""Three-DOF motion, the autopilot, path widths, lane rules and tidal windows."""
