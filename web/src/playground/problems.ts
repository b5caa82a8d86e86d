// What is wrong at present. Each source withdraws only its own complaint.

import { find, setText } from "./dom.js";

export class Problems {
  readonly #banner = find("#problem", HTMLElement);
  readonly #bySource = new Map<string, string>();

  raise(source: string, error: unknown): void {
    this.#bySource.set(source, error instanceof Error ? error.message : String(error));
    this.#show();
  }

  withdraw(source: string): void {
    this.#bySource.delete(source);
    this.#show();
  }

  #show(): void {
    const sentences = Array.from(this.#bySource.values(), (message) => `Problem: ${message}.`);
    setText(this.#banner, sentences.join(" "));
  }
}
