// What decides a set of points, and the command that makes it.

import type { Algorithm } from "chockfull";

export type Corner = [x: number, y: number];

/** The left, the bottom, the right and the top. */
export type Bounds = [left: number, bottom: number, right: number, top: number];

export interface DroppedFile {
  name: string;
  bytes: Uint8Array;
}

export type Place =
  | { kind: "window"; bounds: Bounds; radius: number }
  | { kind: "box"; side: number; radius: number }
  | { kind: "polygon"; corners: Corner[]; radius: number }
  | { kind: "outline"; file: DroppedFile; repair: boolean; radius: number }
  | { kind: "picture"; file: DroppedFile; count: number };

export interface Job {
  algorithm: Algorithm;
  seed: bigint;
  place: Place;
}

/** The most points that the page draws at once. */
export const MOST_POINTS = 200_000;

export function wkt(corners: Corner[]): string {
  const ring = [...corners, ...corners.slice(0, 1)];
  return `POLYGON ((${ring.map((corner) => corner.join(" ")).join(", ")}))`;
}

/** For a POSIX shell, in the folder of any dropped file. */
export function command({ algorithm, seed, place }: Job): string {
  const input = place.kind === "polygon" ? `echo ${quoted(wkt(place.corners))} | ` : "";
  const amount = place.kind === "picture" ? `--count ${place.count}` : `--radius ${place.radius}`;

  return (
    `${input}chockfull sample ${where(place)} ${amount} ` +
    `--algorithm ${algorithm} --seed ${seed} -o points.csv`
  );
}

function where(place: Place): string {
  switch (place.kind) {
    case "window":
      return `--window ${place.bounds.join(",")}`;
    case "box":
      return `--size ${place.side},${place.side}`;
    case "polygon":
      return "--domain - --repair";
    case "outline":
      return `--domain ${path(place.file)}${place.repair ? " --repair" : ""}`;
    case "picture":
      return `--image ${path(place.file)}`;
  }
}

/** A name that starts with a hyphen would be taken for an option. */
function path({ name }: DroppedFile): string {
  return quoted(name.startsWith("-") ? `./${name}` : name);
}

function quoted(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function boundsRound(rings: ArrayLike<number>[]): Bounds {
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (const [x, y] of pairs(ring)) {
      bounds[0] = Math.min(bounds[0], x);
      bounds[1] = Math.min(bounds[1], y);
      bounds[2] = Math.max(bounds[2], x);
      bounds[3] = Math.max(bounds[3], y);
    }
  }
  return bounds;
}

/** The points of a flat array of coordinates. */
export function* pairs(coordinates: ArrayLike<number>): Generator<Corner> {
  for (let index = 0; index + 1 < coordinates.length; index += 2) {
    yield [coordinates[index] ?? NaN, coordinates[index + 1] ?? NaN];
  }
}
