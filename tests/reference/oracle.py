"""The five works' models, written straight from their equations on SciPy. It shares nothing with Limiar."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from types import SimpleNamespace as NS

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, fsolve
from scipy.special import hyp2f1

State = Sequence[float]
Changes = dict[str, float]


@dataclass
class Model:
    params: dict[str, float]
    init: dict[str, float]
    until: float
    rhs: Callable
    r0: Callable | None = None
    lag: str | None = None  # parameter holding the delay; rhs then takes the lagged state, or None before it
    method: str = "DOP853"
    hidden: int = 0  # trailing helper states that are not reported


def mating(m: float, k: float) -> float:
    """May's mating probability, by its hypergeometric form."""
    if m <= 0:
        return 0.0
    a = m / (m + k)
    z = 2 * a / (1 + a)
    return 1 - ((1 - a) / (1 + a)) ** (1 + k) * hyp2f1(1 + k, 1.5, 2, z)


def ross(u: State, p: NS) -> State:
    x, y = u
    b = p.b_m * p.p_m / p.p
    return [b * p.f_m * y * (1 - x) - (p.M + p.r) * x, p.b_m * p.f * x * (1 - y) - p.M_m * y]


def sis(u: State, p: NS) -> State:
    s, i = u
    return [-p.beta * s * i + p.gamma * i + p.mu * (s + i) - p.delta * s, p.beta * s * i - (p.gamma + p.delta) * i]


def leish(u: State, p: NS) -> State:
    y, x1, x2 = u
    return [
        (p.alpha_1 * p.rho_f1 * x1 + p.alpha_2 * p.rho_f2 * x2) * (1 - y) - (p.gamma_f + p.sigma_f) * y,
        p.alpha_1 * p.rho_1 * p.N_f / p.N_1 * (1 - x1) * y - (p.gamma_1 + p.sigma_1) * x1,
        p.alpha_2 * p.rho_2 * p.N_f / p.N_2 * (1 - x2) * y - (p.gamma_2 + p.sigma_2) * x2,
    ]


def leish_r0(p: NS, n_f: float, hosts: Sequence[float]) -> float:
    v = vars(p)
    return sum(
        v[f"alpha_{j}"] ** 2 * v[f"rho_f{j}"] * v[f"rho_{j}"] * n_f / n
        / ((p.gamma_f + p.sigma_f) * (v[f"gamma_{j}"] + v[f"sigma_{j}"]))
        for j, n in enumerate(hosts, 1)
    )


def leish_counts(u: State, p: NS) -> State:
    v, out, force = vars(p), [], 0
    s_f, i_f = u[6:]
    for j in (1, 2, 3):
        s, i = u[2 * j - 2 : 2 * j]
        n = s + i
        new = v[f"alpha_{j}"] * v[f"rho_{j}"] * s / n * i_f
        out += [-new + v[f"gamma_{j}"] * i + v[f"beta_{j}"] * n - v[f"sigma_{j}"] * s,
                new - (v[f"gamma_{j}"] + v[f"sigma_{j}"]) * i]
        force += v[f"alpha_{j}"] * v[f"rho_f{j}"] * i / n
    return out + [-force * s_f + p.gamma_f * i_f + p.beta_f * (s_f + i_f) - p.sigma_f * s_f,
                  force * s_f - (p.gamma_f + p.sigma_f) * i_f]


def brucellosis(u: State, p: NS) -> State:
    s, i, r = u
    n = s + i + r
    birth, new = p.mu_B - p.phi * n, p.beta_B * s * i / n
    return [birth * (s + r + i * (1 - p.p) * p.rho) - p.delta_B * s + p.gamma * r - new,
            new + p.p * p.rho * birth * i - (p.tau + p.delta_B + p.lambda_B) * i,
            p.lambda_B * i - (p.delta_B + p.gamma) * r]


def babesiosis(u: State, p: NS) -> State:
    s, i, c = u
    return [(p.mu_B + p.alpha_B) * (1 - s - i) - p.beta_B * s * c, p.beta_B * s * c - p.lambda_B * i,
            p.beta_C * (1 - c) * i - p.mu_C * p.p * c]


