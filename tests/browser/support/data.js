// The Data tab.

export const TAB = "#/model/sir?.view=data";

export const choose = (app, content, name = "outbreak.csv") =>
  app.panel("data-intake").locator("input[type=file]").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
export const misfit = (app) => app.page.locator(".misfit");
export const expectMisfit = (app) => app.expectText(misfit(app), /Error \(RMS\) \d/);

export async function fit(app) {
  await app.button("Fit").click();
  await app.expectText(app.panel("data-fit"), /The sliders hold the fitted values/);
}
