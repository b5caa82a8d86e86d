// The page: it holds the settings, and keeps the views, the fields and the address in step with them.

import type { Algorithm } from "chockfull";

import { Compare } from "./compare.js";
import { Controls } from "./controls.js";
import { find, setText } from "./dom.js";
import { Plane } from "./plane.js";
import { Problems } from "./problems.js";
import {
  DEFAULTS,
  type Fields,
  type Settings,
  fieldsFor,
  fromAddress,
  toAddress,
} from "./settings.js";
import { Shape } from "./shape.js";
import { Takeaway } from "./takeaway.js";
import type { Trait } from "./tasks.js";
import type { Page } from "./view.js";
import { Workshop } from "./workshop.js";

/** Browsers limit how often a page may change its address. */
const ADDRESS_MS = 350;

const main = find("main", HTMLElement);
const status = find("#status", HTMLElement);
const problems = new Problems();

function complain(error: unknown): void {
  problems.raise("view", error);
}

class Playground implements Page {
  settings = DEFAULTS;
  readonly workshop: Workshop;
  readonly complain = complain;

  readonly #algorithms: Record<Trait, Algorithm[]>;
  readonly #fields: Fields;
  readonly #controls: Controls;
  readonly #takeaway = new Takeaway(this);
  readonly #views = { plane: new Plane(this), shape: new Shape(this), compare: new Compare(this) };
  /** The algorithm that was last chosen. The default stands in for it in a view that lacks it. */
  #chosen = DEFAULTS.algorithm;
  #isAddressDue = false;

  constructor(workshop: Workshop, algorithms: Record<Trait, Algorithm[]>) {
    this.workshop = workshop;
    this.#algorithms = algorithms;
    this.#fields = fieldsFor(algorithms.algorithm);
    this.#controls = new Controls(this, problems, this.#fields, algorithms);

    addEventListener("hashchange", () => this.readAddress());
  }

  readAddress(): void {
    const { settings, complaints } = fromAddress(location.hash, this.#fields);
    this.change(settings);

    if (this.settings.algorithm !== settings.algorithm) {
      complaints.push(`${settings.algorithm} cannot do this, so it is ${this.settings.algorithm}`);
    }
    if (complaints.length > 0) {
      problems.raise("address", complaints.slice(0, 5).join("; "));
    }
  }

  change(changes: Partial<Settings>): void {
    // A change of size alone changes no setting.
    if (Object.keys(changes).length > 0) {
      problems.withdraw("address");
    }

    const before = this.settings.view;
    this.settings = { ...this.settings, ...changes };
    if (this.settings.view !== before) {
      this.#views[before].hide();
      this.report("");
    }

    const name = this.settings.view;
    const view = this.#views[name];

    this.#chosen = changes.algorithm ?? this.#chosen;
    const isOffered = this.#algorithms[view.needs].includes(this.#chosen);
    this.settings = { ...this.settings, algorithm: isOffered ? this.#chosen : DEFAULTS.algorithm };

    this.#controls.show(view.needs, name === "shape" ? [name, this.#views.shape.kind] : [name]);
    view.show();
    this.#takeaway.show(view.job());
    this.#writeAddressSoon();
  }

  #writeAddressSoon(): void {
    if (this.#isAddressDue) {
      return;
    }
    this.#isAddressDue = true;

    setTimeout(() => {
      this.#isAddressDue = false;
      history.replaceState(null, "", toAddress(this.settings));
    }, ADDRESS_MS);
  }

  report(text: string): void {
    setText(status, text);
  }

  clearProblem(): void {
    problems.withdraw("view");
  }
}

async function start(): Promise<void> {
  const workshop = new Workshop((isBusy) => (main.ariaBusy = String(isBusy)));
  const algorithms = await workshop.run("algorithms", []);
  new Playground(workshop, algorithms).readAddress();
}

start().catch(complain);
