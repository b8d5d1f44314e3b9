// Random choices that a seed repeats.

import { createHash } from "node:crypto";

export class Chance {
  #seed;
  #draws = 0;

  constructor(seed) {
    this.#seed = seed;
  }

  /** From 0 up to 1. */
  share = () => createHash("sha256").update(`${this.#seed}:${this.#draws++}`).digest().readUInt32BE() / 2 ** 32;
  below = (count) => Math.floor(this.share() * count);
  oneOf = (list) => list[this.below(list.length)];

  /** One of the items, each as often as its `weight` says. */
  weighted(items) {
    let left = this.share() * items.reduce((sum, { weight }) => sum + weight, 0);
    return items.find(({ weight }) => (left -= weight) < 0);
  }
}
