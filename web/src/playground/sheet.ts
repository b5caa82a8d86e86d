// A canvas that is drawn on in the points' own coordinates, with y upwards.

import { type Bounds, type Corner, pairs } from "./job.js";

export const COLOURS = {
  paper: "#ffffff",
  ink: "#1b2430",
  disk: "#dfe7f0",
  grid: "#9aa7b6",
  shape: "#f3f6fa",
  accent: "#0b63b5",
  hole: "#d3361e",
  chock: "#f0a030",
  triangle: "#6db3e8",
};

/** A dot under this many device pixels in radius looks the same as a square, which is far quicker. */
const TINY = 1.25;

/** Browsers fill one vast path slowly. */
const DOTS_PER_PATH = 200;

export class Sheet {
  readonly canvas: HTMLCanvasElement;
  readonly context: CanvasRenderingContext2D;
  readonly #paint: () => void;
  #isDue = false;

  #middle: Corner = [0, 0];
  /** CSS pixels to a unit. */
  scale = 1;
  width = 1;
  height = 1;

  /** `paint` is called once a frame at most, after `redraw` or a change of size. */
  constructor(canvas: HTMLCanvasElement, paint: () => void) {
    const context = canvas.getContext("2d");
    if (!context) {
      throw new Error("this browser cannot draw on a canvas");
    }
    this.canvas = canvas;
    this.context = context;
    this.#paint = paint;
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  redraw(): void {
    if (this.#isDue) {
      return;
    }
    this.#isDue = true;

    requestAnimationFrame(() => {
      this.#isDue = false;
      if (this.canvas.clientWidth > 0) {
        this.#clear();
        this.#paint();
      }
    });
  }

  #clear(): void {
    this.#measure();
    this.canvas.width = Math.round(this.width * devicePixelRatio);
    this.canvas.height = Math.round(this.height * devicePixelRatio);
    this.context.scale(devicePixelRatio, devicePixelRatio);
  }

  #measure(): void {
    this.width = Math.max(1, this.canvas.clientWidth);
    this.height = Math.max(1, this.canvas.clientHeight);
  }

  /** Shows so many units along the longer side. */
  look(middle: Corner, span: number): void {
    this.#measure();
    this.#middle = middle;
    this.scale = Math.max(this.width, this.height) / span;
  }

  /** Shows all of some bounds, with a border in pixels. */
  fit([left, bottom, right, top]: Bounds, border = 0): void {
    this.#measure();
    this.#middle = [(left + right) / 2, (bottom + top) / 2];
    this.scale = Math.min(
      (this.width - 2 * border) / (right - left),
      (this.height - 2 * border) / (top - bottom),
    );
  }

  get bounds(): Bounds {
    return [...this.place([0, this.height]), ...this.place([this.width, 0])];
  }

  pixel([x, y]: Corner): Corner {
    return [
      this.width / 2 + (x - this.#middle[0]) * this.scale,
      this.height / 2 - (y - this.#middle[1]) * this.scale,
    ];
  }

  place([across, down]: Corner): Corner {
    return [
      this.#middle[0] + (across - this.width / 2) / this.scale,
      this.#middle[1] - (down - this.height / 2) / this.scale,
    ];
  }

  pixelOf(event: MouseEvent): Corner {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  disks(centres: ArrayLike<number>, radius: number, colour: string): void {
    const { context } = this;
    const size = radius * this.scale;
    context.fillStyle = colour;

    if (size * devicePixelRatio >= TINY) {
      this.#circles(centres, size, () => context.fill());
      return;
    }

    const side = size * Math.sqrt(Math.PI);
    for (const centre of pairs(centres)) {
      const [across, down] = this.pixel(centre);
      context.fillRect(across - side / 2, down - side / 2, side, side);
    }
  }

  circles(centres: ArrayLike<number>, radius: number, colour: string, lineWidth = 1): void {
    this.#circles(centres, radius * this.scale, () => this.stroke(colour, lineWidth));
  }

  #circles(centres: ArrayLike<number>, size: number, finish: () => void): void {
    const { context } = this;
    let inPath = 0;

    context.beginPath();
    for (const centre of pairs(centres)) {
      const [across, down] = this.pixel(centre);
      if (Math.min(across, down, this.width - across, this.height - down) < -size) {
        continue;
      }
      context.moveTo(across + size, down);
      context.arc(across, down, size, 0, 2 * Math.PI);

      if (++inPath % DOTS_PER_PATH === 0) {
        finish();
        context.beginPath();
      }
    }
    finish();
  }

  /** Makes some lines the current path. */
  trace(lines: ArrayLike<number>[], isClosed = true): void {
    const { context } = this;

    context.beginPath();
    for (const line of lines) {
      let last: Corner | undefined;
      for (const corner of pairs(line)) {
        const pixel = this.pixel(corner);

        // A coast may have a million corners, most of which would not show.
        if (!last) {
          context.moveTo(...pixel);
          last = pixel;
        } else if (Math.hypot(pixel[0] - last[0], pixel[1] - last[1]) > 0.3) {
          context.lineTo(...pixel);
          last = pixel;
        }
      }
      if (isClosed) {
        context.closePath();
      }
    }
  }

  traceBox([left, bottom, right, top]: Bounds): void {
    this.trace([[left, bottom, right, bottom, right, top, left, top]]);
  }

  fill(colour: string): void {
    this.context.fillStyle = colour;
    this.context.fill("evenodd");
  }

  stroke(colour: string, lineWidth = 1): void {
    this.context.strokeStyle = colour;
    this.context.lineWidth = lineWidth;
    this.context.lineJoin = "round";
    this.context.stroke();
  }
}
