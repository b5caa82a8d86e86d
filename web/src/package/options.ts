// From an object of options to a message.

import { Message } from "../exchange.js";
import { addMesh, addPicture, addPoints } from "./arrays.js";
import { addDomain, addWhere } from "./domain.js";
import { addRadiusMap } from "./radius-map.js";
import type { CommonOptions, SampleOptions, VerifyOptions } from "./types.js";
import * as check from "./values.js";

/** Checks the type of an option that is given, and adds it. It may look at the others. */
type Adder = (request: Message, name: string, value: unknown, all: Record<string, unknown>) => void;

const addNumber: Adder = (request, name, value) =>
  request.addNumbers(name, [check.number(name, value)]);
const addNumbers: Adder = (request, name, value) =>
  request.addNumbers(name, check.numbers(name, value));
const addWhole: Adder = (request, name, value) => request.addWhole(name, check.whole(name, value));
const addFlag: Adder = (request, name, value) => request.addFlag(name, check.flag(name, value));
const addText: Adder = (request, name, value) => request.addText(name, check.text(name, value));

const addTexts: Adder = (request, name, value) => {
  for (const item of Array.from(check.list(name, value, "strings"))) {
    request.addText(name, check.text(`an item of ${name}`, item));
  }
};

const addColumns: Adder = (request, name, value) => {
  for (const column of check.numbers(name, value)) {
    request.addText(name, String(column));
  }
};

/** For an option that another one reads. */
const addNothing: Adder = () => undefined;

const COMMON_OPTIONS = {
  size: addNumbers,
  origin: addNumbers,
  periodic: addFlag,
  domain: addDomain,
  where: addWhere,
  repair: addFlag,
  mesh: addMesh,
  radius: addNumber,
  radiusRange: addNumbers,
  radiusNodes: addNothing,
  radiusScale: addNumber,
  conflict: addText,
  image: addPicture,
  invert: addFlag,
  keep: addPoints,
  columns: addColumns,
  radiusMap: addRadiusMap,
} satisfies Record<keyof CommonOptions, Adder>;

/** Rust reads only what it needs of these. */
export const VERIFY_OPTIONS = {
  ...COMMON_OPTIONS,
  count: addWhole,
  byArrival: addFlag,
  with: addTexts,
  algorithm: addText,
  tries: addWhole,
  misses: addWhole,
  sides: addWhole,
  seed: addWhole,
  maxPoints: addWhole,
} satisfies Record<keyof VerifyOptions, Adder>;

export const SAMPLE_OPTIONS = { ...VERIFY_OPTIONS, window: addNumbers } satisfies Record<
  keyof SampleOptions,
  Adder
>;

/** An option that is `undefined` or `null` counts as left out. One with an unknown name is refused. */
export function requestOf(options: unknown, adders: Record<string, Adder>): Message {
  if (!check.isRecord(options)) {
    throw check.mistyped("options", options, "an object, such as { size: [30, 20], radius: 1 }");
  }

  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value != null));
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(adders, name)) {
      throw unknown(name, Object.keys(adders));
    }
  }
  checkCompanions(given);

  const request = new Message();
  for (const [name, add] of Object.entries(adders)) {
    if (name in given) {
      add(request, name, given[name], given);
    }
  }
  return request;
}

function unknown(name: string, names: string[]): TypeError {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");
  const meant = names.find((known) => letters(known) === letters(name));

  const help = meant ? `it is spelt ${meant}` : `the options are ${names.join(", ")}`;
  return new TypeError(`there is no option ${JSON.stringify(name)}; ${help}`);
}

/** Refuses an option that would do nothing without another, where Rust does not see both. */
function checkCompanions(given: Record<string, unknown>): void {
  for (const name of ["where", "repair"]) {
    if (given[name] && !("domain" in given)) {
      throw new Error(`${name} needs domain`);
    }
  }
  if ("radiusNodes" in given && typeof given.radiusMap !== "function") {
    throw new Error("radiusNodes needs a function as radiusMap");
  }
}
