// Drawing a polygon, with a pointer or with keys.

import { onKeys } from "./dom.js";
import type { Corner } from "./job.js";
import { PAPER, rounded } from "./settings.js";
import { COLOURS, type Sheet } from "./sheet.js";
import type { Page } from "./view.js";

/** In pixels: the size of a corner's handle, and how near to it a press takes hold of it. */
const HANDLE = 5;
const GRIP = 14;

/** How far an arrow key moves the cross. */
const KEY_STEP = 2;

export class Pen {
  readonly #page: Page;
  readonly #sheet: Sheet;
  /** Where Enter puts a corner. */
  #cross: Corner = [50, 36];
  #hasUsedKeys = false;
  /** The position of the corner that is being dragged. */
  #held: number | undefined;

  constructor(page: Page, sheet: Sheet) {
    const { canvas } = sheet;
    this.#page = page;
    this.#sheet = sheet;

    canvas.addEventListener("pointerdown", (event) => this.#press(event));
    canvas.addEventListener("pointermove", (event) => this.#drag(event));
    canvas.addEventListener("lostpointercapture", () => (this.#held = undefined));
    canvas.addEventListener("focus", () => sheet.redraw());
    canvas.addEventListener("blur", () => sheet.redraw());

    const add = (): void => this.#set([...page.settings.polygon, this.#cross]);
    onKeys(canvas, (right, up) => this.#moveCross(right, up), {
      Enter: add,
      " ": add,
      Backspace: () => this.undo(),
    });
  }

  undo(): void {
    this.#set(this.#page.settings.polygon.slice(0, -1));
  }

  /** A dropped file takes the polygon's place, and the pen then does nothing. */
  #set(polygon: Corner[]): void {
    if (this.#page.settings.file === "") {
      this.#page.change({ polygon });
    }
  }

  #press(event: PointerEvent): void {
    if (event.button !== 0) {
      return;
    }
    const { polygon } = this.#page.settings;
    const [across, down] = this.#sheet.pixelOf(event);

    const near = polygon.findLastIndex((corner) => {
      const [x, y] = this.#sheet.pixel(corner);
      return Math.hypot(x - across, y - down) <= GRIP;
    });
    this.#held = near >= 0 ? near : polygon.length;
    this.#hasUsedKeys = false;
    this.#sheet.canvas.setPointerCapture(event.pointerId);

    if (near < 0) {
      this.#set([...polygon, this.#cornerAt(event)]);
    }
  }

  #drag(event: PointerEvent): void {
    const { polygon } = this.#page.settings;
    if (this.#held !== undefined && this.#held < polygon.length) {
      this.#set(polygon.with(this.#held, this.#cornerAt(event)));
    }
  }

  #cornerAt(event: PointerEvent): Corner {
    return onPaper(this.#sheet.place(this.#sheet.pixelOf(event)));
  }

  #moveCross(right: number, up: number): void {
    this.#cross = onPaper([this.#cross[0] + KEY_STEP * right, this.#cross[1] + KEY_STEP * up]);
    this.#hasUsedKeys = true;
    this.#sheet.redraw();
  }

  /** Draws the edges, the handles and the cross. */
  paint(): void {
    const sheet = this.#sheet;
    const corners = this.#page.settings.polygon.flat();

    sheet.trace([corners]);
    sheet.stroke(COLOURS.accent, 1.5);
    sheet.disks(corners, HANDLE / sheet.scale, COLOURS.paper);
    sheet.circles(corners, HANDLE / sheet.scale, COLOURS.accent, 2);

    if (sheet.canvas.matches(this.#hasUsedKeys ? ":focus" : ":focus-visible")) {
      const [x, y] = this.#cross;
      const arm = GRIP / sheet.scale;
      sheet.trace(
        [
          [x - arm, y, x + arm, y],
          [x, y - arm, x, y + arm],
        ],
        false,
      );
      sheet.stroke(COLOURS.hole, 2);
    }
  }
}

function onPaper([x, y]: Corner): Corner {
  const [left, bottom, right, top] = PAPER;
  return [
    rounded(Math.min(Math.max(x, left), right), 0.1),
    rounded(Math.min(Math.max(y, bottom), top), 0.1),
  ];
}
