// Checking the types of arguments. What their values may be is for Rust to say, in the command's words.

const LARGEST_WHOLE = 2n ** 64n - 1n;

/** The refusal of a value that is of the wrong kind. */
export function mistyped(name: string, value: unknown, wanted: string): TypeError {
  return new TypeError(`${name} is ${described(value)}; it must be ${wanted}`);
}

function described(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  }
  if (typeof value === "function") {
    return "a function";
  }
  if (typeof value === "bigint") {
    return `${value}n`;
  }
  if (isList(value)) {
    return `an array of length ${value.length}`;
  }
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

/** Whether it is an object of a built-in class. `instanceof` would miss one from another frame. */
export function isA(value: unknown, ...classes: string[]): boolean {
  return classes.some((name) => Object.prototype.toString.call(value) === `[object ${name}]`);
}

export function isBytes(value: unknown): value is Uint8Array | Uint8ClampedArray {
  return isA(value, "Uint8Array", "Uint8ClampedArray");
}

export function number(name: string, value: unknown): number {
  if (typeof value !== "number") {
    throw mistyped(name, value, "a number");
  }
  return value;
}

export function flag(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") {
    throw mistyped(name, value, "true or false");
  }
  return value;
}

export function text(name: string, value: unknown): string {
  if (typeof value !== "string") {
    throw mistyped(name, value, "a string");
  }
  return value;
}

/** A number over 2⁵³ may have been rounded on its way here, so it is refused. */
export function whole(name: string, value: unknown): bigint {
  const exact = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  if (typeof exact !== "bigint" || exact < 0n || exact > LARGEST_WHOLE) {
    throw mistyped(name, value, "a whole number from 0 to 2⁵³ − 1, or a bigint up to 2⁶⁴ − 1");
  }
  return exact;
}

/** A count of nodes or of pixels. */
export function length(name: string, value: unknown, least: number): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < least || value >= 2 ** 31) {
    throw mistyped(name, value, `a whole number from ${least} to 2³¹ − 1`);
  }
  return value;
}

export function list(name: string, value: unknown, items: string): ArrayLike<unknown> {
  if (!isList(value)) {
    throw mistyped(name, value, `an array of ${items}`);
  }
  return value;
}

export function numbers(name: string, value: unknown): Float64Array {
  if (value instanceof Float64Array) {
    return value;
  }

  const items = list(name, value, "numbers");
  const copy = new Float64Array(items.length);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    copy[index] = typeof item === "number" ? item : number(`${name}[${index}]`, item);
  }
  return copy;
}

/** All the numbers of some rows, one after another. */
export interface Table {
  values: Float64Array;
  /** The length of each row, unless the numbers came as one flat array. */
  lengths?: number[];
}

export function table(name: string, value: unknown): Table {
  const items = list(name, value, "numbers, or of rows of them");
  if (isRecord(items[0])) {
    throw mistyped(`${name}[0]`, items[0], "a number, or a row of numbers");
  }
  if (!isList(items[0])) {
    return { values: numbers(name, items) };
  }

  const values: number[] = [];
  const lengths: number[] = [];
  for (let index = 0; index < items.length; index++) {
    const row = numbers(`${name}[${index}]`, items[index]);
    lengths.push(row.length);
    for (const item of row) {
      values.push(item);
    }
  }
  return { values: Float64Array.from(values), lengths };
}

/** Refuses rows that do not all have this length. */
export function checkLengths(name: string, lengths: number[], wanted: number): void {
  const odd = lengths.findIndex((found) => found !== wanted);
  if (odd >= 0) {
    throw new TypeError(`${name}[${odd}] has ${lengths[odd]} numbers, where ${wanted} are needed`);
  }
}
