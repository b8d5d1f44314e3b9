"""libRoadRunner's CVODE on the SBML file that it is sent. Usage: roadrunner_peer.py STATES UNTIL POINTS RTOL ATOL

Prints as JSON the best time of a run in milliseconds, and the last state. Loading and compiling the file are not timed.
"""

import json
import math
import sys
import time

import roadrunner

states, until, points = sys.argv[1].split(","), float(sys.argv[2]), int(sys.argv[3])
runner = roadrunner.RoadRunner(sys.stdin.read())
runner.integrator.relative_tolerance = float(sys.argv[4])
runner.integrator.absolute_tolerance = float(sys.argv[5])
runner.integrator.maximum_num_steps = 1_000_000
runner.timeCourseSelections = states

best, deadline = math.inf, time.perf_counter() + 1
while time.perf_counter() < deadline:
    runner.resetAll()
    start = time.perf_counter()
    table = runner.simulate(0, until, points)
    best = min(best, time.perf_counter() - start)
print(json.dumps({"ms": 1e3 * best, "last": table[-1].tolist()}))
