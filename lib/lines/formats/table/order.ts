/** The order of a table's rows. */
import { sum } from 'd3-array';
import { InputError, type Place } from '../../../input/input-error.js';
import { largest, smallest } from '../../numeric/arrays.js';

/** An outline is closed if it ends within this share of its length from where it began. */
const CLOSED = 0.01;

/** 1 if `z` rises and -1 if it falls. Any other order is refused, at the row that is at fault. */
export function directionOf(z: readonly number[], placeOf: (row: number) => Place): number {
  const senses = z.slice(1).map((at, i) => Math.sign(at - z[i]));
  const moves = senses.filter((sense) => sense !== 0);
  if (moves.length === 0) throw new InputError('every row has the same z, so the line has no length', placeOf(1));
  const back = senses.indexOf(-moves[0]) + 1;
  if (back === 0) return moves[0];

  const turns = moves.filter((sense, i) => sense === -moves[i - 1]).length;
  const returns = Math.abs(z[z.length - 1] - z[0]) <= CLOSED * (largest(z) - smallest(z));
  if (turns <= 2 && returns && z.length > 3) {
    const reason = `z turns back here, from ${z[back - 1]} to ${z[back]}, as a closed outline does`;
    throw new InputError(`${reason}; give each wall once, in a column of its own, from end to end`, placeOf(back));
  }
  const direction = Math.sign(sum(moves)) || moves[0];
  const isAfter = (i: number, j: number): boolean => (z[i] - z[j]) * direction > 0;
  const first = senses.indexOf(-direction) + 1;
  // Of two rows out of order, the earlier is at fault if the rest run on without it.
  const row = isAfter(first - 1, first + 1) && !isAfter(first - 2, first) ? first - 1 : first;
  const beside = row === first ? `follows ${z[row - 1]}` : `comes before ${z[row + 1]}`;
  throw new InputError(
    `z = ${z[row]} is out of order: it ${beside}, and z must rise, or fall, from the first row to the last`,
    placeOf(row),
  );
}
