// One of the two runs that are compared: its points, its holes and its spectrum.

import type { Algorithm } from "chockfull";

import { counted, find, onKeys, setText } from "./dom.js";
import type { Bounds } from "./job.js";
import { COLOURS, Sheet } from "./sheet.js";
import { SpectrumFigure } from "./spectrum.js";
import type { Run } from "./tasks.js";
import type { Page } from "./view.js";
import { Latest } from "./workshop.js";

/** The side of the square that is filled. */
export const SIDE = 20;

/** In radii. */
const DOT = 0.14;
const HOLE = 0.4;

/** A grid whose cells are under so many pixels wide would hide the points. */
const FINEST_GRID = 4;

export class Panel {
  readonly spectrum: SpectrumFigure;
  run: Run | undefined;

  readonly #page: Page;
  /** 0 on the left, and 1 on the right. */
  readonly #position: number;
  readonly #title: HTMLElement;
  readonly #findings: HTMLElement;
  readonly #sheet: Sheet;
  readonly #running = new Latest();
  readonly #measuring = new Latest();

  constructor(page: Page, position: number) {
    const template = find("#panel", HTMLTemplateElement);
    const element = find("section", HTMLElement, document.importNode(template.content, true));
    find("#panels", HTMLElement).append(element);

    const canvas = find(".points", HTMLCanvasElement, element);
    this.#page = page;
    this.#position = position;
    this.#title = find("h2", HTMLElement, element);
    this.#findings = find(".findings", HTMLElement, element);
    this.#sheet = new Sheet(canvas, () => this.#paint());
    this.spectrum = new SpectrumFigure(element);

    canvas.addEventListener("click", (event) => {
      const [x, y] = this.#sheet.place(this.#sheet.pixelOf(event));
      this.#choose(Math.floor(x / this.cellSide), Math.floor(y / this.cellSide));
    });
    onKeys(canvas, (right, up) => this.#step(right, up), {
      Enter: () => this.#step(0, 0),
      Escape: () => page.change({ cell: undefined }),
    });
  }

  get algorithm(): Algorithm {
    const { algorithm, other } = this.#page.settings;
    return this.#position === 0 ? algorithm : other;
  }

  get count(): number {
    return (this.run?.coordinates.length ?? 0) / 2;
  }

  get cellSide(): number {
    return SIDE / (this.run?.cells ?? 1);
  }

  /** The points that have arrived. */
  get shown(): Float64Array {
    return this.run?.coordinates.slice(0, 2 * this.#page.settings.shown) ?? new Float64Array();
  }

  /** `onNews` hears of each result as it comes. */
  show(onNews: () => void): void {
    const { workshop, complain, settings } = this.#page;
    const { seed, radius } = settings;

    const running = this.#running.renew(this.algorithm, seed, radius);
    if (running) {
      this.run = undefined;
      this.#page.clearProblem();
      workshop.run("run", [this.algorithm, seed, SIDE, radius], running).then((run) => {
        this.run = run;
        onNews();
      }, complain);
    }

    const measuring = this.#measuring.renew(this.algorithm, seed);
    if (measuring) {
      this.spectrum.set(undefined);

      // The points of both panels come before either spectrum.
      queueMicrotask(() => {
        workshop.run("spectrum", [this.algorithm, seed], measuring).then((spectrum) => {
          this.spectrum.set(spectrum);
          onNews();
        }, complain);
      });
    }

    setText(this.#title, this.algorithm);
    setText(this.#findings, this.#describe());
    this.#sheet.redraw();
  }

  hide(): void {
    this.#running.cancel();
    this.#measuring.cancel();
  }

  get #isFinished(): boolean {
    return this.#page.settings.shown >= this.count;
  }

  #describe(): string {
    if (!this.run) {
      return "";
    }
    if (!this.#isFinished) {
      return `${this.#page.settings.shown.toLocaleString("en")} of ${counted(this.count, "point")}.`;
    }

    const { room, closest, deepest } = this.run;
    const more =
      room.length > 0
        ? `room for ${(room.length / 2).toLocaleString("en")} more`
        : "no room for more";
    const pair = closest === undefined ? "" : `Closest pair: ${closest.toFixed(2)} radii. `;
    return `${counted(this.count, "point")}, and ${more}. ${pair}Deepest hole: ${deepest.toFixed(2)} radii.`;
  }

  #step(right: number, up: number): void {
    const { cell } = this.#page.settings;
    const middle = Math.floor((this.run?.cells ?? 0) / 2);

    if (cell?.run === this.#position) {
      this.#choose(cell.column + right, cell.row + up);
    } else {
      this.#choose(cell?.column ?? middle, cell?.row ?? middle);
    }
  }

  #choose(column: number, row: number): void {
    const cells = this.run?.cells ?? 0;
    if (Math.min(column, row) >= 0 && Math.max(column, row) < cells) {
      this.#page.change({ cell: { run: this.#position, column, row } });
    }
  }

  #paint(): void {
    if (!this.run) {
      return;
    }
    const { radius, cell } = this.#page.settings;
    const sheet = this.#sheet;
    const { shown, cellSide } = this;

    sheet.fit([0, 0, SIDE, SIDE]);
    sheet.disks(shown, Math.min(radius, 2 * SIDE), COLOURS.disk);
    if (!this.#isFinished && cellSide * sheet.scale >= FINEST_GRID) {
      this.#paintGrid(this.run.cells);
    }
    sheet.disks(shown, DOT * Math.min(radius, SIDE / 4), COLOURS.ink);

    if (this.#isFinished) {
      sheet.circles(this.run.room, HOLE * radius, COLOURS.hole, 1.5);
    }
    if (cell?.run === this.#position) {
      const edges = [cell.column, cell.row, cell.column + 1, cell.row + 1];
      sheet.traceBox(edges.map((edge) => edge * cellSide) as Bounds);
      sheet.stroke(COLOURS.accent, 2.5);
    }
  }

  #paintGrid(cells: number): void {
    const lines: number[][] = [];
    for (let line = 1; line < cells; line++) {
      const at = line * this.cellSide;
      lines.push([at, 0, at, SIDE], [0, at, SIDE, at]);
    }
    this.#sheet.trace(lines, false);
    this.#sheet.stroke(COLOURS.grid, 0.4);
  }
}
