// Panning and zooming over the infinite plane, which is made in tiles as they come into view.

import { counted, find, onKeys } from "./dom.js";
import { type Bounds, type Corner, type Job, pairs } from "./job.js";
import { rounded } from "./settings.js";
import { COLOURS, Sheet } from "./sheet.js";
import type { Drawing } from "./tasks.js";
import type { Page, View } from "./view.js";
import { Latest } from "./workshop.js";

/** Lengths in radii: the side of a tile, and the limits of the view's longer side and of its middle. */
const TILE = 64;
const LEAST_SPAN = 4;
const GREATEST_SPAN = 400;
const FURTHEST = 1e11;

const MOST_TILES_KEPT = 300;

/** One press of a key moves by this share of the view, or zooms by this factor. */
const KEY_STEP = 0.1;
const ZOOM_STEP = 1.25;

/** From so many pixels to the radius on, each point gets its disk. */
const SCALE_FOR_DISKS = 20;

export class Plane implements View {
  readonly needs = "window";
  readonly #page: Page;
  readonly #sheet: Sheet;
  readonly #work = new Latest();
  #signal: AbortSignal | undefined;
  #isLoading = false;

  /** By their bounds. */
  readonly #tiles = new Map<string, Drawing>();

  /** Where each finger, or the mouse, is while it is down. */
  readonly #pointers = new Map<number, Corner>();

  constructor(page: Page) {
    const canvas = find("#plane canvas", HTMLCanvasElement);
    this.#page = page;
    this.#sheet = new Sheet(canvas, () => this.#paint());

    const zoomIn = (): void => this.#zoom(ZOOM_STEP);
    const zoomOut = (): void => this.#zoom(1 / ZOOM_STEP);
    find("#zoom-in", HTMLButtonElement).addEventListener("click", zoomIn);
    find("#zoom-out", HTMLButtonElement).addEventListener("click", zoomOut);
    onKeys(canvas, (right, up) => this.#step(right, up), {
      "+": zoomIn,
      "=": zoomIn,
      "-": zoomOut,
    });

