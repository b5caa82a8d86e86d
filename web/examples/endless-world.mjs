// Scatters trees over an endless world, chunk by chunk, as a game would while its player walks.
//
// Each chunk is a window of one infinite point set. So chunks need nothing from each other, may be made in
// any order, and come back the same after they are forgotten. Trees keep their distance across the seams.

import { sample } from "chockfull";

const WORLD = { seed: 2024, radius: 3, algorithm: "fast-simple" };
const CHUNK_SIDE = 128;

/** How many chunks the player sees in each direction. */
const SIGHT = 1;

/** The coordinates of the trees in a chunk. */
function makeChunk(column, row) {
  const window = [column, row, column + 1, row + 1].map((edge) => edge * CHUNK_SIDE);
  return sample({ ...WORLD, window }).coordinates;
}

/** The chunks in sight of a place, by their keys. It makes only those that are not among `loaded`. */
function chunksRound(x, y, loaded) {
  const ownColumn = Math.floor(x / CHUNK_SIDE);
  const ownRow = Math.floor(y / CHUNK_SIDE);

  const chunks = new Map();
  for (let row = ownRow - SIGHT; row <= ownRow + SIGHT; row++) {
    for (let column = ownColumn - SIGHT; column <= ownColumn + SIGHT; column++) {
      const key = `${column},${row}`;
      chunks.set(key, loaded.get(key) ?? makeChunk(column, row));
    }
  }
  return chunks;
}

const journey = [
  [0, 0],
  [150, 20],
  [300, -90],
  [1e9, -1e9],
  [0, 0],
];

let loaded = new Map();
for (const [x, y] of journey) {
  const chunks = chunksRound(x, y, loaded);
  const made = [...chunks.keys()].filter((key) => !loaded.has(key)).length;
  loaded = chunks;

  let trees = 0;
  for (const coordinates of chunks.values()) {
    trees += coordinates.length / 2;
  }
  console.log(`at (${x}, ${y}): ${trees} trees in sight, ${made} new chunks`);
}
