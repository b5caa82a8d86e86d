import { addPoints } from "./arrays.js";
import { engine } from "./engine.js";
import { VERIFY_OPTIONS, requestOf } from "./options.js";
import type { Points, Verdict, VerifyOptions } from "./types.js";

type Findings = Omit<Verdict, "summary" | "warnings">;

/**
 * Checks that anyone's points are inside, separated and maximal. It shares no code with the samplers.
 *
 * ```js
 * const place = { size: [300, 200], radius: 1 };
 * const { passed } = verify(sample(place), place);
 * ```
 *
 * @throws An `Error` that names the cause, if the options are wrong. Points that fail are no error.
 */
export function verify(points: Points, options: VerifyOptions): Verdict {
  const request = requestOf(options, VERIFY_OPTIONS);
  addPoints(request, "points", points);
  const answer = engine.run("verify", request);

  const findings = Object.entries(JSON.parse(answer.text("findings")) as object);
  const renamed = findings.map(([key, value]: [string, unknown]) => [camelCase(key), value]);

  return {
    ...(Object.fromEntries(renamed) as Findings),
    summary: answer.text("summary"),
    warnings: answer.texts("warning"),
  };
}

function camelCase(key: string): string {
  return key.replace(/_(.)/g, (_, initial: string) => initial.toUpperCase());
}
