// Times the page from the choice of a file to the drawn picture: `node web/tests/time.js FILE`.

import { launch } from "../../tests/browser/browser.js";
import { App } from "./app.js";

const browser = await launch();
const app = await App.start(browser);
const started = performance.now();
const report = (what) => console.log(`${what}: ${((performance.now() - started) / 1000).toFixed(1)} s`);
await app.page.setInputFiles("#file", process.argv[2]);
await app.picture().locator("#world > *").first().waitFor({ state: "attached" });
report("the picture");
report((await app.settled()) || "the rows, and the counts at every k");
await browser.close();
