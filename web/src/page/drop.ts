// Takes files that are dropped anywhere. While they are dragged a sheet covers the page, since the browser would
// open a file that landed on the picture's frame.

import { byId } from "./dom";

/** For the frame, whose events the page cannot see. */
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
  // The pointer moves only when nothing is being dragged.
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
