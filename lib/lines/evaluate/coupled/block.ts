/** A length of line at one frequency, reduced to the unknowns on its two ends. */
import { range } from '../../numeric/arrays.js';
import { Symmetric } from '../../numeric/symmetric.js';

/** The unknowns of the matrix are the constant, those of the near end, those of the far end, and eliminated ones. */
export interface Block {
  readonly near: number;
  readonly far: number;
  readonly matrix: Symmetric;
}

export const keptBy = ({ near, far }: Block): number => 1 + near + far;

/** The same, without the rows from which the eliminated unknowns could be found. */
export const trimmed = (block: Block): Block => ({ ...block, matrix: block.matrix.leading(keptBy(block)) });

const places = new Map<number, [number[], number[]]>();

/** Where the unknowns of two blocks go when they are joined. Those that they share come last. */
export function placesOf({ near, far: shared }: Block, { far }: Block): [number[], number[]] {
  const key = (near * 4096 + shared) * 4096 + far;
  let both = places.get(key);
  if (both) return both;
  const run = (from: number, count: number): number[] => range(count).map((i) => from + i);
  const middle = run(1 + near + far, shared);
  places.set(
    key,
    (both = [
      [...run(0, 1 + near), ...middle],
      [0, ...middle, ...run(1 + near, far)],
    ]),
  );
  return both;
}

export function joined(first: Block, second: Block): Block {
  const kept = 1 + first.near + second.far;
  const matrix = new Symmetric(kept + first.far, first.matrix.isComplex || second.matrix.isComplex);
  const [ofFirst, ofSecond] = placesOf(first, second);
  matrix.add(first.matrix, ofFirst);
  matrix.add(second.matrix, ofSecond);
  return { near: first.near, far: second.far, matrix: matrix.eliminate(kept) };
}

/** A block whose entries have grown more than this is near a resonance with both ends held, and has lost digits. */
const RESONANT = 1e3;

export const sizeOf = (block: Block): number =>
  block.matrix.leading(keptBy(block)).values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** `start` and then `count` times `block`, by repeated doubling. */
export function repeated(start: Block, block: Block, count: number): Block {
  const limit = count > 1 ? RESONANT * sizeOf(block) : 0;
  while (count > 1) {
    const doubled = joined(block, block);
    if (!(sizeOf(doubled) < limit)) break;
    if (count % 2 === 1) start = joined(start, block);
    [block, count] = [doubled, Math.floor(count / 2)];
  }
  for (; count > 0; count--) start = joined(start, block);
  return start;
}
