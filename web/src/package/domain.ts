// The options that give polygons. Rust reads them as it would a file.

import type { Message } from "../exchange.js";
import * as check from "./values.js";

const WANTED = "rings of [x, y], an object of GeoJSON, or the text or the bytes of a map";

/** A corner may have a height and a measure after its x and y. */
const MOST_COORDINATES = 4;

export function addDomain(request: Message, name: string, domain: unknown): void {
  if (typeof domain === "string") {
    if (/^[^({\n]{1,255}\.[a-z]+$/i.test(domain)) {
      throw check.mistyped(name, domain, "the contents of a file, since the package opens none");
    }
    request.addText(name, domain);
  } else if (check.isBytes(domain) || check.isA(domain, "ArrayBuffer")) {
    request.addBytes(name, new Uint8Array(domain as ArrayBuffer));
  } else if (check.isRecord(domain)) {
    request.addText(name, json(name, domain));
  } else if (Array.isArray(domain)) {
    request.addText(name, json(name, geometry(name, domain)));
  } else {
    throw check.mistyped(name, domain, WANTED);
  }
}

/** The GeoJSON that bare coordinates stand for, by how deeply they are nested. */
function geometry(name: string, coordinates: unknown[]): unknown {
  if (check.isRecord(coordinates[0]) && "type" in coordinates[0]) {
    return coordinates;
  }

  let depth = 0;
  for (let item: unknown = coordinates; check.isList(item) && depth < 5; item = item[0]) {
    depth++;
  }

  // A ring that is one flat array would pass for a corner, whose further coordinates are dropped.
  const corners = depth < 2 ? [] : coordinates.flat(depth - 2);
  const long = corners.find((corner) => check.isList(corner) && corner.length > MOST_COORDINATES);
  if (long !== undefined) {
    throw check.mistyped(
      `a corner in ${name}`,
      long,
      "[x, y], and a ring must be an array of those",
    );
  }

  switch (depth) {
    case 2:
      return { type: "Polygon", coordinates: [coordinates] };
    case 3:
      return { type: "Polygon", coordinates };
    case 4:
      return { type: "MultiPolygon", coordinates };
    default:
      throw check.mistyped(name, coordinates, WANTED);
  }
}

/** `JSON.stringify` alone would write a typed array as an object. */
function json(name: string, map: unknown): string {
  try {
    return JSON.stringify(map, (_, value: unknown) =>
      check.isList(value) && !Array.isArray(value) ? Array.from(value) : value,
    );
  } catch (cause) {
    throw new TypeError(`${name} cannot be written as JSON: ${String(cause)}`, { cause });
  }
}

export function addWhere(request: Message, name: string, where: unknown): void {
  if (!check.isRecord(where)) {
    for (const condition of [where].flat()) {
      request.addText(name, check.text(name, condition));
    }
    return;
  }

  for (const [key, wanted] of Object.entries(where)) {
    const values = [wanted].flat();
    if (values.length === 0 || !values.every(isPlain)) {
      throw check.mistyped(`${name}.${key}`, wanted, "a string, a number, or a list of some");
    }
    for (const value of values) {
      request.addText(name, `${key}=${value}`);
    }
  }
}

function isPlain(value: unknown): value is string | number | boolean {
  return ["string", "number", "boolean"].includes(typeof value);
}
