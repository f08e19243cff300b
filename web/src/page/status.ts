// What the page is doing, and what went wrong.

import { byId, element } from "./dom";
import { Cancelled, type Listener } from "./engine";

/** The number of the newest task. When an older task ends, it must leave the status to the newest. */
let latest = 0;
let clock: ReturnType<typeof setInterval> | undefined;

export const listener: Listener = {
  progress: (text) => (byId("progress").textContent = text),
  warning: (text) => byId("sql-warnings").append(element("p", {}, text)),
};

/** Runs `work`, with a clock and the Cancel button in view. If it fails, the error shows until the next task. */
export async function task(work: () => Promise<void>): Promise<void> {
  const [id, started] = [++latest, performance.now()];
  const tick = (): void =>
    void (byId("seconds").textContent = `${Math.floor((performance.now() - started) / 1000)} s`);
  clearInterval(clock);
  clock = setInterval(tick, 250);
  tick();
  byId("error").textContent = "";
  byId("busy").hidden = false;
  try {
    await work();
  } catch (error) {
    if (id === latest)
      byId("error").textContent = error instanceof Cancelled ? "Cancelled." : (error as Error).message;
  }
  if (id !== latest) return;
  clearInterval(clock);
  byId("busy").hidden = true;
}

export function beginStep(name: string): void {
  byId("step").textContent = name;
  listener.progress("");
}
