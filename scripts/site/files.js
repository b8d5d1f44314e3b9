// The files of a built site.

import { readdirSync } from "node:fs";
import { join } from "node:path";

/**
 * Their paths within the folder, in order. Hosts do not serve names that start with a dot, so those are left out.
 * @param {string} folder
 * @returns {string[]}
 */
export function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith("."))
    .flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(folder, entry.name)).map((path) => `${entry.name}/${path}`) : [entry.name],
    )
    .sort();
}
