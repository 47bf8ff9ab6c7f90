/** What `taper` and `optimise` give. */
import type { Allowance } from './allowance.js';

export interface Taper {
  /** The text of the line file, and that of a CSV file of its dimensions. */
  readonly line: string;
  readonly table: string;
  readonly title: string;
  readonly unit: string;
  /** Without the stubs at the ports. It is 0 if a plain step meets the target. */
  readonly length_m: number;
  readonly textbook_length_m: number;
  /** From `fmin` to `designed_to_hz`. */
  readonly largest_s11: number;
  readonly error_estimate: number;
  readonly designed_to_hz: number;
  /** The target holds from `fmin` to this. Unless it `fails_above`, nothing higher was looked at. */
  readonly holds_to_hz: number;
  readonly fails_above: boolean;
  readonly te11_cutoff_hz: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The worst match in the band. */
export interface Match {
  readonly largest_s11: number;
  readonly frequency_hz: number;
  readonly error_estimate: number;
}

export interface Varied {
  readonly name: string;
  /** All four are in the file's unit, and an angle is in radians. */
  readonly low: number;
  readonly high: number;
  readonly before: number;
  readonly after: number;
  /** How far it alone may be off, downwards and upwards. Absent if the optimum itself misses `returnLoss`. */
  readonly minus?: Allowance;
  readonly plus?: Allowance;
}

export interface Optimised {
  /** The text of the line file, with the new values. */
  readonly line: string;
  readonly before: Match;
  readonly after: Match;
  readonly varied: readonly Varied[];
  /** The |S11| to which the allowances keep. */
  readonly limit: number;
  /** How many shapes were solved, and how many more were impossible. */
  readonly trials: number;
  readonly impossible: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}
