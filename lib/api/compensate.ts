import { within } from '../input/input-error.js';
import { compensableKind, shiftedWalls } from '../lines/analysis/compensation.js';
import { largest } from '../lines/numeric/arrays.js';
import { rounded, hertz } from '../lines/numeric/readable.js';
import type { Line } from '../lines/part/line.js';
import { magnitude } from '../lines/numeric/complex.js';
import { modelOf, networkOf } from '../lines/analysis/model.js';
import { lossless } from '../lines/part/ideal.js';
import type { Sweep } from '../lines/analysis/sweep.js';
import { compensatedFiles } from '../lines/formats/compensated-line.js';
import { parseLine } from '../lines/formats/line-file.js';
import { decibels } from '../lines/formats/results.js';
import { defaultFrequencies } from './band.js';
import { kernelsFor, sweepRun } from './lines.js';

export interface Compensation {
  readonly line: string;
  readonly table: string;
  readonly summary: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The figure for "after" comes from reading the two new files back. */
export async function compensateLine(line: Line, tableName: string, wanted?: readonly number[]): Promise<Compensation> {
  compensableKind(line);
  const network = networkOf(await modelOf(lossless(line), { order: 2 }, kernelsFor(line)), 2, 0);
  const shifted = within({ file: line.file }, () => shiftedWalls(network));
  const files = compensatedFiles(line, shifted, tableName);
  const compensated = await parseLine(files.line, { readTable: () => ({ text: files.table }) });
  const frequencies = wanted ?? (await defaultFrequencies(line));
  const [before, after] = await Promise.all(
    [line, compensated].map(async (each) => (await sweepRun(each, { frequencies })).sweep),
  );

  const peak = ({ s11 }: Sweep): number => largest(s11.map(magnitude));
  const row = (name: string, sweep: Sweep): string =>
    `  ${name} ${peak(sweep).toExponential(2)} (${decibels([peak(sweep), 0]).toFixed(1)} dB), stated error ${largest(sweep.error_estimate).toExponential(1)}`;
  const summary = [
    `"${shifted.wall}" moves by at most ${rounded(shifted.largest)} ${line.unit}.`,
    `Largest |S11| up to ${hertz(largest(frequencies))}:`,
    row('before', before),
    row('after ', after),
  ];
  const warnings = [...new Set([...before.warnings, ...after.warnings])];
  if (shifted.faded > 0) {
    warnings.push(
      `the shift is faded out at ${shifted.faded} corner${shifted.faded > 1 ? 's' : ''}, where it would make a step; a corner's own reflection stays`,
    );
  }
  if (peak(after) > peak(before) / 2 && peak(before) > 1e-9) {
    warnings.push(
      'the reflection is not halved: the shift cancels only the second-order part, and keeps the impedance profile of circuit theory',
    );
  }
  return { ...files, summary: summary.join('\n') + '\n', notes: line.notes, warnings };
}
