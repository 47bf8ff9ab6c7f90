/**
 * A large sum waits on memory, since each product lands in a random row of a table that no cache holds. So it is cut
 * into blocks by the exponents of two generators: products of different blocks never meet, and each table is small.
 */
import type { Operand, Terms } from './terms.js';

/** `scale * short * long`, with the denominators left out. */
export interface Job {
  readonly short: Operand;
  readonly long: Operand;
  readonly scale: readonly number[];
}

/** Cutting pays when there are this many products, and several for each term of the largest operand. */
const WORTH_CUTTING = 50_000;
const PRODUCTS_PER_TERM = 5;

export const jobOf = (a: Operand, b: Operand, scale: readonly number[]): Job =>
  a.size <= b.size ? { short: a, long: b, scale } : { short: b, long: a, scale };

export function blocksOf(jobs: readonly Job[]): (readonly Job[])[] {
  const products = jobs.reduce((sum, { short, long }) => sum + short.size * long.size, 0);
  if (products < WORTH_CUTTING) return [jobs];
  const largest = jobs.map(({ long }) => long.store).reduce((a, b) => (a.size < b.size ? b : a));
  if (products < PRODUCTS_PER_TERM * largest.size) return [jobs];
  // The oldest generators are those that a ring declares first, such as T and the coordinates, which every size has.
  const [first, second] = largest.box.generators;

  // Any linear function of the exponents will do for a grade.
  const graded = new Map<Terms, Int32Array>();
  for (const { store } of jobs.flatMap(({ short, long }) => [short, long])) {
    if (graded.has(store)) continue;
    graded.set(
      store,
      new Int32Array(store.size).map((_, t) => 1024 * store.exponent(t, first) + store.exponent(t, second)),
    );
  }
  const cut = (operand: Operand): [number, Operand][] => {
    const gradeOf = graded.get(operand.store) ?? [];
    const grades = new Map<number, number[]>();
    for (let i = 0; i < operand.size; i++) {
      const t = operand.rows?.[i] ?? i;
      const grade = gradeOf[t];
      const rows = grades.get(grade);
      if (rows) rows.push(t);
      else grades.set(grade, [t]);
    }
    return [...grades].map(([grade, rows]) => [grade, operand.only(rows)]);
  };
  const blocks = new Map<number, Job[]>();
  for (const { short, long, scale } of jobs) {
    const longs = cut(long);
    for (const [own, a] of cut(short)) {
      for (const [other, b] of longs) {
        if (!blocks.has(own + other)) blocks.set(own + other, []);
        blocks.get(own + other)?.push(jobOf(a, b, scale));
      }
    }
  }
  return [...blocks.values()];
}