def ticks(u: State, p: NS, recruit: float, loss: float) -> State:
    s, i, sc, ic = u
    new_b, new_c = p.beta_B * s * ic / (sc + ic), p.beta_C * sc * i / p.N_B
    return [(p.mu_B + p.alpha_B) * (p.N_B - s - i) - new_b, new_b - p.lambda_B * i,
            recruit + p.mu_C * (sc + p.p * ic) - (p.delta_C + loss) * sc - new_c,
            (1 - p.p) * p.mu_C * ic - (p.delta_C + loss) * ic + new_c]


def cohort(u: State, old: State | None, p: NS) -> State:
    x, z, y, w = u
    ripe = 0 if old is None else vars(p)["lambda"] * old[0] * np.exp(-p.mu_3 * p.tau)
    lam = vars(p)["lambda"]
    return [-(lam + p.mu_3) * x, lam * x - p.mu_3 * z - ripe, ripe - (p.mu_4 + p.gamma) * y, p.gamma * y - p.mu_3 * w]


def anderson_may(u: State, old: State | None, p: NS) -> State:
    m, l1, x, z, y, l2 = u
    ripe = 0 if old is None else p.beta_2 * old[1] * old[2] * np.exp(-p.mu_3 * p.tau)
    return [p.beta_1 * l2 - p.mu_1 * m,
            0.5 * p.lambda_1 * m * p.N_1 * mating(m, p.k) - p.mu_2 * l1 - p.beta_2 * (x + z + y) * l1,
            p.mu_3 * z + p.mu_4 * y - p.beta_2 * x * l1,
            p.beta_2 * l1 * x - p.mu_3 * z - ripe, ripe - p.mu_4 * y,
            p.lambda_2 * y - p.mu_5 * l2 - p.beta_1 * p.N_1 * l2]


def breakpoint_(u: State, p: NS) -> State:
    h = 0.5 * p.T_2 * mating(u[0], p.k)
    return [p.mu_1 * u[0] * (p.T_1 * h / (h * u[0] + 1) - 1)]


def woolhouse(u: State, p: NS) -> State:
    m, y = u
    return [p.beta * p.V * y - p.mu_p * m, p.xi * p.N * m * (1 - y) - p.mu_s * y]


def shedding_scale(p: NS) -> float:
    m, w = p.mu_s + p.d_s, 2 * np.pi / p.period
    return p.cercariae / (np.exp(-m * p.latency) * (1 / m + p.swing * m / (m * m + w * w)))


def snail_births(p: NS, s: float, i: float) -> float:
    return p.Lambda_s if hasattr(p, "Lambda_s") else p.c_1 * s / (p.c_2 + s + i)


def feng(u: State, old: State | None, p: NS) -> State:
    n, worms, s, i, ripe, cos, sin = u
    m, w = p.mu_s + p.d_s, 2 * np.pi / p.period
    new = p.xi * worms * s
    came = 0 if old is None else p.xi * old[1] * old[2] * np.exp(-m * p.latency)
    c = shedding_scale(p) * (ripe + p.swing * cos)
    delta = p.mu_h + p.mu_p + p.alpha + p.sigma
    return [p.Lambda_h - p.mu_h * n - p.alpha * worms,
            p.beta * c * n - delta * worms - p.alpha * (p.k + 1) / p.k * worms**2 / n,
            snail_births(p, s, i) - p.mu_s * s - new, new - m * i,
            came - m * ripe, came - m * cos - w * sin, w * cos - m * sin]


def feng_r0(p: NS) -> float:
    snails = p.Lambda_s / p.mu_s if hasattr(p, "Lambda_s") else p.c_1 / p.mu_s - p.c_2
    return snails * p.xi / (p.mu_h + p.mu_p + p.alpha + p.sigma) * p.Lambda_h / p.mu_h * p.beta * p.cercariae


