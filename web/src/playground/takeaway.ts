// Downloading the points, and copying the command that makes them.

import { find, setText } from "./dom.js";
import { type Job, command } from "./job.js";
import type { Page } from "./view.js";
import { Workshop } from "./workshop.js";

/** How long a download's address is kept, and how long the button says that it has copied. */
const DOWNLOAD_MS = 60_000;
const COPIED_MS = 1500;

export class Takeaway {
  readonly #page: Page;
  readonly #all = find("#takeaway", HTMLFieldSetElement);
  readonly #command = find("#command", HTMLElement);
  readonly #copy = find("#copy", HTMLButtonElement);
  /** A download is never given up, so it has a worker of its own and holds up no view. */
  readonly #workshop = new Workshop((isBusy) => (this.#all.ariaBusy = String(isBusy)));
  #job: Job | undefined;

  constructor(page: Page) {
    this.#page = page;

    for (const format of ["csv", "svg"] as const) {
      find(`#${format}`, HTMLButtonElement).addEventListener("click", () => {
        this.#download(format).catch(page.complain);
      });
    }
    this.#copy.addEventListener("click", () => void this.#copyCommand());
  }

  show(job: Job | undefined): void {
    this.#job = job;
    this.#all.disabled = !job;

    const text = job ? command(job) : "";
    if (this.#command.textContent !== text) {
      this.#command.replaceChildren(...text.split(/(?<= )/).map(unbroken));
    }
  }

  async #download(format: "csv" | "svg"): Promise<void> {
    if (!this.#job) {
      return;
    }
    const file = await this.#workshop.run("download", [this.#job, format]);

    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = `points.${format}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
  }

  async #copyCommand(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.#command.textContent);
      setText(this.#copy, "Copied");
      setTimeout(() => setText(this.#copy, "Copy command"), COPIED_MS);
    } catch {
      getSelection()?.selectAllChildren(this.#command);
      this.#page.complain(
        "the browser does not let the page copy; the command is selected for you",
      );
    }
  }
}

function unbroken(word: string): HTMLElement {
  const span = document.createElement("span");
  span.textContent = word;
  return span;
}
