// Draws docs/sample.png: the figure that the page of the sample saves at k = 4.

import { join } from "node:path";
import { ROOT, SAMPLE, launch, savedSvg, writePage } from "./browser.js";

const browser = await launch();
const page = await browser.newPage({ deviceScaleFactor: 2 });
await page.goto(writePage(SAMPLE, 4));
const figure = await savedSvg(page);
await page.goto("about:blank");
await page.setContent(figure);
await page.locator("svg").screenshot({ path: join(ROOT, "docs/sample.png") });
await browser.close();
