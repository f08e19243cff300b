// Sends the page's requests to the web worker that runs SQLite, and receives its answers.
//
// A page opened from disk cannot share memory with its worker, so it has no way to interrupt a query. The Cancel button
// therefore ends the worker. The next worker starts from the last snapshot of the database that was sent to the page.

import type { Message, Request, Service } from "../protocol";

export class Cancelled extends Error {}

export interface Listener {
  progress(text: string): void;
  warning(text: string): void;
}

export class Engine {
  private readonly script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
  private worker: Worker | undefined;
  private snapshot: Blob | undefined;
  private pending: { resolve(value: unknown): void; reject(error: Error): void } | undefined;
  /** Counts the snapshots received, so it grows whenever the worker may have changed the database. */
  version = 0;

  constructor(private readonly listener: Listener) {}

  /** Calls a method in the worker. If an earlier call is still running, that call is cancelled first. */
  call<M extends keyof Service>(method: M, ...args: Parameters<Service[M]>): ReturnType<Service[M]> {
    this.cancel();
    const request: Request = { method, args, snapshot: this.worker ? undefined : this.snapshot };
    (this.worker ??= this.start()).postMessage(request);
    return new Promise((resolve, reject) => (this.pending = { resolve, reject })) as ReturnType<Service[M]>;
  }

  cancel(): void {
    if (this.pending) this.end(new Cancelled());
  }

  /** Drops the database. */
  clear(): void {
    this.end(new Cancelled());
    this.snapshot = undefined;
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }: MessageEvent<Message>) => worker === this.worker && this.receive(data);
    worker.onerror = ({ message }) =>
      this.end(new Error(`This browser could not run the page's worker: ${message}`));
    return worker;
  }

  private receive(message: Message): void {
    const { pending } = this;
    switch (message.kind) {
      case "progress":
      case "warning":
        return this.listener[message.kind](message.text);
      case "snapshot":
        this.snapshot = message.snapshot;
        this.version++;
        return;
      case "done":
        this.pending = undefined;
        return pending?.resolve(message.value);
      case "failed":
        if (message.fatal) return this.end(new Error(message.text));
        this.pending = undefined;
        return pending?.reject(new Error(message.text));
    }
  }

  private end(reason: Error): void {
    this.worker?.terminate();
    this.pending?.reject(reason);
    this.worker = this.pending = undefined;
  }
}
