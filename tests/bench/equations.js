// Every built-in model written by hand, as a user of the peer would write it. Each takes the parameters and returns
// the right-hand side `(t, y, rates, past)`; `LAGS` names the parameters that are delays.

/** By the solver's own quadrature rule, the cheapest that we know. The solver also tabulates it; this does not. */
function mating(M, k) {
  const z = (2 * Math.max(M, 0)) / k;
  const q = (1 + z * (1 + k)) ** -0.25;
  const count = Math.ceil(9 / q) + 3;
  const step = Math.PI / 2 / count;
  const [turnSin, turnCos] = [Math.sin(step), Math.cos(step)];
  let [sin, cos, sum] = [Math.sin(step / 2), Math.cos(step / 2), 0];
  for (let node = 0; node < count; node++) {
    const up = q * q * sin * sin;
    const scale = 1 / (cos * cos + up);
    sum += cos * cos * scale * scale * (1 - Math.exp(-(1 + k) * Math.log(1 + z * up * scale)));
    const turned = sin * turnCos + cos * turnSin;
    cos = cos * turnCos - sin * turnSin;
    sin = turned;
  }
  return (2 * q * sum) / count;
}

const feng = (births) => (p) => {
  const [d, delta, omega] = [p.mu_s + p.d_s, p.mu_h + p.mu_p + p.alpha + p.sigma, (2 * Math.PI) / p.period];
  const survival = Math.exp(-d * p.latency);
  const shedding = p.cercariae / survival / (1 / d + (p.swing * d) / (d * d + omega * omega));
  return (t, y, rates, past) => {
    const infection = p.xi * y[1] * y[2];
    const then = t < p.latency ? null : past(t - p.latency);
    const came = then ? p.xi * then[1] * then[2] * survival : 0;
    const cercariae = shedding * (y[4] + p.swing * y[5]);
    rates[0] = p.Lambda_h - p.mu_h * y[0] - p.alpha * y[1];
    rates[1] = p.beta * cercariae * y[0] - delta * y[1] - (((p.alpha * (p.k + 1)) / p.k) * y[1] * y[1]) / y[0];
    rates[2] = births(p, y) - p.mu_s * y[2] - infection;
    rates[3] = infection - d * y[3];
    rates[4] = came - d * y[4];
    rates[5] = came - d * y[5] - omega * y[6];
    rates[6] = omega * y[5] - d * y[6];
  };
};

const immunity = (reinfection) => (p) => (t, y, rates) => {
  const L = p.lambda_0 * y[7];
  rates[0] = p.mu_h + p.sigma_1 * y[1] + p.nu_2 * y[3] - (L + p.mu_h + p.theta) * y[0];
  rates[1] = L * y[0] - (p.sigma_1 + p.nu_1 + p.mu_h) * y[1];
  rates[2] = p.nu_1 * y[1] + L * y[3] - (p.sigma_2 + p.mu_h) * y[2];
  rates[3] = p.theta * y[0] + p.sigma_2 * y[2] - (L + p.nu_2 + p.mu_h) * y[3];
  rates[4] = p.b * L * (y[0] + y[1]) - (p.mu_w + p.mu_h + p.nu_1) * y[4];
  rates[5] = p.b * (reinfection(p, L) * y[2] + L * y[3]) + p.nu_1 * y[4] - (p.mu_w + p.mu_h) * y[5];
  rates[6] = p.eta * (y[4] + y[5]) * (1 - y[6] - y[7]) - (1 / p.tau + p.mu_s1) * y[6];
  rates[7] = y[6] / p.tau - p.mu_s2 * y[7];
};

const ticks = (recruitment, loss) => (p) => (t, y, rates) => {
  const all = y[2] + y[3];
  const cattle = (p.beta_B * y[0] * y[3]) / all;
  const ticks = (p.beta_C * y[2] * y[1]) / p.N_B;
  const leaving = p.delta_C + loss(p, all);
  rates[0] = (p.mu_B + p.alpha_B) * (p.N_B - y[0] - y[1]) - cattle;
  rates[1] = cattle - p.lambda_B * y[1];
  rates[2] = recruitment(p) + p.mu_C * (y[2] + p.p * y[3]) - leaving * y[2] - ticks;
  rates[3] = (1 - p.p) * p.mu_C * y[3] - leaving * y[3] + ticks;
};

export const LAGS = { "snail-cohort": "tau", "anderson-may": "tau", "feng-constant": "latency", "feng-density": "latency" };

