// What the user has chosen, and how the page's address holds it.

import type { Algorithm } from "chockfull";

import { type Bounds, type Corner, MOST_POINTS, pairs } from "./job.js";

export const VIEW_NAMES = ["plane", "shape", "compare"] as const;

export type ViewName = (typeof VIEW_NAMES)[number];

/** A cell of the left run (0) or of the right one (1). */
export interface ChosenCell {
  run: number;
  column: number;
  row: number;
}

export interface Settings {
  view: ViewName;
  algorithm: Algorithm;
  radius: number;
  seed: bigint;

  /** The middle of the plane's view, and the length of its longer side. */
  x: number;
  y: number;
  span: number;

  polygon: Corner[];
  /** The name of the dropped file, which takes the polygon's place. */
  file: string;
  /** An outline has a unit of its own, and so a radius of its own. */
  outlineRadius: number;
  repair: boolean;
  /** The dots of a stipple. */
  count: number;

  /** The algorithm on the right. */
  other: Algorithm;
  /** How many points have arrived. */
  shown: number;
  cell: ChosenCell | undefined;
}

export const DEFAULTS: Settings = {
  view: "plane",
  algorithm: "fast-simple",
  radius: 1,
  seed: 1n,
  x: 0,
  y: 0,
  span: 90,
  polygon: [...pairs([12, 10, 50, 22, 88, 8, 76, 36, 90, 62, 52, 50, 16, 64, 28, 36])],
  file: "",
  outlineRadius: 1,
  repair: false,
  count: 20_000,
  other: "bridson",
  shown: Infinity,
  cell: undefined,
};

/** Lengths are kept to where their squares and their ratios are far from overflow. */
const LEAST_LENGTH = 1e-100;
const GREATEST_LENGTH = 1e100;

const MOST_CORNERS = 1000;

/** Where a polygon's corners may be put. */
export const PAPER: Bounds = [0, 0, 100, 70];

function isOnPaper([x, y]: Corner): boolean {
  const [left, bottom, right, top] = PAPER;
  return left <= x && x <= right && bottom <= y && y <= top;
}

/** How a setting is read from text. `read` gives `undefined` for a text that is not `wanted`. */
interface Field<T> {
  wanted: string;
  read(text: string): T | undefined;
}

function numberField(wanted: string, isAllowed: (value: number) => boolean): Field<number> {
  return {
    wanted,
    read: (text) => (text.trim() !== "" && isAllowed(Number(text)) ? Number(text) : undefined),
  };
}

function nameField<T extends string>(names: readonly T[]): Field<T> {
  return {
    wanted: `one of ${names.join(", ")}`,
    read: (text) => names.find((name) => name === text),
  };
}

const coordinate = numberField("a number", (x) => Math.abs(x) <= GREATEST_LENGTH);
const length = numberField("a number above zero", (x) => x >= LEAST_LENGTH && x <= GREATEST_LENGTH);
const index = numberField("a whole number", (x) => Number.isSafeInteger(x) && x >= 0);

function list(text: string, item: Field<number>): number[] | undefined {
  const items = text === "" ? [] : text.split(",").map((part) => item.read(part));
  return items.every((found) => found !== undefined) ? items : undefined;
}

export type Fields = { [Key in keyof Settings]: Field<Settings[Key]> };

export function fieldsFor(algorithms: Algorithm[]): Fields {
  return {
    view: nameField(VIEW_NAMES),
    algorithm: nameField(algorithms),
    radius: length,
    seed: {
      wanted: "a whole number from 0 to 2⁶⁴ − 1",
      read: (text) =>
        /^\s*\d{1,20}\s*$/.test(text) && BigInt(text) < 2n ** 64n ? BigInt(text) : undefined,
    },
    x: coordinate,
    y: coordinate,
    span: length,
    polygon: {
      wanted: `the x and the y of up to ${MOST_CORNERS} corners, within ${PAPER[2]} by ${PAPER[3]}`,
      read(text) {
        const numbers = list(text, coordinate);
        if (!numbers || numbers.length % 2 !== 0) {
          return undefined;
        }

        const corners = [...pairs(numbers)];
        return corners.length <= MOST_CORNERS && corners.every(isOnPaper) ? corners : undefined;
      },
    },
    file: { wanted: "a name", read: (text) => text },
    outlineRadius: length,
    repair: {
      wanted: "true or false",
      read: (text) => (["true", "false"].includes(text) ? text === "true" : undefined),
    },
    count: numberField(
      `a whole number from 1 to ${MOST_POINTS}`,
      (x) => Number.isInteger(x) && x >= 1 && x <= MOST_POINTS,
    ),
    other: nameField(algorithms),
    shown: index,
    cell: {
      wanted: "0 or 1, a column and a row",
      read(text) {
        const [run = 2, column, row] = list(text, index) ?? [];
        return run < 2 && column !== undefined && row !== undefined
          ? { run, column, row }
          : undefined;
      },
    },
  };
}

/** A change to one setting, or else what is wrong with its text. */
export function readSetting(
  fields: Fields,
  key: keyof Settings,
  text: string,
): Partial<Settings> | string {
  const value = fields[key].read(text);
  const quoted = JSON.stringify(text.slice(0, 40));
  return value === undefined
    ? `${key} is ${quoted}; it must be ${fields[key].wanted}`
    : { [key]: value };
}

/** A setting that cannot be read keeps its default, and gets a complaint. */
export function fromAddress(
  hash: string,
  fields: Fields,
): { settings: Settings; complaints: string[] } {
  const settings = { ...DEFAULTS };
  const complaints: string[] = [];

  for (const [key, text] of new URLSearchParams(hash.slice(1))) {
    const change = Object.hasOwn(fields, key)
      ? readSetting(fields, key as keyof Settings, text)
      : `there is no setting ${JSON.stringify(key.slice(0, 40))}`;

    if (typeof change === "string") {
      complaints.push(`in the address, ${change}`);
    } else {
      Object.assign(settings, change);
    }
  }
  return { settings, complaints };
}

/** The settings that always stand in the address, so that it outlives a change of the defaults. */
const ALWAYS = ["view", "algorithm", "radius", "seed"];

export function toAddress(settings: Settings): string {
  const parts: string[] = [];

  for (const key of Object.keys(DEFAULTS) as (keyof Settings)[]) {
    const text = textOf(settings[key]);
    if (ALWAYS.includes(key) || text !== textOf(DEFAULTS[key])) {
      parts.push(new URLSearchParams({ [key]: text }).toString().replaceAll("%2C", ","));
    }
  }
  return `#${parts.join("&")}`;
}

function textOf(value: Settings[keyof Settings]): string {
  return typeof value === "object" ? Object.values(value).join(",") : String(value);
}

/** Rounds to a power of ten that is at most `step`, so that the number is short. */
export function rounded(value: number, step: number): number {
  const exponent = Math.floor(Math.log10(step));
  return Number(`${BigInt(Math.round(value / 10 ** exponent))}e${exponent}`);
}
