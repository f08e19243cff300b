// Takes a file that is dropped anywhere. While it is dragged a sheet covers the page, since the browser would
// open a file that landed on the picture's frame.

import { byId } from "./dom";

/** For the frame, whose events the page cannot see. */
export const REPORT_DRAGS = `<script>
addEventListener("dragenter", (event) => event.dataTransfer.types.includes("Files") && parent.postMessage("drag", "*"));
</script>`;

export function onFileDropped(take: (file: File) => void): void {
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
    sheet.hidden = true;
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    take(file);
  };
}
