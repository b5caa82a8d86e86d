// The option `radiusMap`, in each of its forms.

import { Message } from "../exchange.js";
import { addPicture } from "./arrays.js";
import { addDomain, addWhere } from "./domain.js";
import { engine } from "./engine.js";
import * as check from "./values.js";

type Options = Record<string, unknown>;

interface Grid {
  shape: number[];
  values: Float64Array;
}

interface Box {
  low: number[];
  size: number[];
}

/** How many nodes a function is tabulated at along the longest side, in the plane and in space. */
const DEFAULT_NODES: Record<number, number> = { 2: 513, 3: 129 };

const MOST_NODES = 1e8;

export function addRadiusMap(request: Message, name: string, map: unknown, all: Options): void {
  if (check.isRecord(map) && "data" in map) {
    addPicture(request, name, map);
    return;
  }

  const { shape, values } = grid(name, map, all);
  request.addNumbers(`${name}.shape`, shape);
  request.addNumbers(name, values);
}

function grid(name: string, map: unknown, all: Options): Grid {
  if (typeof map === "function") {
    const box = boxOf(all);
    return tabulated(map as (...place: number[]) => unknown, box, shapeOf(box, all.radiusNodes));
  }
  if (check.isList(map) && check.isList(map[0])) {
    return nested(name, map);
  }
  if (check.isRecord(map) && "shape" in map) {
    const shape = Array.from(check.numbers(`${name}.shape`, map.shape));
    return {
      shape: shape.map((nodes, axis) => check.length(`${name}.shape[${axis}]`, nodes, 1)),
      values: check.numbers(`${name}.values`, map.values),
    };
  }
  throw check.mistyped(name, map, "a function, { shape, values }, arrays in arrays, or a picture");
}

function nested(name: string, map: ArrayLike<unknown>): Grid {
  const shape: number[] = [];
  for (let item: unknown = map; check.isList(item) && shape.length < 3; item = item[0]) {
    shape.push(item.length);
  }

  const values: number[] = [];
  const add = (label: string, item: unknown, axis: number): void => {
    const items = check.list(label, item, "numbers");
    if (items.length !== shape[axis]) {
      throw new TypeError(
        `${label} has the length ${items.length}, and the first has ${shape[axis]}`,
      );
    }

    if (axis + 1 === shape.length) {
      for (const radius of check.numbers(label, items)) {
        values.push(radius);
      }
      return;
    }
    for (let index = 0; index < items.length; index++) {
      add(`${label}[${index}]`, items[index], axis + 1);
    }
  };

  add(name, map, 0);
  return { shape, values: Float64Array.from(values) };
}

/** The box that a map spans. */
function boxOf(options: Options): Box {
  if (options.size === undefined) {
    return boxRoundDomain(options);
  }

  const size = Array.from(check.numbers("size", options.size));
  const low = Array.from(check.numbers("origin", options.origin ?? size.map(() => 0)));
  if (!(size.length in DEFAULT_NODES)) {
    throw new Error(`a radius can vary in 2 or 3 dimensions, and the size has ${size.length}`);
  }
  if (low.length !== size.length) {
    throw new Error(`the origin has ${low.length} coordinates where ${size.length} are needed`);
  }
  if (![...size, ...low].every(Number.isFinite) || Math.min(...size) <= 0) {
    throw new Error(
      `the box has the size [${size.join(", ")}] at [${low.join(", ")}]; ` +
        "every number must be finite, and every side above zero",
    );
  }
  return { low, size };
}

function boxRoundDomain({ domain, where, repair }: Options): Box {
  const request = new Message().addFlag("repair", repair === true);
  if (domain !== undefined) {
    addDomain(request, "domain", domain);
  }
  addWhere(request, "where", where ?? []);

  const [left = 0, bottom = 0, right = 0, top = 0] = engine
    .run("bounds", request)
    .numbers("corners");
  return { low: [left, bottom], size: [right - left, top - bottom] };
}

function shapeOf({ size }: Box, nodes: unknown): number[] {
  let shape: number[];
  if (check.isList(nodes)) {
    shape = Array.from(nodes, (count, axis) => check.length(`radiusNodes[${axis}]`, count, 2));
  } else {
    const steps = check.length("radiusNodes", nodes ?? DEFAULT_NODES[size.length], 2) - 1;
    const longest = Math.max(...size);
    shape = size.map((side) => 1 + Math.max(1, Math.ceil(steps * (side / longest))));
  }

  if (shape.length !== size.length) {
    throw new Error(`radiusNodes has ${shape.length} numbers where ${size.length} are needed`);
  }
  if (product(shape) > MOST_NODES) {
    throw new Error(`radiusNodes asks for ${product(shape)} nodes; the most is ${MOST_NODES}`);
  }
  return shape;
}

function product(numbers: number[]): number {
  return numbers.reduce((a, b) => a * b, 1);
}

function tabulated(radiusAt: (...place: number[]) => unknown, box: Box, shape: number[]): Grid {
  const axes = shape.map((nodes, axis) => evenly(box.low[axis] ?? 0, box.size[axis] ?? 0, nodes));
  const values = new Float64Array(product(shape));
  let filled = 0;

  const visit = (place: number[]): void => {
    const axis = axes[place.length];
    if (axis) {
      for (const coordinate of axis) {
        visit([...place, coordinate]);
      }
      return;
    }

    const radius = radiusAt(...place);
    if (typeof radius !== "number" || !(radius > 0 && radius < Infinity)) {
      throw check.mistyped(`radiusMap(${place.join(", ")})`, radius, "a finite number above zero");
    }
    values[filled++] = radius;
  };

  visit([]);
  return { shape, values };
}

/** The places of the nodes along a side, rounded as the Python package rounds them. */
function evenly(start: number, side: number, nodes: number): number[] {
  const end = start + side;
  const step = (end - start) / (nodes - 1);
  return Array.from({ length: nodes }, (_, node) => (node + 1 < nodes ? node * step + start : end));
}
