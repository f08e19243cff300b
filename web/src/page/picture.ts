// The tab that shows the page of `kvcc_html`, and the warnings that come with it.

import { inPlainWords } from "./advice";
import { byId, element, input, save } from "./dom";
import { REPORT_DRAGS } from "./drop";

/**
 * Matches the JSON data in the picture's HTML, which src/picture/page/model/data.js describes. Every "<" in that JSON
 * is escaped, so the first "<" marks its end.
 */
const DATA = /(?<=<script id="data" type="application\/json">)[^<]*/;

function withData(page: string, data: object): string {
  return page.replace(DATA, () => JSON.stringify(data).replaceAll("<", "\\u003c"));
}

export function clearPicture(): void {
  byId("picture-pane").replaceChildren();
  byId("warnings").replaceChildren();
  input("save-picture").disabled = true;
}

/**
 * Shows `page`, the HTML from `kvcc_html`, in a frame. `name` is the name of the file if the user saves it. `isOneWay`
 * says that edges have a direction. If so, the picture's list of what each failure cuts off is removed, since it was
 * computed without direction.
 */
export function showPicture(page: string, name: string, isOneWay: boolean): void {
  const data = JSON.parse(DATA.exec(page)![0]);
  const warnings: string[] = data.warnings.map(inPlainWords);
  if (isOneWay && data.network) data.network.failures = null;
  byId("warnings").replaceChildren(...warnings.map((text) => element("p", {}, text)));

  // The sandbox keeps the picture's script from reading anything in the app around it.
  const frame = element("iframe", { title: "Picture of the groups" });
  frame.sandbox.add("allow-scripts", "allow-downloads");
  // Measuring the frame makes the browser lay it out now, so that it has a size by the time the picture's script asks.
  byId("picture-pane").appendChild(frame).getBoundingClientRect();
  frame.srcdoc = withData(page, { ...data, warnings: [], isInApp: true }) + REPORT_DRAGS;

  input("save-picture").disabled = false;
  input("save-picture").onclick = () =>
    save(new Blob([withData(page, { ...data, warnings })], { type: "text/html" }), `${name}.html`);
}

/**
 * Calls `choose` when the picture asks for another k. The picture in the frame never changes k by itself. It sends the
 * app a message, so that all the app's tabs stay at the same k.
 */
export function onPictureAsksForK(choose: (k: number) => void): void {
  addEventListener("message", ({ source, data }) => {
    const frame = byId("picture-pane").querySelector("iframe");
    if (source === frame?.contentWindow && Number.isSafeInteger(data?.k)) choose(data.k);
  });
}
