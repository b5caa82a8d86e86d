// One cell, enlarged, with what is left of it cut into chocks and triangles.

import { counted, find, setText } from "./dom.js";
import { type Corner, pairs } from "./job.js";
import { COLOURS, Sheet } from "./sheet.js";
import type { ScoopedCell } from "./tasks.js";

/** How much of its surroundings shows, in sides of the cell. */
const BORDER = 0.1;

/** An arc is drawn as so many straight lines. */
const ARC_STEPS = 24;

export class CellFigure {
  readonly #caption = find("#cell-text", HTMLElement);
  readonly #sheet = new Sheet(find("#cell canvas", HTMLCanvasElement), () => this.#paint());
  #cell: ScoopedCell | undefined;
  /** In radii. */
  #side = 1;

  clear(): void {
    this.#cell = undefined;
    this.#sheet.redraw();
    setText(
      this.#caption,
      "Pause, and choose a cell with a click or the arrow keys to see it here.",
    );
  }

  show(cell: ScoopedCell, side: number, where: string): void {
    this.#cell = cell;
    this.#side = side;
    this.#sheet.redraw();

    const { chocks, triangles, area } = cell;
    const share = Number(((100 * area) / side ** 2).toPrecision(3));
    const pieces = `${counted(chocks.length, "chock")} and ${counted(triangles.length, "triangle")}`;
    const state =
      chocks.length + triangles.length === 0
        ? "It is covered. Go back to fewer points to see it open."
        : `${share}% of it is free, in ${pieces}.`;
    setText(this.#caption, `${where} ${state}`);
  }

  #paint(): void {
    if (!this.#cell) {
      return;
    }
    const { disks, triangles, chocks } = this.#cell;
    const sheet = this.#sheet;
    const side = this.#side;

    sheet.fit([-BORDER * side, -BORDER * side, (1 + BORDER) * side, (1 + BORDER) * side]);
    sheet.disks(disks, 1, COLOURS.disk);
    sheet.circles(disks, 1, COLOURS.grid);

    const pieces = [
      ...triangles.map((ring) => ({ ring, colour: COLOURS.triangle })),
      ...chocks.map((chock) => ({ ring: ringOfChock(chock), colour: COLOURS.chock })),
    ];
    for (const { ring, colour } of pieces) {
      sheet.trace([ring]);
      sheet.fill(colour);
      sheet.stroke(COLOURS.ink, 0.4);
    }

    sheet.traceBox([0, 0, side, side]);
    sheet.stroke(COLOURS.ink, 2);
    sheet.disks(disks, 4 / sheet.scale, COLOURS.ink);
  }
}

/** A chock's arc is short, so each step along its chord can be pushed out to the unit circle. */
function ringOfChock(chock: Float64Array): number[] {
  const [touch, foot, tip, centre] = [...pairs(chock)] as [Corner, Corner, Corner, Corner];

  const ring: number[] = [...tip];
  for (let step = 0; step <= ARC_STEPS; step++) {
    const x = touch[0] + ((foot[0] - touch[0]) * step) / ARC_STEPS - centre[0];
    const y = touch[1] + ((foot[1] - touch[1]) * step) / ARC_STEPS - centre[1];
    const length = Math.hypot(x, y);
    ring.push(centre[0] + x / length, centre[1] + y / length);
  }
  return ring;
}
