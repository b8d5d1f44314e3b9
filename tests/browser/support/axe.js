import axe from "axe-core";

/** A `prepare` for `open`. */
export const withAxe = (page) => page.addInitScript(axe.source);

/** What axe finds wrong on the page, or in a part of it, as sentences that start with `scene`. */
export async function violations(page, scene, within = "html") {
  // Beyond its defaults, which hold its best practices, axe has the rules of WCAG 2.2.
  const find = async (part) => (await window.axe.run(part, { rules: { "target-size": { enabled: true } } })).violations;
  const found = await page.evaluate(find, within);
  return found.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${scene}: ${id}: ${node.target}: ${node.failureSummary}`));
}
