"""Time navaltoolbox in its own process: one JSON request in, one answer out, line by line."""

import json
import sys
import time
from importlib.metadata import version

from navaltoolbox import Hull, StabilityCalculator, Vessel

calculator = StabilityCalculator(Vessel(Hull(sys.argv[1])), 1025.0)
for line in sys.stdin:
    tonnes, cog, heels = json.loads(line)
    start = time.perf_counter()
    curve = calculator.gz_curve(1000 * tonnes, tuple(cog), heels)
    seconds = time.perf_counter() - start
    answer = {"seconds": seconds, "gz": curve.values(), "version": version("navaltoolbox")}
    print(json.dumps(answer), flush=True)
