"""Computes every value in models.json afresh, from oracle.py and classics.py, and fails where the file differs.

The file says which cases there are. To add one, give it a "model", a "set" and a "t", with an empty "endemic" if that
is wanted, and run this with --write. It needs SciPy.
"""

import json
import math
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy.optimize import brentq, minimize_scalar

import classics
import oracle

FILE = Path(__file__).with_name("models.json")
# Of the largest number in the same list. The tests ask no more of Limiar's runs than 1e-5.
TOLERANCE = 1e-6
Record = dict[str, Any]


def values_of(name: str, changes: oracle.Changes) -> SimpleNamespace:
    return oracle.setup(name, changes)[1]


def endemic(name: str, changes: oracle.Changes) -> Record:
    states = oracle.MODELS[name].init
    if name.startswith("feng"):
        root = oracle.feng_roots(name, changes)[0]
        return dict(state=dict(zip(states, oracle.feng_endemic(name, changes))), rightmost_root=[root.real, abs(root.imag)])
    point = oracle.settle(name, changes)
    roots = np.linalg.eigvals(oracle.jacobian(oracle.field_at(name, changes), point)).astype(complex)
    rightmost_first = sorted(roots, key=lambda root: (-root.real, -root.imag))
    return dict(state=dict(zip(states, point)), eigenvalues=[[root.real, root.imag] for root in rightmost_first])


def case(asked: Record) -> Record:
    name, changes, times = asked["model"], asked["set"], asked["t"]
    found = dict(model=name, set=changes, t=times)
    if name not in oracle.MODELS:
        return found | classics.results(name, changes, times)
    model, values, start = oracle.setup(name, changes)
    found["series"] = dict(zip(model.init, oracle.solve(name, changes, times, rtol=1e-10).T.tolist()))
    if model.r0:
        found["r0"] = model.r0(values, start)
    if "endemic" in asked:
        found["endemic"] = endemic(name, changes)
    return found


def burdens(t_1: float, t_2: float, k: float, q: float) -> tuple[Record, Record]:
    """The two burdens at rest on either side of the fold, from the T_1 that holds each burden still."""

    def needed(burden: float) -> float:
        return q * burden + 2 / (t_2 * oracle.mating(burden, k))

    fold = minimize_scalar(needed, bounds=(0.01, 100), method="bounded", options=dict(xatol=1e-10))
    low, high = (brentq(lambda burden: needed(burden) - t_1, fold.x, end) for end in (1e-3, 1e3))
    return dict(unstable_M=low, stable_M=high), dict(fold_T_1=fold.fun, fold_M=fold.x)


def whole_cycle() -> Record:
    p, snails = values_of("anderson-may", {}), oracle.MODELS["anderson-may"].init["X"]
    surviving = math.exp(-p.mu_3 * p.tau)
    t_1 = p.beta_1 * p.lambda_2 * snails / (p.mu_1 * (p.beta_1 * p.N_1 + p.mu_5))
    t_2 = surviving * p.beta_2 * p.lambda_1 * p.N_1 / (p.mu_4 * (p.beta_2 * snails + p.mu_2))
    q = 1 + (1 - surviving) * p.mu_4 / (surviving * p.mu_3)
    return dict(T_1=t_1, T_2=t_2, q=q) | burdens(t_1, t_2, p.k, q)[0]


def critical(name: str, param: str, low: float, high: float) -> float:
    return brentq(lambda value: oracle.MODELS[name].r0(values_of(name, {param: value}), None) - 1, low, high)


def mean_burden(changes: oracle.Changes) -> Record:
    point = oracle.feng_endemic("feng-constant", changes)
    return dict(set=changes, m=point[1] / point[0] if point else 0.0)


def hopf() -> Record:
    def oscillating_root(xi: float) -> complex:
        return next(root for root in oracle.feng_roots("feng-density", dict(xi=xi)) if abs(root.imag) > 1e-6)

    xi = brentq(lambda xi: oscillating_root(xi).real, 1e-4, 3e-4, xtol=1e-16)
    return dict(hopf_xi=xi, hopf_frequency=abs(oscillating_root(xi).imag))


def landmarks(asked: Record) -> Record:
    p = values_of("breakpoint", {})
    at_rest, fold = burdens(p.T_1, p.T_2, p.k, 1)
    return {
        "mating": [point | dict(value=oracle.mating(point["M"], point["k"])) for point in asked["mating"]],
        "breakpoint": at_rest | fold,
        "anderson-may": whole_cycle(),
        "leishmaniasis": dict(threshold_N_f=critical("leishmaniasis", "N_f", 1e3, 1e5)),
        "feng-constant": dict(
            critical_sigma=critical("feng-constant", "sigma", 0, 1),
            mean_burden=[mean_burden(point["set"]) for point in asked["feng-constant"]["mean_burden"]],
        ),
        "feng-density": hopf(),
    }


def differences(found: Any, kept: Any, place: str, scale: float = 0) -> Iterator[str]:
    if isinstance(found, dict) and isinstance(kept, dict) and found.keys() == kept.keys():
        for key in found:
            yield from differences(found[key], kept[key], f"{place}/{key}")
    elif isinstance(found, list) and isinstance(kept, list) and len(found) == len(kept):
        largest = max((abs(item) for item in kept if isinstance(item, (int, float))), default=0)
        for index, pair in enumerate(zip(found, kept)):
            yield from differences(*pair, f"{place}/{index}", largest)
    elif found != kept and not (isinstance(found, float) and abs(found - kept) <= TOLERANCE * max(scale, abs(kept))):
        yield f"{place}: {found} here, {kept} in the file"


def write(reference: Record) -> None:
    """A case to a line, so that a change shows where it is."""
    cases = ",\n".join(json.dumps(case) for case in reference["cases"])
    parts = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in reference.items() if key != "cases"]
    FILE.write_text("{" + ",\n".join([*parts, f'"cases": [\n{cases}\n]']) + "}\n")


def main() -> None:
    kept = json.loads(FILE.read_text())
    defaults = {name: dict(params=model.params, initial=model.init, until=model.until) for name, model in oracle.MODELS.items()}
    found = kept | dict(
        defaults=defaults | classics.defaults(),
        landmarks=landmarks(kept["landmarks"]),
        cases=[case(asked) for asked in kept["cases"]],
    )
    if "--write" in sys.argv:
        write(found)
    else:
        sys.exit("\n".join(differences(found, kept, FILE.name)) or None)


# fsolve warns when it starts on a root that it cannot better.
warnings.filterwarnings("ignore", "The iteration is not making good progress")
main()
