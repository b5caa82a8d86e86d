// The page's side of the worker.

import source from "script:playground/worker.ts";

import type { Order, Reply, Tasks } from "./tasks.js";

/** A task that nobody wants gets this long to end, since starting a new worker takes time too. */
const GRACE_MS = 300;

interface Ticket extends Order {
  signal: AbortSignal | undefined;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** Runs tasks one at a time. A task whose signal is aborted is skipped or stopped, and never settles. */
export class Workshop {
  // From a blob, so that the page also works as a plain file.
  readonly #script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  readonly #onBusy: (isBusy: boolean) => void;
  #worker: Worker | undefined;
  #waiting: Ticket[] = [];
  #running: Ticket | undefined;

  constructor(onBusy: (isBusy: boolean) => void) {
    this.#onBusy = onBusy;
  }

  run<Name extends keyof Tasks>(
    task: Name,
    inputs: Parameters<Tasks[Name]>,
    signal?: AbortSignal,
  ): Promise<ReturnType<Tasks[Name]>> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ task, inputs, signal, resolve, reject });
      this.#startNext();
    });
  }

  #startNext(): void {
    if (this.#running) {
      return;
    }
    this.#waiting = this.#waiting.filter(({ signal }) => !signal?.aborted);

    const ticket = this.#waiting.shift();
    this.#running = ticket;
    this.#onBusy(ticket !== undefined);
    if (!ticket) {
      return;
    }

    // The listener leaves with the ticket, since one signal may serve very many.
    const finished = new AbortController();
    const finish = (reply: Reply): void => {
      finished.abort();
      this.#finish(ticket, reply);
    };
    const giveUp = (refusal: string): void => {
      if (!finished.signal.aborted) {
        worker.terminate();
        this.#worker = undefined;
        finish({ refusal });
      }
    };

    const worker = (this.#worker ??= new Worker(this.#script));
    const whileRunning = { signal: finished.signal };
    worker.addEventListener(
      "message",
      (event: MessageEvent<Reply>) => finish(event.data),
      whileRunning,
    );
    worker.addEventListener("error", () => giveUp("the worker has stopped"), whileRunning);
    ticket.signal?.addEventListener("abort", () => setTimeout(giveUp, GRACE_MS, ""), whileRunning);

    worker.postMessage({ task: ticket.task, inputs: ticket.inputs } satisfies Order);
  }

  #finish(ticket: Ticket, reply: Reply): void {
    if (!ticket.signal?.aborted) {
      if ("result" in reply) {
        ticket.resolve(reply.result);
      } else {
        ticket.reject(new Error(reply.refusal));
      }
    }

    // Whoever waited may now order more, so the page is not yet idle.
    setTimeout(() => {
      this.#running = undefined;
      this.#startNext();
    });
  }
}

/** Work of which only the latest is wanted. */
export class Latest {
  #key: unknown[] = [];
  #controller = new AbortController();

  /** Gives up the earlier work and returns a signal for the new, unless its key is the same. */
  renew(...key: unknown[]): AbortSignal | undefined {
    if (key.length === this.#key.length && key.every((part, index) => part === this.#key[index])) {
      return undefined;
    }
    this.cancel();
    this.#key = key;
    return this.#controller.signal;
  }

  cancel(): void {
    this.#controller.abort();
    this.#controller = new AbortController();
    this.#key = [];
  }
}
