// The files that the page hands out. They hold numbers only, and no text of the user's.

import { type Bounds, pairs } from "./job.js";

/** The longer side of an SVG, in pixels. */
const SVG_SIDE = 1000;

export function csv(coordinates: Float64Array): Blob {
  const rows = Array.from(pairs(coordinates), ([x, y]) => `${x},${y}\n`);
  return new Blob(["x,y\n", rows.join("")], { type: "text/csv" });
}

export function svg(coordinates: Float64Array, bounds: Bounds, dotRadius: number): Blob {
  const [left, bottom, right, top] = bounds;
  const scale = SVG_SIDE / Math.max(right - left, top - bottom);
  const pixels = (length: number): string => (length * scale).toFixed(3);

  const width = pixels(right - left + 2 * dotRadius);
  const height = pixels(top - bottom + 2 * dotRadius);
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
  ];

  for (const [x, y] of pairs(coordinates)) {
    const across = pixels(x - left + dotRadius);
    const down = pixels(top - y + dotRadius);
    lines.push(`<circle cx="${across}" cy="${down}" r="${pixels(dotRadius)}"/>`);
  }
  lines.push("</svg>\n");
  return new Blob([lines.join("\n")], { type: "image/svg+xml" });
}
