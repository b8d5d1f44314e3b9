// What the walk opens and types: mostly what a class would, and some of what it might by accident.

import { readFileSync, readdirSync } from "node:fs";

import { WARD, xlsx } from "../../package/workbooks.js";
import { ownAddress } from "../support/editor.js";
import { ANSWERS, FLATTENING, lessonAddress } from "../support/lessons.js";

const MODELS = readdirSync(new URL("../../../crates/catalog/models", import.meta.url)).map((file) => file.replace(".limiar", ""));

export const SIR = "param b = 0.3\nparam g = 0.1\nstate S = 990\nstate I = 10\nS -> I : b*S*I/1000\nI -> : g*I\ninfected I\n";

/** Valid models at the edges of what numbers can hold. */
export const EXTREME_TEXTS = [
  `${SIR}time until 1e301`,
  `${SIR}time until 1.7e308`,
  `${SIR}time until 1e-299`,
  `${SIR}time until 1e-320`,
  `param T = 1e300\n${SIR}time until T*10`,
  SIR.replace("0.3", "1e308"),
  SIR.replace("990", "1e308").replace("= 10", "= 1e-320"),
  "param k = 1e-320 log\nstate x = -1e308\nx' = k*x",
  "param k = 1\nstate x = 0\nstate y = 0\nx' = k/x\ny' = sqrt(-1 - y)",
  "param lag = 1e-300\nstate x = 1\nx' = -delay(x, lag)\nevery 1e-300: x = 2*x",
];

export const GROUPS = `index age = 1 .. 6
param q = 0.1
for a in age, b in age: param C[a, b] = 1 / (1 + abs(a - b))
state S[age] = 99; state I[age] = 1
for a in age: S[a] -> I[a] : q * S[a] * sum(b in age: C[a, b] * I[b]) / 100
I[age] -> S[age] : 0.1 * I[age]
`;

export const SBML = readFileSync(new URL("../../../crates/sbml/tests/sbml/sir.xml", import.meta.url), "utf8");

/** For a matrix of 3 or of 6 groups. */
export const BLOCKS = ["1\t2\t3\n4\t5,5\t6\n7\t8\t9", "1;2;3;4;5;1e300\n".repeat(6), "0 0 0 0 0 0\n".repeat(6), "1,500 2 3\n".repeat(3), "<b>"];

const TEXTS = [
  SIR,
  GROUPS,
  `${SIR}when I > 100: b = 0.05\nwhen I < 20: b = 0.3`,
  `${SIR}when I > 100: b = 0.05\nwhen I < 100: b = 0.3`,
  `${SIR}table r = [0, 0; 30, g] steps\nfunction f(x) = x / (1 + x)\nS + I -> 2 I : r(t) * f(I)`,
  `${SIR}state V = 0\nS -> V : 150`,
  "state x = 1\nparam r = 1.8\nx' = r*x*(1 - delay(x, 1))\nat 5: x = x/2\ntime until 30",
  SIR.replace("b*S*I", "new(b*(1 + sin(t))*S*I)"),
  `${SIR}state R = 200\nI -> R : g*I\nR -> S : R/50\nevery 30: S = S/2, R = R + S/2`,
  "# só um comentário\n\n",
  "dS/dt = -β*S*I\r\ndI/dt = β*S*I - γ*I\r\n",
];

export const anyText = (chance) => chance.oneOf(chance.share() < 0.7 ? TEXTS : EXTREME_TEXTS);

export const LINES = [
  "dS/dt = -b*S*I\n",
  "dI/dt = b*S*I - g*I\n",
  "\nparam b = 0.002\n",
  "\nb = 0,002; g = 1/7; S0 = 990, I0 = 10, R0 = 0\n",
  "\nstate R = 0\n",
  "\nI -> R : g*I",
  "\ninfected I",
  "\nindex k = a, b\nstate E[k] = [1, 2]",
  "\nfor j in 1 .. 3: let y[j] = sum(i in 1 .. j: I)",
  "\nwhen I > 50: I = 10",
  "\ntime until 1e301",
  '\ntitle "<b>R₀</b> & 🦟"',
  "\n\n\n",
  " # ação\t",
  "(",
  "0",
];

export const NUMBERS = ["0", "1", "2", "27", "0,5", "0.05", "1/14", "300", "-1", "1e-9", "1e9", "1e-299", "1e300", "1e301", "", "abc", "1,500"];

export const KEYS = ["Escape", "Tab", "Enter", "Space", "ArrowLeft", "ArrowRight", "ArrowDown", "PageDown", "End", ..."pbkntsvxrcqe+-"];

const SHAPES = new URL("../../../crates/data/tests/data/tables/", import.meta.url);

export const TABLES = [
  "day;I\n1;4\n2;9\n3;21\n4;40",
  "t,y\n0,1e300\n1e300,1e-300\n",
  "data;casos\n01/02/2024;3\n08/02/2024;-\n15/02/2024;12",
  "no table",
  `place,2024-01-01,2024-01-02,2024-01-04\n${Array.from({ length: 12 }, (_, place) => `<b>${place},1,${place},0`).join("\n")}`,
  xlsx(WARD),
  ...readdirSync(SHAPES).map((name) => readFileSync(new URL(name, SHAPES), "utf8")),
];

export const LESSON_FILES = [FLATTENING, FLATTENING.replace("model sir", "model ross"), "# limiar lesson 1\nmodel sir", "# limiar lesson 1\nmodel sis\nstep\npredict\nstep\ntask", SIR];

const SETTINGS = [".write=new", ".write=kept", ".range=beta,1e-300,1e300,log", ".method=euler", ".method=rk4&.step=1e-300", ".until=1e300", ".until=1e-299", ".present=1", ".embed=1", ".edit=1", ".log=1", ".time=1e300&.play=1", ".zoom=0,1e-300", ".predict=1", ".chance=1", ".chance=1&.population=1e15&.seed=99999999999", ".chance=1&.population=50", ".view=uncertainty", ".view=uncertainty&.sobol=1&.vary=beta:normal:-1e300:1e300;b:log-uniform:1e-300:1", ".printed=1", ".view=data", ".view=data&.data=1AAAA"];

export function anyAddress(chance) {
  const page = chance.weighted([
    { weight: 6, address: () => `#/model/${chance.oneOf(MODELS)}` },
    { weight: 3, address: () => `#/figure/cattle/${1 + chance.below(141)}` },
    { weight: 1, address: () => `#/figure/${chance.oneOf(["leishmaniasis/5", "schistosomiasis/1.2", "schistosomiasis/2.1"])}` },
    { weight: 2, address: () => `#/lesson/${chance.oneOf(["ross", "breakpoint", "methods", "vaccine", "brucellosis", "chance"])}` },
    { weight: 2, address: () => lessonAddress(`#/model/${chance.oneOf(["sir", "sir", "ross"])}`, chance.oneOf(LESSON_FILES), chance.oneOf([ANSWERS, "", ""])) },
    { weight: 1, address: () => `#/help${chance.oneOf(["", "/first-model", "/glossary/r0", "/nothing"])}` },
    { weight: 4, address: () => ownAddress(anyText(chance)) },
    { weight: 3, address: () => chance.oneOf(["#/", "#/", "#/source/cattle", "#/source/schistosomiasis", "#/nowhere"]) },
  ]);
  const address = page.address();
  return address + (chance.share() < 0.25 ? `${address.includes("?") ? "&" : "?"}${chance.oneOf(SETTINGS)}` : "");
}
