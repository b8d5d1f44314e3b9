"""SciPy's solve_ivp on three of the built-in models, for scale: 500 output times, rtol and atol 1e-6."""

import timeit
from collections.abc import Callable

import numpy as np
import scipy
from scipy.integrate import solve_ivp

Rates = Callable[[float, np.ndarray], list[float]]


def sir(_: float, state: np.ndarray) -> list[float]:
    s, i, r = state
    infection = 0.3 * s * i / (s + i + r)
    return [-infection, infection - 0.1 * i, 0.1 * i]


def ross(_: float, state: np.ndarray) -> list[float]:
    x, y = state
    return [0.099 * y * (1 - x) - 0.011 * x, 0.05 * x * (1 - y) - 0.1 * y]


def leishmaniasis(_: float, state: np.ndarray) -> list[float]:
    y, x_1, x_2 = state
    return [
        0.25 / 14 * (x_1 + x_2) * (1 - y) - y / 7,
        0.48 / 14 * (1 - x_1) * y - 0.00329 * x_1,
        0.4 / 14 * (1 - x_2) * y - 0.01644 * x_2,
    ]


def milliseconds(rates: Rates, start: list[float], until: float, method: str) -> float:
    times = np.linspace(0, until, 500)

    def run() -> None:
        solve_ivp(rates, (0, until), start, method, times, rtol=1e-6, atol=1e-6)

    return 1000 * min(timeit.repeat(run, number=5, repeat=9)) / 5


print(f"| Model | SciPy {scipy.__version__} RK45, ms | LSODA, ms |\n| --- | --- | --- |")
for model, initial, span in [(sir, [990.0, 10, 0], 120), (ross, [0.01, 0], 600), (leishmaniasis, [0, 0, 0.5], 10000)]:
    cells = [f"{milliseconds(model, initial, span, method):.2g}" for method in ("RK45", "LSODA")]
    print(f"| {model.__name__} | {' | '.join(cells)} |")
