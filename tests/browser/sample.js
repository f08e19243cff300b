// Draws the pictures of the docs: figures that the pages of the two samples save.

import { join } from "node:path";
import { ROOT, SAMPLE, launch, savedSvg, writePage } from "./browser.js";

const browser = await launch();

async function draw(address, name, { prepare, hasCaption = true }) {
  const page = await browser.newPage({ deviceScaleFactor: 2, viewport: { width: 1150, height: 620 } });
  await page.goto(address);
  await prepare?.(page);
  const figure = await savedSvg(page);
  await page.goto("about:blank");
  await page.setContent(figure);
  const clip = await page.locator("body > svg").boundingBox();
  if (!hasCaption) clip.height = (await page.locator(".caption [font-weight=bold]").boundingBox()).y - clip.y;
  await page.screenshot({ path: join(ROOT, "docs", name), clip, fullPage: true });
}

await draw(writePage(SAMPLE, 4), "sample.png", { hasCaption: false });

const GRID = ".import --csv examples/lines.csv edges\n.import --csv examples/places.csv places";
const supply = { vertices: "places", parallel: true, roots: { kind: "plant" }, vertex_weight: "demand" };
await draw(writePage(GRID, 2, { ...supply, x: "x", y: "y", title: "The valley’s grid" }), "network.png", {
  async prepare(page) {
    await page.locator("#single button").first().click();
    await page.click("#fit");
  },
});
await browser.close();
