// The options that are large arrays: points, meshes and pictures.

import type { Message } from "../exchange.js";
import * as check from "./values.js";

export function addPoints(request: Message, name: string, points: unknown): void {
  if (check.isRecord(points) && "coordinates" in points && "dimension" in points) {
    request.addNumbers(name, check.numbers(`${name}.coordinates`, points.coordinates));
    request.addNumbers(`${name}.width`, [check.length(`${name}.dimension`, points.dimension, 1)]);
    return;
  }

  const { values, lengths } = check.table(name, points);
  request.addNumbers(name, values);

  if (lengths) {
    const width = check.length(`the length of ${name}[0]`, lengths[0], 1);
    check.checkLengths(name, lengths, width);
    request.addNumbers(`${name}.width`, [width]);
  }
}

export function addMesh(request: Message, name: string, mesh: unknown): void {
  if (!check.isRecord(mesh) || !("vertices" in mesh)) {
    throw check.mistyped(name, mesh, "{ vertices, faces }");
  }

  // Indices under another name would be passed over, and the vertices taken for a soup.
  const other = Object.keys(mesh).find((key) => key !== "vertices" && mesh[key] != null);
  if (mesh.faces == null && other !== undefined) {
    throw new TypeError(
      `${name} has ${JSON.stringify(other)} and no faces; give { vertices, faces }, or for separate triangles { vertices } alone`,
    );
  }

  const vertices = check.table(`${name}.vertices`, mesh.vertices);
  check.checkLengths(`${name}.vertices`, vertices.lengths ?? [], 3);
  const vertexCount = threes(`${name}.vertices`, "numbers", vertices.values.length);

  const isSoup = mesh.faces == null;
  const faces = isSoup
    ? { values: Float64Array.from({ length: vertexCount }, (_, index) => index) }
    : check.table(`${name}.faces`, mesh.faces);
  const fraction = faces.values.find((index) => !Number.isInteger(index));
  if (fraction !== undefined) {
    throw check.mistyped(`an index in ${name}.faces`, fraction, "a whole number");
  }

  const triangles = (): number =>
    isSoup
      ? threes(`${name} without faces`, "vertices", vertexCount)
      : threes(`${name}.faces`, "indices", faces.values.length);

  request.addNumbers(`${name}.vertices`, vertices.values);
  request.addNumbers(`${name}.faces`, faces.values);
  request.addNumbers(`${name}.sizes`, faces.lengths ?? new Float64Array(triangles()).fill(3));
}

/** How many groups of three so many items make. */
function threes(name: string, items: string, count: number): number {
  if (count % 3 !== 0) {
    throw new TypeError(`${name} has ${count} ${items}, which is not a multiple of 3`);
  }
  return count / 3;
}

export function addPicture(request: Message, name: string, picture: unknown): void {
  if (!check.isRecord(picture) || !("data" in picture)) {
    throw check.mistyped(name, picture, "an ImageData, or { width, height, data }");
  }
  const width = check.length(`${name}.width`, picture.width, 1);
  const pixels = width * check.length(`${name}.height`, picture.height, 1);
  const data = check.list(`${name}.data`, picture.data, "numbers");
  request.addNumbers(`${name}.width`, [width]);

  if (check.isBytes(data) && data.length === 4 * pixels) {
    request.addBytes(`${name}.rgba`, new Uint8Array(data.buffer, data.byteOffset, data.length));
  } else if (data.length !== pixels) {
    throw new TypeError(
      `${name}.data has ${data.length} numbers for ${pixels} pixels; ` +
        "it must have one grey for each, or four bytes of RGBA in a Uint8Array",
    );
  } else if (check.isBytes(data)) {
    request.addBytes(`${name}.rgba`, opaque(data));
  } else {
    request.addNumbers(name, greys(`${name}.data`, data));
  }
}

function opaque(greys: Uint8Array | Uint8ClampedArray): Uint8Array {
  const rgba = new Uint8Array(4 * greys.length).fill(255);
  for (const [pixel, grey] of greys.entries()) {
    rgba.fill(grey, 4 * pixel, 4 * pixel + 3);
  }
  return rgba;
}

function greys(name: string, data: unknown): Float64Array {
  const values = check.numbers(name, data);
  const odd = values.findIndex((grey) => !(grey >= 0 && grey <= 1));
  if (odd >= 0) {
    throw check.mistyped(`${name}[${odd}]`, values[odd], "from 0 to 1, or a byte in a Uint8Array");
  }
  return values;
}
