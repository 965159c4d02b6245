"""How the coaster's attained index changes as her middle bulkhead moves."""

from pathlib import Path

import hullwise as hw

study = hw.load(Path(__file__).with_name("coaster.toml"))
for x in (52.0, 55.0, 58.0, 61.0, 64.0):
    index = study.set("bulkhead.holds", x).subdivision()
    print(f"x = {x} m: A = {index.attained_index:.4f}, R = {index.required_index:.4f}")
