import { zeros } from './arrays.js';
import { minus, ONE, over, times, type Complex } from './complex.js';

/** Where row `i` of a lower triangle starts. */
export const rowStart = (i: number): number => (i * (i + 1)) >> 1;

let room = new Float64Array(0);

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
    readonly values: Float64Array = zeros(rowStart(size) * (isComplex ? 2 : 1)),
  ) {
    this.imaginary = rowStart(size);
  }

  /** A matrix of zeros that the next such call overwrites. */
  static scratch(size: number, isComplex: boolean): Symmetric {
    const length = rowStart(size) * (isComplex ? 2 : 1);
    if (room.length < length) room = new Float64Array(2 * length);
    return new Symmetric(size, isComplex, room.subarray(0, length).fill(0));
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
    const { values, imaginary } = this;
    let left = this.size;
    if (this.isComplex) {
      while (left - 2 >= kept) eliminateTwoComplex(values, imaginary, (left -= 2));
      if (left > kept) eliminateComplex(values, imaginary, kept, 0);
    } else {
      while (left - 4 >= kept) eliminateFourReal(values, (left -= 4));
      while (left > kept) eliminateReal(values, --left, 0);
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

/** Takes the unknown `last` out of the rows from `first` up to it. */
function eliminateReal(a: Float64Array, last: number, first: number): void {
  const pivots = rowStart(last);
  const inverse = 1 / a[pivots + last];
  for (let i = first, row = rowStart(first); i < last; row += ++i) {
    const factor = a[pivots + i] * inverse;
    if (factor !== 0) for (let j = 0; j <= i; j++) a[row + j] -= factor * a[pivots + j];
  }
}

/** Takes out four unknowns, from `first` on, in one pass over two rows at a time. That needs a third of the memory traffic. */
function eliminateFourReal(a: Float64Array, first: number): void {
  const rows = first - (first % 2);
  for (let last = first + 3; last >= first; last--) eliminateReal(a, last, rows);
  const p = rowStart(first);
  const q = rowStart(first + 1);
  const r = rowStart(first + 2);
  const s = rowStart(first + 3);
  const perP = 1 / a[q - 1];
  const perQ = 1 / a[r - 1];
  const perR = 1 / a[s - 1];
  const perS = 1 / a[s + first + 3];
  for (let i = 0; i < rows; i += 2) {
    const p0 = a[p + i] * perP;
    const q0 = a[q + i] * perQ;
    const r0 = a[r + i] * perR;
    const s0 = a[s + i] * perS;
    const p1 = a[p + i + 1] * perP;
    const q1 = a[q + i + 1] * perQ;
    const r1 = a[r + i + 1] * perR;
    const s1 = a[s + i + 1] * perS;
    if (p0 === 0 && q0 === 0 && r0 === 0 && s0 === 0 && p1 === 0 && q1 === 0 && r1 === 0 && s1 === 0) continue;
    const row = rowStart(i);
    const next = row + i + 1;
    for (let j = 0; j <= i; j++) {
      const w = a[p + j];
      const x = a[q + j];
      const y = a[r + j];
      const z = a[s + j];
      a[row + j] -= p0 * w + q0 * x + r0 * y + s0 * z;
      a[next + j] -= p1 * w + q1 * x + r1 * y + s1 * z;
    }
    a[next + i + 1] -= p1 * a[p + i + 1] + q1 * a[q + i + 1] + r1 * a[r + i + 1] + s1 * a[s + i + 1];
  }
}

function eliminateComplex(a: Float64Array, imaginary: number, last: number, first: number): void {
  const pivots = rowStart(last);
  const { 0: inverseRe, 1: inverseIm } = over(ONE, [a[pivots + last], a[imaginary + pivots + last]]);
  for (let i = first, row = rowStart(first); i < last; row += ++i) {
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

/** Takes out the unknown `first` and the next in one pass. */
function eliminateTwoComplex(a: Float64Array, imaginary: number, first: number): void {
  eliminateComplex(a, imaginary, first + 1, first);
  const p = rowStart(first);
  const q = rowStart(first + 1);
  const pImaginary = imaginary + p;
  const qImaginary = imaginary + q;
  const perP = over(ONE, [a[p + first], a[pImaginary + first]]);
  const perQ = over(ONE, [a[q + first + 1], a[qImaginary + first + 1]]);
  for (let i = 0, row = 0; i < first; row += ++i) {
    const pRe = a[p + i] * perP[0] - a[pImaginary + i] * perP[1];
    const pIm = a[p + i] * perP[1] + a[pImaginary + i] * perP[0];
    const qRe = a[q + i] * perQ[0] - a[qImaginary + i] * perQ[1];
    const qIm = a[q + i] * perQ[1] + a[qImaginary + i] * perQ[0];
    if (pRe === 0 && pIm === 0 && qRe === 0 && qIm === 0) continue;
    const rowImaginary = imaginary + row;
    for (let j = 0; j <= i; j++) {
      const w = a[p + j];
      const x = a[pImaginary + j];
      const y = a[q + j];
      const z = a[qImaginary + j];
      a[row + j] -= pRe * w - pIm * x + qRe * y - qIm * z;
      a[rowImaginary + j] -= pRe * x + pIm * w + qRe * z + qIm * y;
    }
  }
}
