// Takes files that are dropped anywhere. While they are dragged, an overlay (the *sheet*) covers the page. Without the
// sheet, a file could land on the iframe that shows the picture, and the browser would open the file itself.

import { byId } from "./dom";

/**
 * A script to append to the picture's iframe, whose events the page cannot see. It tells the page when files are
 * dragged over the iframe.
 */
export const REPORT_DRAGS = `<script>
addEventListener("dragenter", (event) => event.dataTransfer.types.includes("Files") && parent.postMessage("drag", "*"));
</script>`;

/** `areVertices` says that the files landed on the part of the sheet that adds a file of vertices. */
export function onFilesDropped(take: (files: File[], areVertices: boolean) => void): void {
  const sheet = byId("drop");
  addEventListener("message", ({ data }) => data === "drag" && (sheet.hidden = false));
  ondragenter = ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    sheet.hidden = false;
  };
  // The browser sends no `pointermove` during a drag, so that event shows that the drag is over.
  sheet.ondragleave = sheet.onpointermove = () => (sheet.hidden = true);
  ondrop = (event) => {
    const areVertices = !byId("choices").hidden && event.clientX < byId("drop-vertices").offsetWidth;
    sheet.hidden = true;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    take(files, areVertices);
  };
}
