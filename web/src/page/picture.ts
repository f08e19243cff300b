// The tab that shows the page of `kvcc_html`, and the warnings that come with it.

import { inPlainWords } from "./advice";
import { byId, element, input, save } from "./dom";
import { REPORT_DRAGS } from "./drop";

/** The picture's data, which src/picture/page/model/data.js describes. It never holds a "<". */
const DATA = /(?<=<script id="data" type="application\/json">)[^<]*/;

function withData(page: string, data: object): string {
  return page.replace(DATA, () => JSON.stringify(data).replaceAll("<", "\\u003c"));
}

export function clearPicture(): void {
  byId("picture-pane").replaceChildren();
  byId("warnings").replaceChildren();
  input("save-picture").disabled = true;
}

/** The picture cannot follow one-way links. With `isOneWay` it shows no failures, which would be the wrong ones. */
export function showPicture(page: string, name: string, isOneWay: boolean): void {
  const data = JSON.parse(DATA.exec(page)![0]);
  const warnings: string[] = data.warnings.map(inPlainWords);
  if (isOneWay && data.network) data.network.failures = null;
  byId("warnings").replaceChildren(...warnings.map((text) => element("p", {}, text)));

  // The sandbox keeps the picture's script from the page's data.
  const frame = element("iframe", { title: "Picture of the groups" });
  frame.sandbox.add("allow-scripts", "allow-downloads");
  // Measuring the frame gives it its size before the picture's script asks for that.
  byId("picture-pane").appendChild(frame).getBoundingClientRect();
  frame.srcdoc = withData(page, { ...data, warnings: [], isInApp: true }) + REPORT_DRAGS;

  input("save-picture").disabled = false;
  input("save-picture").onclick = () =>
    save(new Blob([withData(page, { ...data, warnings })], { type: "text/html" }), `${name}.html`);
}

/** The picture in the frame never changes k by itself. It asks the page to, so that all tabs stay at one k. */
export function onPictureAsksForK(choose: (k: number) => void): void {
  addEventListener("message", ({ source, data }) => {
    const frame = byId("picture-pane").querySelector("iframe");
    if (source === frame?.contentWindow && Number.isSafeInteger(data?.k)) choose(data.k);
  });
}
