"""Checks SBML files with libSBML and runs them in libRoadRunner.

Reads a list of {"file", "until", "points"} as JSON, and prints for each its "errors" and the "series" of every id.
"""

import json
import sys
from typing import Any

import libsbml
import roadrunner


def errors_in(file: str) -> list[str]:
    document = libsbml.readSBMLFromString(file)
    document.checkConsistency()
    found = (document.getError(index) for index in range(document.getNumErrors()))
    return [error.getMessage() for error in found if error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR]


def run(file: str, until: float, points: int) -> dict[str, list[float]]:
    runner = roadrunner.RoadRunner(file)
    runner.integrator.relative_tolerance = 1e-10
    runner.integrator.absolute_tolerance = 1e-12
    runner.integrator.maximum_num_steps = 1_000_000
    # It would step over a short pulse.
    runner.integrator.maximum_time_step = until / 20_000
    ids = [*runner.model.getFloatingSpeciesIds(), *runner.model.getBoundarySpeciesIds()]
    ids += runner.model.getGlobalParameterIds()
    table = runner.simulate(0, until, points, ids)
    return {name: table[:, column].tolist() for column, name in enumerate(ids)}


def check(case: dict[str, Any]) -> dict[str, Any]:
    # libRoadRunner has no delays.
    can_run = "symbols/delay" not in case["file"]
    series = run(case["file"], case["until"], case["points"]) if can_run else None
    return {"errors": errors_in(case["file"]), "series": series}


print(json.dumps([check(case) for case in json.load(sys.stdin)]).replace("NaN", "null").replace("Infinity", "1e999"))
