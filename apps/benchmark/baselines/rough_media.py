"""scikit-fmm's second order on speeds at the nodes of a unit box.

Each line of the input is a job in JSON, and is answered by an empty line when it is done.
"""

import json
import sys

import numpy as np
import skfmm


def times_from(speed: np.ndarray, source: list[int]) -> np.ndarray:
    level = np.ones(speed.shape)
    level[tuple(source)] = 0
    spacing = [1 / (count - 1) for count in speed.shape]
    return np.asarray(skfmm.travel_time(level, speed, dx=spacing, order=2))


for line in sys.stdin:
    job = json.loads(line)
    model = np.fromfile(job["speed"], offset=job.get("offset", 0)).reshape(job["shape"])
    for shot in job["shots"]:
        times = times_from(model, shot)
    if "out" in job:
        times.tofile(job["out"])
    print(flush=True)