    canvas.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, this.#sheet.pixelOf(event));
    });
    canvas.addEventListener("pointermove", (event) => this.#onDrag(event));
    canvas.addEventListener("lostpointercapture", (event) =>
      this.#pointers.delete(event.pointerId),
    );

    // The window of the job changes with the canvas.
    new ResizeObserver(() => page.change({})).observe(canvas);
  }

  show(): void {
    const { algorithm, radius, seed } = this.#page.settings;
    const signal = this.#work.renew(algorithm, radius, seed);
    if (signal) {
      this.#page.clearProblem();
      this.#tiles.clear();
      this.#signal = signal;
      this.#isLoading = false;
    }

    this.#aim();
    this.#sheet.redraw();
    this.#loadTiles().catch(this.#page.complain);
  }

  hide(): void {
    this.#work.cancel();
  }

  job(): Job {
    return this.#jobFor(this.#window());
  }

  #jobFor(bounds: Bounds): Job {
    const { algorithm, radius, seed } = this.#page.settings;
    return { algorithm, seed, place: { kind: "window", bounds, radius } };
  }

  #span(wanted = this.#page.settings.span): number {
    const { radius } = this.#page.settings;
    return Math.min(Math.max(wanted, LEAST_SPAN * radius), GREATEST_SPAN * radius);
  }

  #aim(): void {
    const { x, y, radius } = this.#page.settings;
    const inReach = (z: number): number =>
      Math.min(Math.max(z, -FURTHEST * radius), FURTHEST * radius);
    this.#sheet.look([inReach(x), inReach(y)], this.#span());
  }

  /** What is in view, in round numbers. */
  #window(): Bounds {
    return this.#sheet.bounds.map((edge) => rounded(edge, this.#span() / 200)) as Bounds;
  }

  /** The middle ones come first. Neighbours get their common edge from the same product, so none overlap. */
  #tilesInView(): Bounds[] {
    const side = TILE * this.#page.settings.radius;
    const [left, bottom, right, top] = this.#window();

    const tiles: Bounds[] = [];
    for (let row = Math.floor(bottom / side); row * side < top; row++) {
      for (let column = Math.floor(left / side); column * side < right; column++) {
        tiles.push([column * side, row * side, (column + 1) * side, (row + 1) * side]);
      }
    }

    const offMiddle = ([x0, y0, x1, y1]: Bounds): number =>
      Math.hypot(x0 + x1 - left - right, y0 + y1 - bottom - top);
    return tiles.sort((one, other) => offMiddle(one) - offMiddle(other));
  }

  async #loadTiles(): Promise<void> {
    if (this.#isLoading) {
      return;
    }
    this.#isLoading = true;

    const missing = (): Bounds | undefined =>
      this.#tilesInView().find((bounds) => !this.#tiles.has(bounds.join()));

    for (let bounds = missing(); bounds; bounds = missing()) {
      const tile = await this.#page.workshop.run("drawing", [this.#jobFor(bounds)], this.#signal);
      this.#tiles.set(bounds.join(), tile);
      this.#sheet.redraw();

      const [oldest = ""] = this.#tiles.keys();
      if (this.#tiles.size > MOST_TILES_KEPT) {
        this.#tiles.delete(oldest);
      }
    }

    this.#isLoading = false;
    this.#page.report(`${counted(this.#countInView(), "point")} in view.`);
  }

  #loadedTiles(): Drawing[] {
    return this.#tilesInView().flatMap((bounds) => this.#tiles.get(bounds.join()) ?? []);
  }

  #countInView(): number {
    const [left, bottom, right, top] = this.#window();

    let count = 0;
    for (const { coordinates } of this.#loadedTiles()) {
      for (const [x, y] of pairs(coordinates)) {
        count += Number(x >= left && x < right && y >= bottom && y < top);
      }
    }
    return count;
  }

  #paint(): void {
    const { radius } = this.#page.settings;
    this.#aim();
    const hasDisks = radius * this.#sheet.scale >= SCALE_FOR_DISKS;

    for (const { coordinates, dotRadius } of this.#loadedTiles()) {
      if (hasDisks) {
        this.#sheet.disks(coordinates, radius / 2, COLOURS.disk);
      }
      this.#sheet.disks(coordinates, hasDisks ? dotRadius / 2 : dotRadius, COLOURS.ink);
    }
  }

  #middlePixel(): Corner {
    return [this.#sheet.width / 2, this.#sheet.height / 2];
  }

  /** Zooms by a factor, and brings what was at one pixel to another. */
  #move(from: Corner, to: Corner, factor: number): void {
    const [x, y] = this.#sheet.place(from);
    const span = this.#span(Number((this.#span() / factor).toPrecision(5)));

    const unitsPerPixel = span / Math.max(this.#sheet.width, this.#sheet.height);
    const [across, down] = this.#middlePixel();
    this.#page.change({
      x: rounded(x - (to[0] - across) * unitsPerPixel, unitsPerPixel / 10),
      y: rounded(y + (to[1] - down) * unitsPerPixel, unitsPerPixel / 10),
      span,
    });
  }

  #zoom(factor: number, pixel = this.#middlePixel()): void {
    this.#move(pixel, pixel, factor);
  }

  #step(right: number, up: number): void {
    const [across, down] = this.#middlePixel();
    const step = KEY_STEP * Math.max(this.#sheet.width, this.#sheet.height);
    this.#move([across + right * step, down - up * step], [across, down], 1);
  }

  #onWheel(event: WheelEvent): void {
    event.preventDefault();
    const notches = event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3);
    this.#zoom(ZOOM_STEP ** -notches, this.#sheet.pixelOf(event));
  }

  /** One pointer drags. With two, the other stays put and the view is stretched between them. */
  #onDrag(event: PointerEvent): void {
    const from = this.#pointers.get(event.pointerId);
    if (!from) {
      return;
    }
    const to = this.#sheet.pixelOf(event);
    this.#pointers.set(event.pointerId, to);

    const [, other] = [...this.#pointers].find(([id]) => id !== event.pointerId) ?? [];
    if (!other) {
      this.#move(from, to, 1);
      return;
    }

    const halfway = ([x, y]: Corner): Corner => [(x + other[0]) / 2, (y + other[1]) / 2];
    const apart = ([x, y]: Corner): number => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    this.#move(halfway(from), halfway(to), apart(to) / apart(from));
  }
}