def immunity(u: State, p: NS) -> State:
    x1, x2, x3, x4, w2, w3, y2, y3 = u
    lh = p.lambda_0 * y3
    l3 = p.b * (p.xi * lh if hasattr(p, "xi") else p.lambda_1)
    return [p.mu_h + p.sigma_1 * x2 + p.nu_2 * x4 - (lh + p.mu_h + p.theta) * x1,
            lh * x1 - (p.sigma_1 + p.nu_1 + p.mu_h) * x2,
            p.nu_1 * x2 + lh * x4 - (p.sigma_2 + p.mu_h) * x3,
            p.theta * x1 + p.sigma_2 * x3 - (lh + p.nu_2 + p.mu_h) * x4,
            p.b * lh * (x1 + x2) - (p.mu_w + p.mu_h + p.nu_1) * w2,
            l3 * x3 + p.b * lh * x4 + p.nu_1 * w2 - (p.mu_w + p.mu_h) * w3,
            p.eta * (w2 + w3) * (1 - y2 - y3) - (1 / p.tau + p.mu_s1) * y2,
            y2 / p.tau - p.mu_s2 * y3]


def immunity_r0(p: NS) -> float:
    r = p.b * p.eta * p.lambda_0 / (p.mu_s2 * (p.mu_s1 * p.tau + 1) * (p.mu_w + p.mu_h))
    if hasattr(p, "xi"):
        return r
    a, k = p.nu_2 + p.mu_h, p.sigma_1 + p.nu_1 + p.mu_h
    return r * (1 + p.lambda_1 * (k * p.theta + a * p.nu_1) / (k * (a + p.theta) * (p.sigma_2 + p.mu_h)))


LEISH = dict(alpha_1=1 / 14, rho_1=0.3, gamma_1=0.00329, sigma_1=0, rho_f1=0.25, alpha_2=1 / 14, rho_2=0.25,
             gamma_2=0.0137, sigma_2=0.00274, rho_f2=0.25, gamma_f=1 / 14, sigma_f=1 / 14)
TICKS = dict(mu_B=0.0002999, mu_C=0.001609, delta_C=0.0006, lambda_B=0.00265, alpha_B=0.001, p=0.1, N_B=10000)
HERD = dict(S_B=4050, I_B=2050, S_C=10000, I_C=4000)
FENG = dict(Lambda_h=50, mu_h=0.014, alpha=1e-6, mu_p=0.2, k=0.1, mu_s=0.3, d_s=0.01, cercariae=90, beta=9e-5,
            xi=1.8e-5, sigma=0, latency=0.1, period=0.25, swing=0.5)
IMMUNE = dict(mu_h=0.015, mu_w=0.2, sigma_1=0.2, sigma_2=0.1, nu_1=0.3, nu_2=0.05, theta=0, lambda_0=5, b=2,
              eta=1.5, tau=0.1, mu_s1=8, mu_s2=12)
IMMUNE_0 = dict(x_1=0.99, x_2=0.01, x_3=0, x_4=0, w_2=0.02, w_3=0, y_2=0, y_3=0)

