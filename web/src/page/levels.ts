// The choice of k, and the list that shows what each k would give.

import type { Rows } from "../protocol";
import { counted } from "../text";
import { byId, element, input } from "./dom";

export function chosenK(): number {
  const k = input("k").valueAsNumber;
  if (!Number.isSafeInteger(k) || k < 1) throw new Error("k must be a whole number, 1 or more.");
  return k;
}

/** The largest k at which there is a k-VCC, as the list shows it, or 0 if the list is empty. */
export function highestK(): number {
  return Number(byId("levels").querySelector<HTMLElement>("button:last-child")?.dataset.lastK ?? 0);
}

export function chooseK(k: number): void {
  input("k").value = String(k);
  byId<HTMLFormElement>("choices").requestSubmit();
}

/**
 * Shows a button for each row of `levelsQuery` (queries.ts). A row stands for a range of k over which the k-VCCs stay
 * the same, such as 3–5. A click on its button chooses the lowest k of that range.
 */
export function showLevels(levels?: Rows): void {
  const numbers = (levels?.first ?? []).map((row) => row.map(Number));
  const most = Math.max(...numbers.map(([, , count]) => count));
  const buttons = numbers.map(([k, lastK, count, largest]) => {
    const range = k === lastK ? `${k}` : `${k}–${lastK}`;
    const cells = [range, count, largest].map((cell) => element("span", {}, cell.toLocaleString("en")));
    const ariaLabel = `k = ${range}: ${counted(count, "group")}, the largest of ${largest}`;
    const button = element("button", { type: "button", value: String(k), ariaLabel }, ...cells);
    button.dataset.lastK = String(lastK);
    button.style.setProperty("--share", `${(100 * count) / most}%`);
    button.onclick = () => chooseK(k);
    return button;
  });
  byId("levels").replaceChildren(...buttons);
  const note = levels ? "No row gives a link." : "Not counted yet.";
  byId("levels-note").textContent = buttons.length > 0 ? "" : note;
  markLevel();
}

export function markLevel(): void {
  const [k, list] = [input("k").valueAsNumber, byId("levels")];
  for (const button of list.querySelectorAll("button")) {
    const isChosen = Number(button.value) <= k && k <= Number(button.dataset.lastK);
    button.ariaPressed = String(isChosen);
    if (!isChosen) continue;
    // Scroll only the list to bring the chosen button into view. `scrollIntoView` could also scroll what is around the
    // list, and so move the control that the user is working with.
    const [row, view] = [button.getBoundingClientRect(), list.getBoundingClientRect()];
    list.scrollTop += Math.min(0, row.top - view.top) + Math.max(0, row.bottom - view.bottom);
  }
}
