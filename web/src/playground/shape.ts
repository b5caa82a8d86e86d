// Filling a polygon that is drawn, or an outline or a picture that is dropped.

import { counted, find } from "./dom.js";
import { type DroppedFile, type Job, type Place, boundsRound } from "./job.js";
import { Pen } from "./pen.js";
import { PAPER } from "./settings.js";
import { COLOURS, Sheet } from "./sheet.js";
import type { Drawing, Trait } from "./tasks.js";
import type { Page, View } from "./view.js";
import { Latest } from "./workshop.js";

const MOST_BYTES = 100e6;

/** A new outline gets a radius of which about so many span it. */
const RADII_ACROSS = 120;

/** In pixels. */
const BORDER = 16;

interface Loaded extends DroppedFile {
  kind: "outline" | "picture";
}

export class Shape implements View {
  readonly #page: Page;
  readonly #sheet: Sheet;
  readonly #pen: Pen;
  readonly #work = new Latest();
  readonly #reading = new Latest();
  #loaded: Loaded | undefined;
  #drawing: Drawing | undefined;

  constructor(page: Page) {
    this.#page = page;
    this.#sheet = new Sheet(find("#shape canvas", HTMLCanvasElement), () => this.#paint());
    this.#pen = new Pen(page, this.#sheet);

    find("#undo", HTMLButtonElement).addEventListener("click", () => this.#pen.undo());
    find("#new-polygon", HTMLButtonElement).addEventListener("click", () => {
      page.change({ polygon: [], file: "" });
      this.#sheet.canvas.focus();
    });

    const chooser = find("#chooser", HTMLInputElement);
    find("#open", HTMLButtonElement).addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => {
      this.#open(chooser.files?.[0]).catch(page.complain);
      chooser.value = "";
    });

    document.addEventListener("dragover", (event) => event.preventDefault());
    document.addEventListener("drop", (event) => {
      event.preventDefault();
      this.#open(event.dataTransfer?.files[0]).catch(page.complain);
    });
  }

  /** What is being filled. An address may name a file that the page does not have. */
  get kind(): Loaded["kind"] | "polygon" | "missing" {
    return this.#page.settings.file === "" ? "polygon" : (this.#file?.kind ?? "missing");
  }

  get #file(): Loaded | undefined {
    return this.#loaded?.name === this.#page.settings.file ? this.#loaded : undefined;
  }

  get needs(): Trait {
    return this.kind === "picture" ? "picture" : "shape";
  }

  show(): void {
    const { algorithm, seed, radius, polygon, file, outlineRadius, repair, count } =
      this.#page.settings;
    const signal = this.#work.renew(
      ...[algorithm, seed, radius, polygon, file, outlineRadius, repair, count, this.#loaded],
    );
    if (!signal) {
      return;
    }
    this.#page.clearProblem();

    // While a corner is dragged, the old points stay until the new ones come.
    const job = this.job();
    if (job?.place.kind !== "polygon") {
      this.#drawing = undefined;
      this.#page.report("");
    }
    this.#sheet.redraw();

    if (job) {
      this.#fill(job, signal).catch((error: unknown) => {
        this.#drawing = undefined;
        this.#sheet.redraw();
        this.#page.report("");
        this.#page.complain(error);
      });
    } else if (this.kind === "missing") {
      this.#page.report(`An address cannot hold a file. Drop ${file} here again.`);
    } else {
      this.#page.report("A polygon needs three corners.");
    }
  }

  hide(): void {
    this.#work.cancel();
  }

  job(): Job | undefined {
    const { algorithm, seed } = this.#page.settings;
    const place = this.#place();
    return place && { algorithm, seed, place };
  }

  #place(): Place | undefined {
    const { polygon, radius, outlineRadius, repair, count } = this.#page.settings;
    const file = this.#file;

    if (file?.kind === "picture") {
      return { kind: "picture", file, count };
    }
    if (file) {
      return { kind: "outline", file, repair, radius: outlineRadius };
    }
    const isDrawn = this.kind === "polygon" && polygon.length >= 3;
    return isDrawn ? { kind: "polygon", corners: polygon, radius } : undefined;
  }

  async #fill(job: Job, signal: AbortSignal): Promise<void> {
    const drawing = await this.#page.workshop.run("drawing", [job], signal);
    this.#drawing = drawing;
    this.#sheet.redraw();

    const points = counted(drawing.coordinates.length / 2, "point");
    const notes = drawing.warnings.map((warning) => ` Note: ${warning}.`);
    this.#page.report(`${points} in ${this.#file?.name ?? "the polygon"}.${notes.join("")}`);
  }

  async #open(file: File | undefined): Promise<void> {
    const signal = file && this.#reading.renew(file);
    if (!signal) {
      return;
    }

    try {
      const loaded = await load(file);
      const isAwaited = this.kind === "missing" && this.#page.settings.file === file.name;
      const radius = loaded.kind === "outline" && (await this.#radiusFor(loaded, signal));

      if (!signal.aborted) {
        this.#loaded = loaded;
        const fresh = radius && !isAwaited ? { outlineRadius: radius, repair: false } : {};
        this.#page.change({ view: "shape", file: file.name, ...fresh });
      }
    } catch (cause) {
      throw new Error(`${file.name}: ${cause instanceof Error ? cause.message : String(cause)}`, {
        cause,
      });
    }
  }

  async #radiusFor(outline: Loaded, signal: AbortSignal): Promise<number> {
    const rings = await this.#page.workshop.run("rings", [outline.bytes], signal);
    const [left, bottom, right, top] = boundsRound(rings);
    return Number((Math.max(right - left, top - bottom) / RADII_ACROSS).toPrecision(1));
  }

  #paint(): void {
    const sheet = this.#sheet;
    const drawing = this.#drawing;
    const isPolygon = this.kind === "polygon";

    if (isPolygon) {
      sheet.fit(PAPER, BORDER);
      sheet.traceBox(PAPER);
      sheet.fill(COLOURS.shape);
    } else if (drawing) {
      sheet.fit(drawing.bounds, BORDER);
      sheet.trace(drawing.rings);
      sheet.stroke(COLOURS.accent);
    }

    if (drawing) {
      sheet.disks(drawing.coordinates, drawing.dotRadius, COLOURS.ink);
    }
    if (isPolygon) {
      this.#pen.paint();
    }
  }
}

/** It is the content that says what a file is. */
async function load(file: File): Promise<Loaded> {
  if (file.size > MOST_BYTES) {
    throw new Error(
      `the page reads files of up to ${MOST_BYTES / 1e6} MB; the command reads larger ones`,
    );
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const startsWith = (...start: number[]): boolean =>
    start.every((byte, index) => bytes[index] === byte);

  const isZip = startsWith(0x50, 0x4b, 3, 4);
  const isShapefile = startsWith(0, 0, 0x27, 0x0a);
  if (isZip || isShapefile) {
    throw new Error("the page reads no Shapefiles or archives; the command does");
  }

  const isPng = startsWith(0x89, 0x50, 0x4e, 0x47);
  const isJpeg = startsWith(0xff, 0xd8, 0xff);
  if (!isPng && !isJpeg && file.type.startsWith("image/")) {
    throw new Error("a picture must be a PNG or a JPEG");
  }
  return { name: file.name, bytes, kind: isPng || isJpeg ? "picture" : "outline" };
}
