/** An array or a typed array. */
export type Numbers = ArrayLike<number>;

/** A `Float64Array` over a buffer that is not shared, in a spelling that old versions of TypeScript read too. */
export type Floats = ReturnType<Float64Array["slice"]>;

/** A row for each item, or all their numbers one after another. */
export type Rows = Numbers | ArrayLike<Numbers>;

/** A row for each point, their coordinates one after another, or a result of `sample`. */
export type Points = Rows | Pick<Samples, "coordinates" | "dimension">;

/** `fast-simple`, `deterministic` and `simple` are for everyday use. The others are for comparison. */
export type Algorithm =
  | "fast-simple"
  | "deterministic"
  | "simple"
  | "chock-subdivision"
  | "deterministic-eager"
  | "sequential"
  | "hierarchical"
  | "grid-outer"
  | "voronoi"
  | "scallop"
  | "grid-inner"
  | "dart"
  | "bridson"
  | "jittered"
  | "white";

/** Which radius two points conflict within, where each has its own. */
export type Conflict = "mean" | "smaller" | "bigger" | "prior" | "current";

/** What `with` can add for each point. The last four need a mesh. */
export type Column = "time" | "radius" | "face" | "normal" | "barycentric" | "corners";

/** The corners of a closed line, each as `[x, y]`. */
export type Ring = readonly Numbers[];

/**
 * Polygons: a ring, a ring and its holes, a list of those, an object of GeoJSON or TopoJSON, or the text
 * or the bytes of a file of WKT, GeoJSON or TopoJSON.
 */
export type Domain =
  | Ring
  | readonly Ring[]
  | readonly (readonly Ring[])[]
  | string
  | Uint8Array
  | ArrayBuffer
  | GeoObject
  | readonly GeoObject[];

/** The first form admits a declared interface, and the second a literal with further members. */
export type GeoObject = { type: string } | { type: string; [member: string]: unknown };

/** The features to take, as `{ NAME: "Chad" }` or `"NAME=Chad"`. A list gives several values. */
export type Where =
  | Record<string, string | number | boolean | readonly (string | number | boolean)[]>
  | string
  | readonly string[];

/** A picture, row by row from the top. An `ImageData` is one. */
export interface Picture {
  width: number;
  height: number;
  /** Four bytes of RGBA for each pixel, or one grey: a byte, or any other number from 0 to 1. */
  data: Numbers;
}

/** The radii at the nodes of a grid that spans the domain's box from corner to corner. */
export interface Grid {
  /** The number of nodes along x, y and any z. */
  shape: Numbers;
  /** With the last axis changing fastest. */
  values: Numbers;
}

/** A grid, the same as arrays in arrays (`radii[i][j]` is at the ith x), a picture or a function. */
export type RadiusMap =
  | Grid
  | readonly Numbers[]
  | readonly (readonly Numbers[])[]
  | Picture
  | ((x: number, y: number, z: number) => number);

/** A surface. It may be open, or cross itself. */
export interface Mesh {
  /** Three coordinates for each. */
  vertices: Rows;
  /**
   * Indices of vertices, from 0: three for each triangle, or a row of any length for each face. Without
   * them, each three vertices are a triangle.
   */
  faces?: Rows | null | undefined;
}

