// What the page and its three views ask of each other.

import type { Job } from "./job.js";
import type { Settings } from "./settings.js";
import type { Trait } from "./tasks.js";
import type { Workshop } from "./workshop.js";

export interface Page {
  readonly workshop: Workshop;
  readonly settings: Settings;
  change(changes: Partial<Settings>): void;
  /** Says what is in view. */
  report(text: string): void;
  /** Says why there is nothing, until the view next calls `clearProblem`. */
  readonly complain: (error: unknown) => void;
  clearProblem(): void;
}

export interface View {
  /** What an algorithm must have to be offered here. */
  readonly needs: Trait;
  /** Brings the view up to date with the settings. */
  show(): void;
  /** Gives up its work. */
  hide(): void;
  /** The points that are downloaded, if there are any. */
  job(): Job | undefined;
}