MODELS = {
    "ross": Model(dict(p=1000, p_m=1500, b_m=0.2, f=0.25, f_m=0.33, r=0.01, M=0.001, M_m=0.1), dict(x=0.01, y=0), 600, ross,
                  lambda p, u: p.b_m**2 * p.p_m / p.p * p.f * p.f_m / ((p.M + p.r) * p.M_m)),
    "sis": Model(dict(beta=0.0005, gamma=0.1, mu=0.02, delta=0.02), dict(S=990, I=10), 60, sis,
                 lambda p, u: p.beta * sum(u) / (p.gamma + p.delta)),
    "leishmaniasis": Model(dict(LEISH, N_1=5000, N_2=5000, N_f=8000), dict(y=0, x_1=0, x_2=0.5), 10000, leish,
                           lambda p, u: leish_r0(p, p.N_f, [p.N_1, p.N_2])),
    "leishmaniasis-counts": Model(
        dict(LEISH, beta_1=0, beta_2=0.00274, beta_f=1 / 14, alpha_3=0, rho_3=0.25, rho_f3=0.25, gamma_3=0.0137,
             sigma_3=0.00274, beta_3=0.00274),
        dict(S_1=5000, I_1=0, S_2=2500, I_2=2500, S_3=1000, I_3=0, S_f=8000, I_f=0), 10000, leish_counts,
        lambda p, u: leish_r0(p, u[6] + u[7], [u[0] + u[1], u[2] + u[3], u[4] + u[5]])),
    "brucellosis": Model(dict(mu_B=0.42, phi=4e-5, delta_B=0.04, lambda_B=0.5, rho=0.5, p=0.1, gamma=0.2, tau=0.05, beta_B=1.8),
                         dict(S_B=8000, I_B=1000, R_B=0), 50, brucellosis,
                         lambda p, u: (p.beta_B + p.p * p.rho * p.delta_B) / (p.tau + p.delta_B + p.lambda_B)),
    "babesiosis": Model(dict(mu_B=0.0002999, mu_C=0.001609, lambda_B=0.000265, alpha_B=0.001, p=0.1, beta_B=0.00061, beta_C=0.00048),
                        dict(S_B=0.3756, I_B=0.5184, I_C=0.6), 8000, babesiosis,
                        lambda p, u: p.beta_B * p.beta_C / (p.lambda_B * p.mu_C * p.p)),
    "babesiosis-exponential": Model(
        dict(TICKS, xi=200, eta=0.0012, beta_B=0.007, beta_C=0.0064), HERD, 8000, lambda u, p: ticks(u, p, p.xi, p.eta),
        lambda p, u: p.beta_B * p.beta_C / (p.lambda_B * (p.delta_C + p.eta - (1 - p.p) * p.mu_C))),
    "babesiosis-logistic": Model(
        dict(TICKS, a=0.00108, k_C=17000, beta_B=0.005, beta_C=0.0041), HERD, 8000,
        lambda u, p: ticks(u, p, 0, p.a * (u[2] + u[3]) / p.k_C),
        lambda p, u: p.beta_B * p.beta_C / (p.lambda_B * p.p * p.mu_C)),
    "snail-cohort": Model({"lambda": 0.1, "mu_3": 0.05, "mu_4": 0.15, "gamma": 0.02, "tau": 5}, dict(X=1000, Z=0, Y=0, W=0), 50,
                          cohort, lag="tau"),
    "anderson-may": Model(
        dict(mu_1=0.25, mu_2=876, mu_3=6, mu_4=18, mu_5=626, tau=0.1, beta_1=1.7e-6, beta_2=4e-5, lambda_1=110000,
             lambda_2=365000, N_1=1000, k=1),
        dict(M=2, L_1=0, X=10000, Z=0, Y=0, L_2=0), 40, anderson_may, lag="tau", method="LSODA"),
    "breakpoint": Model(dict(mu_1=0.25, T_1=40, T_2=0.15, k=1), dict(M=2), 40, breakpoint_),
    "woolhouse": Model(dict(beta=0.0025, V=667, xi=1.8e-4, N=3571, mu_p=0.214, mu_s=0.3), dict(m=0.1, y=0), 60, woolhouse,
                       lambda p, u: p.beta * p.V / p.mu_p * p.xi * p.N / p.mu_s),
    "feng-constant": Model(dict(FENG, Lambda_s=200), dict(N=3571, P=1000, S=667, I=0), 150, feng, lambda p, u: feng_r0(p),
                           lag="latency", hidden=3),
    "feng-density": Model(dict(FENG, c_1=300, c_2=333, xi=3.6e-5), dict(N=3571, P=1000, S=667, I=0), 150, feng,
                          lambda p, u: feng_r0(p), lag="latency", hidden=3),
    "immunity-1": Model(dict(IMMUNE, xi=0.3), IMMUNE_0, 100, immunity, lambda p, u: immunity_r0(p)),
    "immunity-2": Model(dict(IMMUNE, lambda_1=0.05), IMMUNE_0, 100, immunity, lambda p, u: immunity_r0(p)),
}