/** Where the points are, and how far apart. */
export interface CommonOptions {
  /** The sides of a box. */
  size?: Numbers | undefined;
  /** Its lowest corner. The default is zero. */
  origin?: Numbers | undefined;
  /** Whether its opposite sides are joined, so that the points tile. */
  periodic?: boolean | undefined;
  /** Polygons, in place of a box. */
  domain?: Domain | undefined;
  /** Which features of `domain` to take. */
  where?: Where | undefined;
  /** Whether to mend invalid polygons however much of their area is in doubt. */
  repair?: boolean | undefined;
  /** A surface, in place of a box. */
  mesh?: Mesh | undefined;
  /** The least distance between two points. */
  radius?: number | undefined;
  /** In place of `radius`, one that varies, in two or three dimensions. */
  radiusMap?: RadiusMap | undefined;
  /** For a picture as the map, the radius on black and that on white. */
  radiusRange?: Numbers | undefined;
  /**
   * For a function as the map, how many nodes it is tabulated at: along the longest side, or along each.
   * The default is 513 in the plane and 129 in space.
   */
  radiusNodes?: number | Numbers | undefined;
  /** What the map's radii are multiplied by. The default is 1, or with `count` one that is chosen. */
  radiusScale?: number | undefined;
  /** The default is `mean`, and for `image` it is `current`. */
  conflict?: Conflict | undefined;
  /** In place of a domain and a radius, a picture to stipple with `count` dots. Its longer side is 1. */
  image?: Picture | undefined;
  /** Whether its light parts are dense, in place of the dark. */
  invert?: boolean | undefined;
  /** Points that are there already. They may be outside, or close to each other. */
  keep?: Points | undefined;
  /** Which numbers of a longer row are a point's coordinates, counted from 1. */
  columns?: Numbers | undefined;
}

/** It passes over those that only `sample` needs, so that one object can serve both. */
export type VerifyOptions = Omit<SampleOptions, "window">;

export interface SampleOptions extends CommonOptions {
  /**
   * Only this part of the domain or, with none, of infinite space: its lowest corner and then its highest.
   * Windows with one seed add up to the whole.
   */
  window?: Numbers | undefined;
  /** Exactly this many points. Without a radius, one is chosen at which they fill the domain. */
  count?: number | undefined;
  /** Whether to order the points by arrival, so that the first n are a random scatter. It adds the column `time`. */
  byArrival?: boolean | undefined;
  /** The columns to give beside the coordinates. */
  with?: readonly Column[] | undefined;
  /** The default is the command's: in the plane `deterministic`. `fast-simple` is the fastest. */
  algorithm?: Algorithm | undefined;
  /** For `bridson`, the tries round each point. */
  tries?: number | undefined;
  /** For `dart`, the misses in a row that end the run. */
  misses?: number | undefined;
  /** For `grid-inner`, the sides of its polygons. */
  sides?: number | undefined;
  /** Chooses the point set, from 0 to 2⁶⁴ − 1. The default is a fresh one. */
  seed?: number | bigint | undefined;
  /** Refuse a job that would make more points than this. */
  maxPoints?: number | undefined;
}

/** The work of a run, which is the same on every machine. */
export interface Counts {
  cells: number;
  darts: number;
  rejections: number;
  resamplings: number;
  mostResamplings: number;
  scoops: number;
  levels: number;
}

export interface Samples {
  /** Point after point, with any kept ones first. */
  coordinates: Floats;
  count: number;
  dimension: number;
  /** Those that were asked for. `normal`, `barycentric` and `corners` have three numbers a point. */
  columns: Partial<Record<Column, Floats>>;
  /** The radius that was given or chosen, or the scale of a map. */
  radius: number;
  /** The seed that was given or drawn. */
  seed: number | bigint;
  counts: Counts;
  /** What the command would have warned of. */
  warnings: string[];
}

/** Points are counted from 0, and distances are in the unit of the coordinates. */
export interface Verdict {
  /** Whether the points are inside, separated and maximal. */
  passed: boolean;
  inside: boolean;
  /** Whether no two points are closer than the radius. */
  separated: boolean;
  /** Whether no room is left for another point. */
  maximal: boolean;
  count: number;
  /** The radius, or the least of a map. */
  radius: number;
  minDistance: number | null;
  closestPair: { indices: [number, number]; points: [number[], number[]] } | null;
  /** How far the deepest hole is from the nearest point, if there is one. */
  coveringRadius: number | null;
  deepestHole: number[];
  /** How many points are outside. */
  outside: number;
  /** The rounding that is allowed for. */
  tolerance: number;
  /** With a map, the distance within which the closest pair would conflict. */
  pairRadius?: number | null;
  /** With a map, the same for a point in the deepest hole. */
  holeRadius?: number;
  /** With a mesh, how far off it the furthest point is. */
  furthestOutside?: number;
  /** The four lines that the command prints. */
  summary: string;
  warnings: string[];
}
