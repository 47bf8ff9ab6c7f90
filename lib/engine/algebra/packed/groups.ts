/**
 * Treats the terms of a whole polynomial by what they hold of some generators, which are marked by a 1 in an array.
 * No term is copied.
 */
import { IndexSet } from './index-set.js';
import { exponentOf, generatorOf, Monomials, type Factor } from './monomials.js';
import { Cases, type Operand, type Product } from './operand.js';
import { Sorter } from './sorter.js';
import { Run, Term, type Terms } from './terms.js';

const sorter = new Sorter();

/** Cases take a pass over all the terms for each major part in their factors. With more, sorting is faster. */
const MOST_MAJORS_IN_CASES = 4;

/** For each minor part of `store`, the number in `parts` of its marked factors. */
const partsOfMinors = (store: Terms, marked: Uint8Array, parts: Monomials): Int32Array =>
  store.minors.map((minor) => parts.numberOfMarked(store.parts.minors, minor, marked));

/** Each distinct product of powers of the marked generators, with the terms that hold just that. */
export function byPart(whole: Operand, marked: Uint8Array): { part: Factor[]; terms: Operand }[] {
  const { store } = whole;
  const { data, stride, runs } = store;
  const parts = new Monomials();
  const ofMinors = partsOfMinors(store, marked, parts);
  sorter.start();
  for (let r = 0; r < runs.length; r += Run.LENGTH) {
    const major = runs[r + Run.MAJOR];
    const ofMajor = parts.numberOfMarked(store.parts.majors, major, marked);
    for (let t = runs[r + Run.FROM]; t < runs[r + Run.TO]; t++) {
      const ofMinor = ofMinors[data[t * stride + Term.MINOR]];
      sorter.add(ofMajor === 0 ? ofMinor : parts.multiply(ofMajor, ofMinor), major, t, t + 1);
    }
  }
  return sorter.finish(whole).map(([part, terms]) => ({ part: parts.factorsOf(part), terms }));
}

/** One case for each distinct part. The marked generators must all be minor. */
function casesOf(store: Terms, marked: Uint8Array, factorOf: (part: Factor[]) => Operand): Cases {
  const parts = new Monomials();
  const met = new IndexSet();
  const choices = partsOfMinors(store, marked, parts).map((part) => met.include(part));
  return new Cases(
    choices,
    Array.from(met.list(), (part) => factorOf(parts.factorsOf(part))),
  );
}

/**
 * Products that multiply each term by a polynomial that depends on its part in the marked generators. `factorOf` may be
 * asked twice for one part.
 */
export function timesByPart(whole: Operand, marked: Uint8Array, factorOf: (part: Factor[]) => Operand): Product[] {
  const { store } = whole;
  if (!store.generators.some((id) => marked[id] === 1 && store.parts.isMajor(id))) {
    const cases = casesOf(store, marked, factorOf);
    if (cases.factors.length === 1) return [[whole, cases.factors[0]]];
    if (cases.majors.length <= MOST_MAJORS_IN_CASES) return [[whole, cases]];
  }
  return byPart(whole, marked).map(({ part, terms }) => [terms, factorOf(part)]);
}

/** Products that multiply each term by a sum, which has one summand for each of its factors in a marked generator. */
export function timesByFactor(whole: Operand, marked: Uint8Array, summandOf: (factor: Factor) => Operand): Product[] {
  const { store } = whole;
  const groups = new Map<number, number>();
  sorter.start();
  sortByMajorFactor(store, marked, groups);
  const packed = [...groups.keys()];
  const products = sorter
    .finish(whole)
    .map(([group, terms]): Product => [terms, summandOf([generatorOf(packed[group]), exponentOf(packed[group])])]);
  // A minor generator gives one product. Its terms with the exponent 0 are a case like any other.
  for (const id of store.generators) {
    if (marked[id] === 0 || store.parts.isMajor(id)) continue;
    const alone = new Uint8Array(marked.length).fill(1, id, id + 1);
    products.push(...timesByPart(whole, alone, (part) => summandOf(part[0] ?? [id, 0])));
  }
  return products;
}

/** Puts each run into one group for each marked factor of its major part. `groups` numbers the packed factors. */
function sortByMajorFactor(store: Terms, marked: Uint8Array, groups: Map<number, number>): void {
  const { runs } = store;
  const { factors, starts } = store.parts.majors;
  for (let r = 0; r < runs.length; r += Run.LENGTH) {
    const major = runs[r + Run.MAJOR];
    for (let i = starts[major]; i < starts[major + 1]; i++) {
      if (marked[generatorOf(factors[i])] === 0) continue;
      let group = groups.get(factors[i]);
      if (group === undefined) groups.set(factors[i], (group = groups.size));
      sorter.add(group, major, runs[r + Run.FROM], runs[r + Run.TO]);
    }
  }
}
