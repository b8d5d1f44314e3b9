"""`sir` and the classics, from equations typed again here on SciPy."""

from collections.abc import Callable
from types import SimpleNamespace as Values

import numpy as np
from scipy.integrate import solve_ivp

Rates = Callable[[float, np.ndarray, Values], list[float]]
CONTACTS = np.array([[14, 5, 0.8], [2, 8, 1.2], [1, 3.75, 3]])
SIZES = np.array([20000, 50000, 16000])


def sir(t: float, y: np.ndarray, p: Values) -> list[float]:
    new = p.beta * y[0] * y[1] / y.sum()
    return [-new, new - p.gamma * y[1], p.gamma * y[1]]


def vaccination(t: float, y: np.ndarray, p: Values) -> list[float]:
    s, e, i, _ = y
    new, births = p.beta * s * i / y.sum(), p.mu * y.sum()
    return [(1 - p.p) * births - new, new - p.sigma * e, p.sigma * e - p.gamma * i, p.p * births + p.gamma * i] - p.mu * y


def measles(t: float, y: np.ndarray, p: Values) -> list[float]:
    new = p.beta * (1 + p.epsilon * np.cos(2 * np.pi * t)) * y[0] * y[1] / y.sum()
    return [p.mu * y.sum() - new, new - p.gamma * y[1], p.gamma * y[1]] - p.mu * y


def dengue(t: float, y: np.ndarray, p: Values) -> list[float]:
    s, i, r, free, carrying = y
    people, mosquitoes = p.b * p.beta_H * s * carrying / (s + i + r), p.b * p.beta_V * free * i / (s + i + r)
    humans = [p.mu_H * (i + r) - people, people - (p.gamma + p.mu_H) * i, p.gamma * i - p.mu_H * r]
    return [*humans, p.A - mosquitoes - p.mu_V * free, mosquitoes - p.mu_V * carrying]


def cholera(t: float, y: np.ndarray, p: Values) -> list[float]:
    s, i, b = y
    new = p.a * s * b / (p.K + b)
    return [p.n * (p.H - s) - new, new - p.r * i, p.xi * i - p.m * b]


def ages(t: float, y: np.ndarray, p: Values) -> list[float]:
    s, i, _ = y.reshape(3, 3)
    new = p.q * s * (CONTACTS @ (i / SIZES))
    return [*-new, *(new - p.gamma * i), *(p.gamma * i)]


def lockdown(t: float, y: np.ndarray, p: Values) -> list[float]:
    return [*sir(t, y[:3], Values(beta=p.beta * (1 - p.c * y[3]), gamma=p.gamma)), 0]


def backward(t: float, y: np.ndarray, p: Values) -> list[float]:
    s, i, v = y
    force, vaccinated = p.beta * i / y.sum(), p.phi * s - p.theta * v
    return [p.gamma * i - force * s - vaccinated, force * (s + p.sigma * v) - p.gamma * i, vaccinated - p.sigma * force * v]


def by_age(name: str, values: np.ndarray) -> dict[str, float]:
    places = (",".join(str(k + 1) for k in place) for place in np.ndindex(values.shape))
    return {f"{name}[{place}]": float(value) for place, value in zip(places, values.flat)}


# The rates, the parameters, the initial values, the span and R0.
MODELS = [
    (sir, dict(beta=0.3, gamma=0.1), dict(S=990, I=10, R=0), 120, lambda p: p.beta / p.gamma),
    (
        vaccination, dict(p=0.5, beta=60, gamma=12, sigma=24, mu=0.02), dict(S=20000, E=66, I=133, R=79801), 80,
        lambda p: (1 - p.p) * p.beta * p.sigma / (p.sigma + p.mu) / (p.gamma + p.mu),
    ),
    (measles, dict(epsilon=0.1, beta=480, mu=0.02, gamma=28), dict(S=63000, I=300, R=936700), 20, lambda p: p.beta / (p.gamma + p.mu)),
    (
        dengue, dict(b=0.5, A=2500, mu_V=0.25, beta_H=0.75, beta_V=1, gamma=1 / 7, mu_H=1 / 21900),
        dict(S_H=9999, I_H=1, R_H=0, S_V=10000, I_V=0), 150,
        lambda p: p.b * p.beta_H / p.mu_V * p.b * p.beta_V * (p.A / p.mu_V / 10000) / (p.gamma + p.mu_H),
    ),
    (
        cholera, dict(xi=10, a=1, m=0.33, r=0.2, K=1e6, H=10000, n=1e-4), dict(S=9999, I=1, B=0), 365,
        lambda p: p.a * p.H / p.K * p.xi / p.m / p.r,
    ),
    (
        ages, dict(q=0.025, gamma=0.25) | by_age("v", np.zeros(3)) | by_age("C", CONTACTS) | by_age("N", SIZES),
        by_age("S", SIZES - 5) | by_age("I", np.full(3, 5)) | by_age("R", np.zeros(3)), 150,
        lambda p: p.q / p.gamma * max(np.linalg.eigvals(CONTACTS).real),
    ),
    (lockdown, dict(I_on=500, I_off=100, c=0.75, beta=0.3, gamma=0.1), dict(S=9990, I=10, R=0, L=0), 500, lambda p: p.beta / p.gamma),
    (
        backward, dict(beta=3, phi=0.1, sigma=0.2, theta=0.005, gamma=1), dict(S=50, I=200, V=750), 60,
        lambda p: p.beta / p.gamma * (p.theta + p.sigma * p.phi) / (p.theta + p.phi),
    ),
]


def solve(rates: Rates, p: Values, start: list[float], times: np.ndarray) -> np.ndarray:
    """A lockdown stops the solver at the level that it waits for, and is then turned on or off."""

    def level(t: float, y: np.ndarray, p: Values) -> float:
        return y[1] - (p.I_off if y[3] else p.I_on) if rates is lockdown else 1

    level.terminal = True
    t, y, rows = 0.0, np.array(start, float), []
    while len(rows) < len(times):
        run = solve_ivp(rates, (t, times[-1]), y, "DOP853", args=(p,), events=level, dense_output=True, rtol=1e-12, atol=1e-20, max_step=times[-1] / 2000)
        t, y = run.t[-1], run.y[:, -1].copy()
        rows += [run.sol(time) for time in times[len(rows):] if time <= t]
        y[-1] = 1 - y[-1]
    return np.array(rows).T


def defaults() -> dict[str, dict]:
    return {rates.__name__: dict(params=params, initial=initial, until=until) for rates, params, initial, until, _ in MODELS}


def results(name: str, changes: dict[str, float], times: list[float]) -> dict:
    rates, params, initial, _, r0 = next(model for model in MODELS if model[0].__name__ == name)
    values = Values(**params | changes)
    series = solve(rates, values, [changes.get(state, value) for state, value in initial.items()], np.array(times))
    return dict(series=dict(zip(initial, series.tolist())), r0=r0(values))
