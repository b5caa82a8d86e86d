// How JavaScript and WebAssembly pass arrays to each other. The other half is `crates/exchange`.

import { decompress } from "fzstd";

type Datum = Float64Array | Uint8Array;

/** Named arrays. A name may come several times, which makes a list. */
export class Message {
  readonly entries: [string, Datum][] = [];

  /** The array is not copied until the message is sent. */
  addNumbers(name: string, numbers: ArrayLike<number>): this {
    const array = numbers instanceof Float64Array ? numbers : Float64Array.from(numbers);
    this.entries.push([name, array]);
    return this;
  }

  addBytes(name: string, bytes: Uint8Array): this {
    this.entries.push([name, bytes]);
    return this;
  }

  addText(name: string, text: string): this {
    return this.addBytes(name, new TextEncoder().encode(text));
  }

  addWhole(name: string, whole: bigint): this {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigUint64(0, whole, true);
    return this.addBytes(name, bytes);
  }

  /** A flag is on if its name is there. */
  addFlag(name: string, isOn: boolean): this {
    return isOn ? this.addNumbers(name, []) : this;
  }

  arrays(name: string): Float64Array<ArrayBuffer>[] {
    // Those of an answer are fresh copies.
    return this.#named(name).filter(
      (datum): datum is Float64Array<ArrayBuffer> => datum instanceof Float64Array,
    );
  }

  texts(name: string): string[] {
    return this.#named(name).map((datum) => new TextDecoder().decode(datum));
  }

  numbers(name: string): Float64Array<ArrayBuffer> {
    return first(name, this.arrays(name));
  }

  number(name: string): number {
    return first(name, this.numbers(name));
  }

  text(name: string): string {
    return first(name, this.texts(name));
  }

  #named(name: string): Datum[] {
    return this.entries.filter(([found]) => found === name).map(([, datum]) => datum);
  }
}

function first<T>(name: string, items: ArrayLike<T>): T {
  const item = items[0];
  if (item === undefined) {
    throw new Error(`the answer has no ${name}`);
  }
  return item;
}

interface Exports {
  memory: WebAssembly.Memory;
  chockfull_add_numbers(length: number): number;
  chockfull_add_bytes(length: number): number;
  chockfull_run(): number;
  chockfull_is_numbers(index: number): number;
  chockfull_address(index: number): number;
  chockfull_length(index: number): number;
  chockfull_clear(): void;
}

/** WebAssembly never gives memory back, so an instance that has grown past this is dropped. */
const MOST_IDLE_BYTES = 256 * 2 ** 20;

/** No array in WebAssembly can have this many bytes. */
const TOO_MANY_BYTES = 2 ** 31;

/** A WebAssembly module that answers messages. It is unpacked and compiled when it is first needed. */
export class Engine {
  readonly #packed: string;
  #module: WebAssembly.Module | undefined;
  #idle: Exports | undefined;

  /** Takes the module, compressed with Zstandard and written in base 64. */
  constructor(packed: string) {
    this.#packed = packed;
  }

  /** Runs a task, and throws its refusal as an `Error`. */
  run(task: string, request: Message): Message {
    this.#module ??= compile(this.#packed);
    const exports =
      this.#idle ?? (new WebAssembly.Instance(this.#module).exports as unknown as Exports);

    // An instance that stops halfway is in no known state, so it is kept only once it has answered.
    this.#idle = undefined;
    const answer = converse(exports, request.addText("task", task));
    if (exports.memory.buffer.byteLength <= MOST_IDLE_BYTES) {
      this.#idle = exports;
    }

    const [refusal] = answer.texts("error");
    if (refusal !== undefined) {
      throw new Error(refusal);
    }
    return answer;
  }
}

function compile(packed: string): WebAssembly.Module {
  const characters = atob(packed);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = characters.charCodeAt(index);
  }

  try {
    return new WebAssembly.Module(decompress(bytes) as BufferSource);
  } catch (cause) {
    throw new Error(
      "chockfull needs WebAssembly with vector instructions, and a Content-Security-Policy must " +
        `allow 'wasm-unsafe-eval': ${String(cause)}`,
      { cause },
    );
  }
}

function converse(exports: Exports, request: Message): Message {
  try {
    for (const [name, datum] of request.entries) {
      send(exports, name, new TextEncoder().encode(name));
      send(exports, name, datum);
    }
    const arrays = exports.chockfull_run();

    const answer = new Message();
    for (let index = 0; index < arrays; index += 2) {
      const name = new TextDecoder().decode(receive(exports, index));
      answer.entries.push([name, receive(exports, index + 1)]);
    }
    exports.chockfull_clear();
    return answer;
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) {
      throw cause;
    }
    const gigabytes = (exports.memory.buffer.byteLength / 1e9).toFixed(2);
    throw new Error(
      `the job stopped with ${gigabytes} GB of memory in use; if that is not too much, ` +
        "this is a fault in chockfull",
      { cause },
    );
  }
}

/** WebAssembly hands out its unsigned numbers as signed ones. */
function unsigned(word: number): number {
  return word >>> 0;
}

function send(exports: Exports, name: string, datum: Datum): void {
  const isNumbers = datum instanceof Float64Array;
  const add = isNumbers ? "chockfull_add_numbers" : "chockfull_add_bytes";
  const address = datum.byteLength < TOO_MANY_BYTES ? unsigned(exports[add](datum.length)) : 0;
  if (address === 0) {
    throw new Error(`${name} is too large for the memory that WebAssembly has`);
  }

  const Kind = isNumbers ? Float64Array : Uint8Array;
  new Kind(exports.memory.buffer, address, datum.length).set(datum);
}

function receive(exports: Exports, index: number): Datum {
  const Kind = exports.chockfull_is_numbers(index) ? Float64Array : Uint8Array;
  const address = unsigned(exports.chockfull_address(index));
  const length = unsigned(exports.chockfull_length(index));

  return new Kind(exports.memory.buffer, address, length).slice();
}
