// The fields in which settings are typed or chosen.

import type { Algorithm } from "chockfull";

import { find, setText } from "./dom.js";
import type { Problems } from "./problems.js";
import { type Fields, type Settings, VIEW_NAMES, readSetting } from "./settings.js";
import type { Trait } from "./tasks.js";
import type { Page } from "./view.js";

/** Each has an element with its name as the id. */
const TYPED = ["radius", "outlineRadius", "count", "seed"] as const;
const CHOSEN = ["algorithm", "other"] as const;

const PROMISES: [Trait, kept: string, broken: string][] = [
  ["separated", "keeps its distance", "does not keep its distance"],
  ["maximal", "leaves no room", "may leave room"],
  ["unbiased", "is distributed as dart throwing", "is not distributed as dart throwing"],
];

export class Controls {
  readonly #page: Page;
  readonly #problems: Problems;
  readonly #algorithms: Record<Trait, Algorithm[]>;
  /** What each field was last given, so that an unfinished entry is not overwritten. */
  readonly #written = new Map<string, string>();

  constructor(
    page: Page,
    problems: Problems,
    fields: Fields,
    algorithms: Record<Trait, Algorithm[]>,
  ) {
    this.#page = page;
    this.#problems = problems;
    this.#algorithms = algorithms;

    for (const key of [...TYPED, ...CHOSEN]) {
      const field = find(`#${key}`, HTMLElement) as HTMLInputElement | HTMLSelectElement;
      field.addEventListener("change", () => {
        const change = readSetting(fields, key, field.value);

        field.ariaInvalid = String(typeof change === "string");

        if (typeof change === "string") {
          problems.raise(key, change.replace(key, field.labels?.[0]?.textContent ?? key));
        } else {
          problems.withdraw(key);
          page.change(change);
        }
      });
    }

    for (const view of VIEW_NAMES) {
      viewButton(view).addEventListener("change", () => page.change({ view }));
    }

    const repair = find("#repair", HTMLInputElement);
    repair.addEventListener("change", () => page.change({ repair: repair.checked }));
    find("#next-seed", HTMLButtonElement).addEventListener("click", () => {
      page.change({ seed: BigInt.asUintN(64, page.settings.seed + 1n) });
    });
  }

  /** Shows the settings, and only those parts of the page whose `data-for` names one of the modes. */
  show(needs: Trait, modes: string[]): void {
    const { settings } = this.#page;

    for (const part of document.querySelectorAll<HTMLElement>("[data-for]")) {
      part.hidden = !modes.some((mode) => part.dataset.for?.split(" ").includes(mode));
    }
    viewButton(settings.view).checked = true;
    find("#repair", HTMLInputElement).checked = settings.repair;

    for (const key of TYPED) {
      this.#write(find(`#${key}`, HTMLInputElement), String(settings[key]));
    }
    this.#offer("algorithm", this.#algorithms[needs]);
    this.#offer("other", this.#algorithms.algorithm);
  }

  #write(field: HTMLInputElement, text: string): void {
    // A wrong entry in a field that is out of sight could not be corrected.
    if (this.#written.get(field.id) !== text || field.closest("[hidden]")) {
      this.#written.set(field.id, text);
      field.value = text;
      field.ariaInvalid = "false";
      this.#problems.withdraw(field.id);
    }
  }

  #offer(key: (typeof CHOSEN)[number], names: Algorithm[]): void {
    const select = find(`#${key}`, HTMLSelectElement);
    const chosen = this.#page.settings[key];

    if (Array.from(select.options, ({ value }) => value).join() !== names.join()) {
      select.replaceChildren(...names.map((name) => new Option(name)));
    }
    select.value = chosen;

    const claims = PROMISES.map(([trait, kept, broken]) =>
      this.#algorithms[trait].includes(chosen) ? kept : broken,
    );
    setText(
      find(`#${key}-promise`, HTMLElement),
      `It ${new Intl.ListFormat("en-GB").format(claims)}.`,
    );
  }
}

function viewButton(view: Settings["view"]): HTMLInputElement {
  return find(`input[name=view][value=${view}]`, HTMLInputElement);
}