def setup(name: str, changes: Changes) -> tuple[Model, NS, list[float]]:
    m = MODELS[name]
    p = NS(**{k: changes.get(k, v) for k, v in m.params.items()})
    return m, p, [float(changes.get(k, v)) for k, v in m.init.items()] + [0.0] * m.hidden


def solve(name: str, changes: Changes, times: Sequence[float], rtol: float = 1e-11) -> np.ndarray:
    """Rows of reported states at `times`; delays by the method of steps."""
    m, p, u = setup(name, changes)
    opts = dict(method=m.method, rtol=rtol, atol=1e-13 if m.method == "DOP853" else 1e-11, dense_output=True)
    if name == "feng-density":  # snails can crash by many decades and recover
        opts["atol"] = [1e-13, 1e-13, 1e-60, 1e-13, 1e-13, 1e-13, 1e-13]
    if m.lag is None:
        return solve_ivp(lambda t, v: m.rhs(v, p), (0, times[-1]), u, **opts).sol(times).T
    lag, pieces = vars(p)[m.lag], []
    while len(pieces) * lag <= times[-1]:
        t0, last = len(pieces) * lag, pieces[-1] if pieces else None
        run = solve_ivp(lambda t, v: m.rhs(v, last(t - lag) if last else None, p), (t0, t0 + lag), u, **opts)
        pieces.append(run.sol)
        u = run.y[:, -1]
    return np.array([pieces[min(int(t / lag), len(pieces) - 1)](t)[: len(m.init)] for t in times])


def field_at(name: str, changes: Changes) -> Callable:
    m, p, _ = setup(name, changes)
    return (lambda u: np.array(m.rhs(u, u, p))) if m.lag else (lambda u: np.array(m.rhs(u, p)))


def jacobian(f: Callable, u: State) -> np.ndarray:
    """Complex-step Jacobian."""
    return np.array([np.imag(f(np.array(u, complex) + 1e-30j * e)) / 1e-30 for e in np.eye(len(u))]).T


def settle(name: str, changes: Changes) -> np.ndarray:
    """The equilibrium that the run from the initial state approaches, for models without a delay."""
    guess = solve(name, changes, [0, MODELS[name].until * 60], rtol=1e-8)[-1]
    return fsolve(field_at(name, changes), guess, xtol=1e-13)


def feng_endemic(name: str, changes: Changes) -> State | None:
    _, p, _ = setup(name, changes)
    m, delta, k0 = p.mu_s + p.d_s, p.mu_h + p.mu_p + p.alpha + p.sigma, (p.k + 1) / p.k

    def state(worms: float) -> State:
        n = (p.Lambda_h - p.alpha * worms) / p.mu_h
        s = (delta + p.alpha * k0 * worms / n) / (p.xi * n * p.beta * p.cercariae)
        return n, worms, s, p.xi * worms * s / m

    def balance(worms: float) -> float:
        _, _, s, i = state(worms)
        return snail_births(p, s, i) / s - p.mu_s - p.xi * worms

    return state(brentq(balance, 1e-9, p.Lambda_h / p.alpha * 0.9, xtol=1e-12)) if feng_r0(p) > 1 else None


def feng_roots(name: str, changes: Changes) -> list[complex]:
    """Characteristic roots at the endemic point, rightmost first (Newton from the no-delay eigenvalues)."""
    _, p, _ = setup(name, changes)
    n, worms, s, i = feng_endemic(name, changes)
    m, w = p.mu_s + p.d_s, 2 * np.pi / p.period
    came = p.xi * worms * s * np.exp(-m * p.latency)
    u = np.array([n, worms, s, i, came / m, came * m / (m * m + w * w), came * w / (m * m + w * w)])
    a = jacobian(lambda v: np.array(feng(v, u, p)), u)
    b = jacobian(lambda v: np.array(feng(u.astype(complex), v, p)), u)
    roots = []
    for z in np.linalg.eigvals(a + b).astype(complex):
        for _ in range(200):
            ev = np.linalg.eigvals(a + b * np.exp(-z * p.latency))
            z = ev[np.argmin(abs(ev - z))]
        roots.append(z)
    return sorted(roots, key=lambda z: (-z.real, -z.imag))
