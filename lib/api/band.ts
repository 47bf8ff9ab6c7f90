import { modelOf } from '../lines/analysis/model.js';
import { usefulBand } from '../lines/analysis/survey.js';
import { spaced } from '../lines/numeric/arrays.js';
import type { Line } from '../lines/part/line.js';
import { kernelsFor } from './lines.js';

const POINTS = 201;

/** The frequencies to use when none are given. */
export async function defaultFrequencies(line: Line): Promise<number[]> {
  return spaced(...usefulBand(await modelOf(line, {}, kernelsFor(line))), POINTS);
}
