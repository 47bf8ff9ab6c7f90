/** What a result says of the fit to its table. */
import { median } from 'd3-array';
import { largest } from '../../numeric/arrays.js';
import { rounded } from '../../numeric/readable.js';
import type { FitOptions, FittedColumn } from './fit.js';
import { isLength, NO_MISS, type Table } from './reading.js';

/** A doubt above this share of the scale gets a note that says how to remove it. */
const NOTICEABLE = 1e-3;
/** A joint is called a corner if the slope changes by this share of the column's steepest. */
const CORNER = 0.1;
const MOST_LISTED = 8;

function listed(what: string, places: readonly number[], unit: string): string[] {
  const texts = [...new Set(places.toSorted((a, b) => a - b).map((z) => rounded(z, 5)))];
  const more = texts.length > MOST_LISTED ? `, and ${texts.length - MOST_LISTED} more` : '';
  if (texts.length === 0) return [];
  return [
    `${texts.length > 1 ? `${what}s` : `a ${what}`} at z = ${texts.slice(0, MOST_LISTED).join(', ')} ${unit}${more}`,
  ];
}

export function notesOn(columns: readonly FittedColumn[], table: Table, { unit, slack }: FitOptions): string[] {
  const { file } = table.place;
  const size = (name: string, value: number): string => rounded(value, 2) + (isLength(name) ? ` ${unit}` : '');
  const misses = columns.flatMap(({ name, worstMiss, scale }) =>
    worstMiss < NO_MISS * scale ? [] : `${name} within ${size(name, worstMiss)}`,
  );
  const closeness = misses.length > 0 ? `keeps ${misses.join(' and ')}` : 'passes through them all';
  const steps = columns.flatMap(({ stretches }) =>
    stretches.flatMap(({ followsStep, curve }) => (followsStep ? curve.start : [])),
  );
  const corners = columns.flatMap(({ stretches, curve }) => {
    const steepest = largest(curve.pieces.map(([, slope = 0]) => Math.abs(slope)));
    return stretches.slice(1).flatMap(({ curve: after }, i) => {
      const turn = Math.abs(after.taylor(after.start, 2)[1] - stretches[i].curve.taylor(after.start, 2)[1]);
      return turn > CORNER * Math.min(steepest, 1) && !steps.includes(after.start) ? after.start : [];
    });
  });
  const joints = [...listed('corner', corners, unit), ...listed('step', steps, unit)].join(' and ') || 'no corners';
  const count = largest([...table.columns.values()].map(({ values }) => values.length));
  const notes = [`the fit to the ${count} rows of ${file} ${closeness}, with ${joints}`];
  const { start } = columns[0].curve;
  if (start !== 0)
    notes.push(
      `${file} starts at z = ${rounded(start, 5)} ${unit}; except in the notes on a table, z is measured from port 1`,
    );
  const noisy = columns.flatMap(({ name, precision: { noise } }) =>
    noise > 0 ? `${size(name, noise)} in ${name}` : [],
  );
  if (noisy.length > 0)
    notes.push(
      `the rows of ${file} scatter by ${noisy.join(' and ')} (standard deviation); the fit takes that as noise`,
    );
  const coarse = columns.flatMap(({ name, scale, precision: { noise, rows } }) => {
    const usual = median(rows.slack) ?? 0;
    return slack === undefined && noise === 0 && isLength(name) && usual > NOTICEABLE * scale ? usual : [];
  });
  if (coarse.length > 0) {
    notes.push(
      `the stated error takes the rows of ${file} as rounded by up to ${rounded(largest(coarse), 2)} ${unit}; ` +
        'say "precision: 0" if they are exact',
    );
  }
  if (columns.some(({ ifSmooth, scale }) => ifSmooth > NOTICEABLE * scale)) {
    notes.push(
      `some rows of ${file} are joined by straight lines, and the stated error covers a smooth wall too; ` +
        'say "join: straight" or "join: smooth" if you know which it is',
    );
  }
  return notes;
}
