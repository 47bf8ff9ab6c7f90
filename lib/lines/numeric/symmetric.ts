import { minus, over, times, type Complex } from './complex.js';

/** Where row `i` of a lower triangle starts. */
export const rowStart = (i: number): number => (i * (i + 1)) >> 1;

/**
 * A symmetric matrix, real or complex (not Hermitian). It holds its lower triangle row by row, and then, if it is
 * complex, the imaginary parts in the same order. Unknowns are eliminated from the last one down, so what is left of
 * the matrix is always the start of each triangle.
 */
export class Symmetric {
  private readonly imaginary: number;

  constructor(
    readonly size: number,
    readonly isComplex: boolean,
    readonly values: Float64Array = new Float64Array(rowStart(size) * (isComplex ? 2 : 1)),
  ) {
    this.imaginary = rowStart(size);
  }

  at(i: number, j: number): Complex {
    const at = i >= j ? rowStart(i) + j : rowStart(j) + i;
    return [this.values[at], this.isComplex ? this.values[this.imaginary + at] : 0];
  }

  /** Adds the first unknowns of `part`, each at its place here. A place of -1 drops one, and two may share a place. */
  add(part: Symmetric, places: readonly number[]): void {
    this.scatter(part.values, 0, 0, places);
    if (part.isComplex) this.scatter(part.values, part.imaginary, this.imaginary, places);
  }

  private scatter(source: Float64Array, from: number, to: number, places: readonly number[]): void {
    const { values } = this;
    for (let i = 0; i < places.length; from += ++i) {
      const row = places[i];
      if (row < 0) continue;
      const start = to + rowStart(row);
      for (let j = 0; j < i; j++) {
        const column = places[j];
        if (column > row) values[to + rowStart(column) + row] += source[from + j];
        else if (column === row) values[start + row] += 2 * source[from + j];
        else if (column >= 0) values[start + column] += source[from + j];
      }
      values[start + row] += source[from + i];
    }
  }

  /** The first `size` unknowns, as a matrix of their own. */
  leading(size: number): Symmetric {
    const [part, count] = [new Symmetric(size, this.isComplex), rowStart(size)];
    part.values.set(this.values.subarray(0, count));
    if (this.isComplex) part.values.set(this.values.subarray(this.imaginary, this.imaginary + count), count);
    return part;
  }

  /** Gaussian elimination, in place, of all but the first `kept` unknowns. Their rows stay, for `completed`. */
  eliminate(kept: number): this {
    for (let last = this.size - 1; last >= kept; last--) {
      if (this.isComplex) eliminateComplex(this.values, this.imaginary, last);
      else eliminateReal(this.values, last);
    }
    return this;
  }

  /** All the unknowns, from those that `eliminate` kept. */
  completed(kept: readonly Complex[]): Complex[] {
    const all = [...kept];
    for (let i = kept.length; i < this.size; i++) {
      const rest = all.reduce((sum, value, j) => minus(sum, times(this.at(i, j), value)), [0, 0]);
      all.push(over(rest, this.at(i, i)));
    }
    return all;
  }
}

function eliminateReal(a: Float64Array, last: number): void {
  const pivots = rowStart(last);
  const inverse = 1 / a[pivots + last];
  for (let i = 0, row = 0; i < last; row += ++i) {
    const factor = a[pivots + i] * inverse;
    if (factor !== 0) for (let j = 0; j <= i; j++) a[row + j] -= factor * a[pivots + j];
  }
}

function eliminateComplex(a: Float64Array, imaginary: number, last: number): void {
  const pivots = rowStart(last);
  const [inverseRe, inverseIm] = over([1, 0], [a[pivots + last], a[imaginary + pivots + last]]);
  for (let i = 0, row = 0; i < last; row += ++i) {
    const re = a[pivots + i] * inverseRe - a[imaginary + pivots + i] * inverseIm;
    const im = a[pivots + i] * inverseIm + a[imaginary + pivots + i] * inverseRe;
    if (re === 0 && im === 0) continue;
    for (let j = 0; j <= i; j++) {
      const x = a[pivots + j];
      const y = a[imaginary + pivots + j];
      a[row + j] -= re * x - im * y;
      a[imaginary + row + j] -= re * y + im * x;
    }
  }
}
