const ROUNDS = 100;
const BATCH_MS = 10;
const PATIENCE_MS = 5000;

/** Milliseconds for one call of each job: the best of many batches, taken in turn so that they share any load. */
export function timeInTurn(...jobs) {
  const best = jobs.map(() => Infinity);
  const deadline = performance.now() + PATIENCE_MS;
  for (let round = 0; round < 3 || (round < ROUNDS && performance.now() < deadline); round++) {
    jobs.forEach((job, index) => {
      const start = performance.now();
      let calls = 0;
      do {
        job();
        calls++;
      } while (performance.now() - start < BATCH_MS);
      best[index] = Math.min(best[index], (performance.now() - start) / calls);
    });
  }
  return best;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function printTable(heads, rows) {
  [heads, heads.map(() => "---"), ...rows].forEach((cells) => console.log(`| ${cells.join(" | ")} |`));
  console.log();
}