export const EQUATIONS = {
  sir: (p) => (t, y, rates) => {
    const infection = (p.beta * y[0] * y[1]) / (y[0] + y[1] + y[2]);
    rates[0] = -infection;
    rates[1] = infection - p.gamma * y[1];
    rates[2] = p.gamma * y[1];
  },
  sis: (p) => (t, y, rates) => {
    const infection = p.beta * y[0] * y[1];
    rates[0] = -infection + p.gamma * y[1] + p.mu * (y[0] + y[1]) - p.delta * y[0];
    rates[1] = infection - (p.gamma + p.delta) * y[1];
  },
  ross: (p) => (t, y, rates) => {
    rates[0] = ((p.b_m * p.p_m) / p.p) * p.f_m * y[1] * (1 - y[0]) - (p.M + p.r) * y[0];
    rates[1] = p.b_m * p.f * y[0] * (1 - y[1]) - p.M_m * y[1];
  },
  leishmaniasis: (p) => (t, y, rates) => {
    rates[0] = (p.alpha_1 * p.rho_f1 * y[1] + p.alpha_2 * p.rho_f2 * y[2]) * (1 - y[0]) - (p.gamma_f + p.sigma_f) * y[0];
    rates[1] = p.alpha_1 * p.rho_1 * (p.N_f / p.N_1) * (1 - y[1]) * y[0] - (p.gamma_1 + p.sigma_1) * y[1];
    rates[2] = p.alpha_2 * p.rho_2 * (p.N_f / p.N_2) * (1 - y[2]) * y[0] - (p.gamma_2 + p.sigma_2) * y[2];
  },
  "leishmaniasis-counts": (p) => {
    const [alpha, rho, rhoF, gamma, sigma, beta] = ["alpha_", "rho_", "rho_f", "gamma_", "sigma_", "beta_"].map((stem) =>
      Float64Array.from([1, 2, 3], (host) => p[stem + host]),
    );
    return (t, y, rates) => {
      let force = 0;
      for (let j = 0; j < 3; j++) {
        const S = y[2 * j];
        const I = y[2 * j + 1];
        const infection = (alpha[j] * rho[j] * S * y[7]) / (S + I);
        rates[2 * j] = -infection + gamma[j] * I + beta[j] * (S + I) - sigma[j] * S;
        rates[2 * j + 1] = infection - (gamma[j] + sigma[j]) * I;
        force += (alpha[j] * rhoF[j] * I) / (S + I);
      }
      rates[6] = -force * y[6] + p.gamma_f * y[7] + p.beta_f * (y[6] + y[7]) - p.sigma_f * y[6];
      rates[7] = force * y[6] - (p.gamma_f + p.sigma_f) * y[7];
    };
  },
  woolhouse: (p) => (t, y, rates) => {
    rates[0] = p.beta * p.V * y[1] - p.mu_p * y[0];
    rates[1] = p.xi * p.N * y[0] * (1 - y[1]) - p.mu_s * y[1];
  },
  breakpoint: (p) => (t, y, rates) => {
    const h = 0.5 * p.T_2 * mating(y[0], p.k);
    rates[0] = p.mu_1 * y[0] * ((p.T_1 * h) / (h * y[0] + 1) - 1);
  },
  "snail-cohort": (p) => {
    const survival = Math.exp(-p.mu_3 * p.tau);
    return (t, y, rates, past) => {
      const ripe = t < p.tau ? 0 : p.lambda * past(t - p.tau)[0] * survival;
      rates[0] = -(p.lambda + p.mu_3) * y[0];
      rates[1] = p.lambda * y[0] - p.mu_3 * y[1] - ripe;
      rates[2] = ripe - (p.mu_4 + p.gamma) * y[2];
      rates[3] = p.gamma * y[2] - p.mu_3 * y[3];
    };
  },
  "anderson-may": (p) => {
    const survival = Math.exp(-p.mu_3 * p.tau);
    return (t, y, rates, past) => {
      const then = t < p.tau ? null : past(t - p.tau);
      const ripe = then ? p.beta_2 * then[1] * then[2] * survival : 0;
      const infection = p.beta_2 * y[1] * y[2];
      rates[0] = p.beta_1 * y[5] - p.mu_1 * y[0];
      rates[1] = 0.5 * p.lambda_1 * y[0] * p.N_1 * mating(y[0], p.k) - (p.mu_2 + p.beta_2 * (y[2] + y[3] + y[4])) * y[1];
      rates[2] = p.mu_3 * y[3] + p.mu_4 * y[4] - infection;
      rates[3] = infection - p.mu_3 * y[3] - ripe;
      rates[4] = ripe - p.mu_4 * y[4];
      rates[5] = p.lambda_2 * y[4] - (p.mu_5 + p.beta_1 * p.N_1) * y[5];
    };
  },
  "feng-constant": feng((p) => p.Lambda_s),
  "feng-density": feng((p, y) => (p.c_1 * y[2]) / (p.c_2 + y[2] + y[3])),
  "immunity-1": immunity((p, L) => p.xi * L),
  "immunity-2": immunity((p) => p.lambda_1),
  brucellosis: (p) => (t, y, rates) => {
    const herd = y[0] + y[1] + y[2];
    const growth = p.mu_B - p.phi * herd;
    const infection = (p.beta_B * y[0] * y[1]) / herd;
    rates[0] = growth * (y[0] + y[2] + (1 - p.p) * p.rho * y[1]) - p.delta_B * y[0] + p.gamma * y[2] - infection;
    rates[1] = infection + p.p * p.rho * growth * y[1] - (p.tau + p.delta_B + p.lambda_B) * y[1];
    rates[2] = p.lambda_B * y[1] - (p.delta_B + p.gamma) * y[2];
  },
  babesiosis: (p) => (t, y, rates) => {
    const infection = p.beta_B * y[0] * y[2];
    rates[0] = (p.mu_B + p.alpha_B) * (1 - y[0] - y[1]) - infection;
    rates[1] = infection - p.lambda_B * y[1];
    rates[2] = p.beta_C * (1 - y[2]) * y[1] - p.mu_C * p.p * y[2];
  },
  "babesiosis-exponential": ticks((p) => p.xi, (p) => p.eta),
  "babesiosis-logistic": ticks(() => 0, (p, all) => (p.a * all) / p.k_C),
};
