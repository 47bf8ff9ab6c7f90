/** A table's numbers, and what was made of them. */
import type { Place } from '../../../input/input-error.js';
import type { Piecewise } from '../../numeric/piecewise.js';

/** Numbers in the line's unit, each with half a unit in its last place. */
export interface Numbers {
  readonly values: readonly number[];
  /** By the digits that were written. */
  readonly written: readonly number[];
  /** By the digits that are left without the zeros that end every cell. */
  readonly unpadded: readonly number[];
}

export interface Column extends Numbers {
  /** Rising. A repeated value marks a joint or a step. Every column of a table covers the same range. */
  readonly z: Numbers;
}

export interface Table {
  readonly columns: ReadonlyMap<string, Column>;
  readonly place: Place;
}

export type Join = 'auto' | 'smooth' | 'straight';

/** One column beside the curve that was fitted to it, both in the table's own `z`. */
export interface ColumnReading {
  readonly name: string;
  readonly z: readonly number[];
  readonly values: readonly number[];
  /** Each value less the curve. */
  readonly misses: readonly number[];
  readonly curve: Piecewise;
}

export interface Reading {
  readonly file: string;
  readonly columns: readonly ColumnReading[];
}

/** Whether a column holds lengths. */
export const isLength = (name: string): boolean =>
  !['permittivity', 'loss_tangent', 'curvature', 'impedance'].includes(name);

export const isRadius = (name?: string): boolean => name === 'inner' || name === 'outer';

/** A miss under this share of a column's size is the rounding of our own arithmetic. */
export const NO_MISS = 1e-9;
