/**
 * Within one sum of products the exponents lie in a known box. So a monomial packs without loss into a few integers,
 * its keys, and to multiply monomials is to add those. Its hash is linear in the exponents, and adds too.
 */
import { exponentOf, generatorOf, type Operand, type Terms } from './terms.js';

function hashOf(generator: number): number {
  const mixed = Math.imul(generator + 1, 0x85ebca6b);
  const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return again ^ (again >>> 16);
}

/** Room is kept from one sum to the next, so that a small sum allocates nothing. */
export class Keys {
  /** For each term of each operand: its hash, then its keys. */
  values = new Float64Array(1024);
  stride = 0;
  private readonly starts = new Map<Terms, number>();
  /** By generator: its least and greatest exponent, its key, and its hash. */
  private facts = new Int32Array(4 * 64);
  /** By generator: its place value in its key. */
  private places = new Float64Array(64);

  startOf(store: Terms): number {
    return this.starts.get(store) ?? 0;
  }

  private fill({ data, size }: Terms, start: number, rows?: readonly number[]): void {
    const { facts, places, values, stride } = this;
    for (let j = 0, count = rows?.length ?? size; j < count; j++) {
      const t = rows === undefined ? j : rows[j];
      const row = start + t * stride;
      let hash = 0;
      let first = 0;
      for (let k = 2; k < stride; k++) values[row + k] = 0;
      for (let i = data[2 * t], end = data[2 * t + 1]; i < end; i++) {
        const generator = generatorOf(data[i]);
        const exponent = exponentOf(data[i]);
        const key = facts[4 * generator + 2];
        if (key === 1) first += exponent * places[generator];
        else values[row + key] += exponent * places[generator];
        hash = (hash + Math.imul(exponent, facts[4 * generator + 3])) | 0;
      }
      values[row] = hash;
      values[row + 1] = first;
    }
  }

  /** Gives keys to every term of `operands`, such that no two different products of two terms share them. */
  assign(operands: readonly Operand[], generators: number): void {
    const uses = new Map<Terms, number>();
    for (const { store, size } of operands) uses.set(store, (uses.get(store) ?? 0) + size);
    if (this.places.length < generators)
      [this.facts, this.places] = [new Int32Array(8 * generators), new Float64Array(2 * generators)];
    const { facts, places, starts } = this;
    for (const { box } of uses.keys()) {
      for (let i = 0; i < box.generators.length; i++) {
        const at = 4 * box.generators[i];
        facts[at] = Math.min(facts[at], box.lowest[i]);
        facts[at + 1] = Math.max(facts[at + 1], box.highest[i]);
      }
    }
    let key = 1;
    for (let id = 0, place = 1; id < generators; id++) {
      const radix = 2 * (facts[4 * id + 1] - facts[4 * id]) + 1;
      if (radix === 1) continue;
      if (place * radix >= 2 ** 53) {
        key++;
        place = 1;
      }
      facts[4 * id] = facts[4 * id + 1] = 0;
      facts[4 * id + 2] = key;
      facts[4 * id + 3] = hashOf(id);
      places[id] = place;
      place *= radix;
    }
    // The inner loop compares two keys without asking how many there are.
    this.stride = 1 + Math.max(2, key);
    starts.clear();
    let total = 0;
    for (const store of uses.keys()) {
      starts.set(store, total);
      total += store.size * this.stride;
    }
    if (this.values.length < total) this.values = new Float64Array(Math.ceil(1.5 * total));
    // A few rows of a large store do not pay for the whole of it.
    const isSparse = (store: Terms): boolean => (uses.get(store) ?? 0) < store.size;
    for (const [store, start] of starts) if (!isSparse(store)) this.fill(store, start);
    for (const { store, rows } of operands) if (isSparse(store)) this.fill(store, this.startOf(store), rows);
  }
}
