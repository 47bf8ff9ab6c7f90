import { spaced } from '../evaluate/figures.js';
import type { Line } from '../evaluate/line.js';
import { networkFor } from '../evaluate/network.js';
import { usefulBand } from '../evaluate/warnings.js';
import { kernelsFor } from './lines.js';

/** The frequencies to use when none are given. */
export async function defaultFrequencies(line: Line, geometry?: string): Promise<number[]> {
  return spaced(0, usefulBand(await networkFor(line, { order: 0, geometry }, 0, kernelsFor(line))), 201);
}
