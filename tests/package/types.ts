// Checked by the compiler and never run: the package's types must accept right calls and refuse wrong ones.

import init, { Model, catalog, readTable, type Run } from "../../pkg/limiar.js";

await init();
const model: Model = Model.builtIn(catalog()[0].id);
export const infected: Float64Array = model.simulate().series.I;
export const runs: Run[] = model.sweep({ param: "beta", values: [0.1, 0.2], set: { I: 3 }, rtol: 1e-9 });

// @ts-expect-error: there is no such method
model.simulate({ method: "verlet" });
// @ts-expect-error: a sweep needs its values
model.sweep({ param: "beta" });

export const growth: number = model.analyse({ set: { beta: 0.2 } }).equilibria[0].eigenvalues[0][0];
export const threshold: number = model.bifurcations({ param: "beta", from: 0, to: 1 }).points[0].value;
// @ts-expect-error: a model may have no R₀
export const r0: number = model.analyse().r0;
export const fitted: number = model.fit({ data: "", free: ["beta"], bounds: { beta: [0, null] } }).values.beta;
// @ts-expect-error: a fit needs to know what is free
model.fit({ data: new Uint8Array() });
export const interval: [number, number] = model.fit({ data: "", free: ["beta"], likelihood: "poisson", dash: "zero" }).intervals.r0;
export const cases: Float64Array = readTable("", { where: { place: "Sul" }, count: "week" }).columns.cases;
// @ts-expect-error: a dash is zero or missing
readTable("", { dash: 0 });
export const id: string | undefined = Model.fromSBML(model.toSBML({ set: { beta: 1 } })).imported?.S.concentration;
// @ts-expect-error: a typed model was not imported
export const names = model.imported.S;
export const events: number[] | undefined = model.simulate().events;
export const median: Float64Array = model.stochastic({ runs: 9, method: "tau" }).quantiles.I[0.5];
export const prcc: number | null = model.uncertainty({ vary: { beta: [0.1, 0.2] }, of: "I" }).prcc.beta;
// @ts-expect-error: a normal distribution needs its deviation
model.uncertainty({ vary: { beta: { distribution: "normal", mean: 1 } } });
