// Two algorithms side by side, with their points' arrival played or paused.

import { CellFigure } from "./cell.js";
import { find, setText } from "./dom.js";
import type { Corner, Job } from "./job.js";
import { Panel, SIDE } from "./panel.js";
import type { ChosenCell } from "./settings.js";
import type { Page, View } from "./view.js";
import { Latest } from "./workshop.js";

/** How long it takes to play all the points. */
const PLAYING_MS = 10_000;

export class Compare implements View {
  readonly needs = "algorithm";
  readonly #page: Page;
  readonly #panels: Panel[];
  readonly #figure = new CellFigure();
  readonly #scooping = new Latest();
  readonly #button = find("#play", HTMLButtonElement);
  readonly #slider = find("#shown", HTMLInputElement);
  /** The next frame, while it plays. */
  #frame: number | undefined;

  constructor(page: Page) {
    this.#page = page;
    this.#panels = [0, 1].map((position) => new Panel(page, position));

    this.#button.addEventListener("click", () => {
      if (this.#frame === undefined) {
        this.#play();
      } else {
        this.#pause();
      }
    });
    this.#slider.addEventListener("input", () => {
      this.#pause();
      this.#goTo(this.#slider.valueAsNumber);
    });
    find("#swap", HTMLButtonElement).addEventListener("click", () => {
      page.change({ algorithm: page.settings.other, other: page.settings.algorithm });
    });
  }

  show(): void {
    for (const panel of this.#panels) {
      panel.show(() => this.show());
    }

    const highest = Math.max(...this.#panels.map(({ spectrum }) => spectrum.peak));
    for (const { spectrum } of this.#panels) {
      spectrum.scaleTo(highest);
    }

    const { shown, cell } = this.#page.settings;
    this.#slider.max = String(this.#count);
    this.#slider.value = String(Math.min(shown, this.#count));
    this.#page.report("");

    // Playing lets go of the cell, so one that is chosen now was clicked.
    if (cell) {
      this.#pause();
    }
    this.#showCell(cell);
  }

  hide(): void {
    this.#pause();
    this.#scooping.cancel();
    for (const panel of this.#panels) {
      panel.hide();
    }
  }

  job(): Job {
    const { algorithm, seed, radius } = this.#page.settings;
    return { algorithm, seed, place: { kind: "box", side: SIDE, radius } };
  }

  get #count(): number {
    return Math.max(...this.#panels.map(({ count }) => count));
  }

  #goTo(shown: number): void {
    this.#page.change({ shown: shown < this.#count ? shown : Infinity });
  }

  #play(): void {
    const { shown } = this.#page.settings;
    let share = shown < this.#count ? shown / this.#count : 0;
    let before: number | undefined;

    const advance = (now: number): void => {
      share += (now - (before ?? now)) / PLAYING_MS;
      before = now;

      this.#frame = requestAnimationFrame(advance);
      this.#goTo(Math.floor(share * this.#count));
      if (share >= 1) {
        this.#pause();
      }
    };

    this.#page.change({ cell: undefined });
    this.#frame = requestAnimationFrame(advance);
    setText(this.#button, "Pause");
  }

  #pause(): void {
    if (this.#frame !== undefined) {
      cancelAnimationFrame(this.#frame);
    }
    this.#frame = undefined;
    setText(this.#button, "Play");
  }

  #showCell(cell: ChosenCell | undefined): void {
    const panel = cell && this.#panels[cell.run];
    if (!panel?.run || !cell || Math.max(cell.column, cell.row) >= panel.run.cells) {
      this.#scooping.cancel();
      this.#figure.clear();
      return;
    }

    const { workshop, complain, settings } = this.#page;
    const signal = this.#scooping.renew(panel.run, cell, settings.shown);
    if (!signal) {
      return;
    }

    const { cellSide, shown, algorithm } = panel;
    const corner: Corner = [cell.column * cellSide, cell.row * cellSide];
    const where = `Column ${cell.column + 1}, row ${cell.row + 1} of ${algorithm}.`;

    workshop.run("cell", [shown, corner, cellSide, settings.radius], signal).then((scooped) => {
      this.#figure.show(scooped, cellSide / settings.radius, where);
    }, complain);
  }
}
