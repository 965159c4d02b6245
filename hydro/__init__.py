"""Water acting on a body: plane cuts, hydrostatics, floating position, currents, tides, squat."""
