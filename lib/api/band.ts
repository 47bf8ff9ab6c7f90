import { spaced } from '../lines/numeric/arrays.js';
import type { Line } from '../lines/part/line.js';
import { networkFor } from '../lines/evaluate/series/network.js';
import { usefulBand } from '../lines/analysis/warnings.js';
import { kernelsFor } from './lines.js';

/** The frequencies to use when none are given. */
export async function defaultFrequencies(line: Line, geometry?: string): Promise<number[]> {
  return spaced(0, usefulBand(await networkFor(line, { order: 0, geometry }, 0, kernelsFor(line))), 201);
}
