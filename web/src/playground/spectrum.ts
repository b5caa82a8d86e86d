// Drawing a power spectrum, as a picture and as a curve.

import { find } from "./dom.js";
import { pairs } from "./job.js";
import { COLOURS, Sheet } from "./sheet.js";
import type { Spectrum } from "./tasks.js";

/** The power that is drawn white. White noise has 1. */
const BRIGHTEST = 2.5;

/** In pixels, round the curve's axes. */
const MARGIN = { left: 20, right: 8, top: 8, bottom: 18 };

export class SpectrumFigure {
  readonly #picture: HTMLCanvasElement;
  readonly #curve: Sheet;
  #spectrum: Spectrum | undefined;
  #highest = 1;

  constructor(within: Element) {
    this.#picture = find(".power", HTMLCanvasElement, within);
    this.#curve = new Sheet(find(".radial", HTMLCanvasElement, within), () => this.#paintCurve());
  }

  /** The least top of the axis that would hold the curve. */
  get peak(): number {
    const powers = Array.from(pairs(this.#spectrum?.radial ?? []), ([, power]) => power);
    return Math.ceil(Math.max(1, ...powers));
  }

  set(spectrum: Spectrum | undefined): void {
    this.#spectrum = spectrum;
    this.#paintPicture();
    this.#curve.redraw();
  }

  /** Two curves that are compared must share their axis. */
  scaleTo(highest: number): void {
    this.#highest = highest;
    this.#curve.redraw();
  }

  #paintPicture(): void {
    const { side = 1, power = [] } = this.#spectrum ?? {};
    const image = new ImageData(side, side);

    for (const [index, value] of power.entries()) {
      const row = side - 1 - Math.floor(index / side);
      const grey = (255 * value) / BRIGHTEST;
      image.data.set([grey, grey, grey, 255], 4 * (row * side + (index % side)));
    }

    this.#picture.width = side;
    this.#picture.height = side;
    this.#picture.getContext("2d")?.putImageData(image, 0, 0);
  }

  #paintCurve(): void {
    if (!this.#spectrum) {
      return;
    }
    const { radial, reach } = this.#spectrum;
    const { context, width, height } = this.#curve;

    const across = (frequency: number): number =>
      MARGIN.left + (frequency / reach) * (width - MARGIN.left - MARGIN.right);
    const down = (power: number): number =>
      MARGIN.top + (1 - power / this.#highest) * (height - MARGIN.top - MARGIN.bottom);

    context.font = "11px system-ui, sans-serif";
    context.fillStyle = COLOURS.ink;
    context.textAlign = "center";
    context.textBaseline = "middle";

    context.beginPath();
    for (let frequency = 0; frequency <= reach; frequency++) {
      context.fillText(String(frequency), across(frequency), height - MARGIN.bottom / 2);
    }
    for (let power = 0; power <= this.#highest; power += Math.ceil(this.#highest / 5)) {
      context.fillText(String(power), MARGIN.left / 2, down(power));
      context.moveTo(across(0), down(power));
      context.lineTo(across(reach), down(power));
    }
    this.#curve.stroke(COLOURS.disk);

    context.beginPath();
    for (const [frequency, power] of pairs(radial)) {
      context.lineTo(across(frequency), down(power));
    }
    this.#curve.stroke(COLOURS.accent, 1.5);
  }
}
