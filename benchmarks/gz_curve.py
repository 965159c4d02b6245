"""A 13-point free-trim GZ curve of the DTMB 5415 hull, beside navaltoolbox in the same run.

Both are held against a slow reference that shares no code with either solver. The exit status is 1
unless hullwise is at least as accurate, and faster by the target.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

import numpy as np
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

import hullwise as hw
from geometry import Solid

DISPLACEMENT, COG, HEELS = 8635.0, (71.67, 0.0, 7.555), [float(h) for h in range(0, 61, 5)]
ROUNDS, TARGET = 25, 30


def reference_lever(solid: Solid, heel: float) -> float:
    """Mesh booleans, in nested root finding on sinkage and trim."""

    def buoyancy(pitch: float) -> tuple[float, float, float]:
        turn = Rotation.from_euler("xy", [heel, pitch], degrees=True)
        turned = Solid(turn.apply(solid.vertices - COG), solid.faces)
        level = brentq(
            lambda z: turned.within(z=(-999, z)).volume - DISPLACEMENT / 1.025, -9, 9, xtol=1e-11
        )
        return turned.within(z=(-999, level)).centroid

    return -buoyancy(brentq(lambda pitch: buoyancy(pitch)[0], -2, 2, xtol=1e-11))[1]


def ours(hull: hw.Hull) -> tuple[float, np.ndarray]:
    start = time.perf_counter()
    curve = hw.gz_curve(hull, displacement=DISPLACEMENT, cog=COG, heel=HEELS)
    return time.perf_counter() - start, curve.gz


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer-python", required=True, help="a Python that has navaltoolbox")
    options = parser.parse_args()
    mesh = Path(os.environ.get("HULLWISE_DATA", "")) / "hulls" / "dtmb5415.stl"
    if not mesh.is_file():
        sys.exit("Set HULLWISE_DATA to a folder with hulls/dtmb5415.stl; see docs/validation.md.")

    hull = hw.read_hull(mesh)
    ours(hull)  # compiles, and builds the hull's tree
    command = [options.peer_python, Path(__file__).with_name("peer_navaltoolbox.py"), mesh]
    times: dict[str, list[float]] = {"peer": [], "warm": [], "new hull": []}
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as peer:
        for _ in range(ROUNDS):
            print(json.dumps([DISPLACEMENT, COG, HEELS]), file=peer.stdin, flush=True)
            answer = json.loads(peer.stdout.readline())
            times["peer"].append(answer["seconds"])
            seconds, levers = ours(hull)
            times["warm"].append(seconds)
            times["new hull"].append(ours(hull.replace(solid=hull.solid.replace()))[0])

    exact = np.array([reference_lever(hull.solid, heel) for heel in HEELS])
    our_error, peer_error = np.abs(levers - exact).max(), np.abs(answer["gz"] - exact).max()
    peer_time, warm, fresh = map(median, times.values())
    print(f"{len(hull.solid.faces)} triangles, {len(HEELS)} heels, medians of {ROUNDS} rounds")
    print(f"{'':36}{'ms':>8}{'ratio':>8}{'error, m':>11}")
    for name, seconds, error in (
        (f"navaltoolbox {answer['version']}", peer_time, peer_error),
        ("hullwise", warm, our_error),
        ("hullwise, building the tree first", fresh, our_error),
    ):
        print(f"{name:36}{1e3 * seconds:8.2f}{peer_time / seconds:8.1f}{error:11.1e}")
    return 0 if our_error <= peer_error and peer_time / warm >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
