/** The values that a claim must hold for: all that the geometry and the claim's assumptions allow. */
import { exactQuotient, plainFactor, primitive } from '../algebra/gcd.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf } from '../algebra/to-tree.js';
import { namesOf, Sample } from './sample.js';
import { dipsOf, otherSignOf } from './search.js';

/** The first points are of everyday sizes, which read well in a verdict. Later ones go out to 10^±decades. */
const STAGES = [
  { until: 60, decades: 0.7 },
  { until: 180, decades: 3 },
  { until: 260, decades: 9 },
  { until: 300, decades: 24 },
];
export const POINTS = STAGES[STAGES.length - 1].until;
/** How many values may be tried in bringing one point into the domain. */
const MOVES = 60;
/** Enough halvings to find any interval that a double can hold. */
const HALVINGS = 50;

/** How many points are each taken to those zeros, and how closely: to within a share of 10^-n. */
const NEAR = { points: 2, closeness: [1, 2, 3, 4, 6] };

/** The same stream of numbers between 0 and 1 for the same words. */
function seeded(words: string): () => number {
  let state = 0;
  const stir = (by: number): number => {
    state = Math.imul(state ^ by, 0x9e3779b1);
    state = Math.imul(state ^ (state >>> 15), 0x85ebca6b);
    return ((state ^= state >>> 13) >>> 0) / 2 ** 32;
  };
  for (const letter of words) stir(letter.charCodeAt(0));
  return () => stir(0x5bd1e995);
}

/** The shortest decimal in the middle third. */
function between(a: number, b: number): number {
  const middle = (a + b) / 2;
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(middle.toPrecision(digits));
    if (short !== 0 && Math.abs(short - middle) <= Math.abs(b - a) / 6) return short;
  }
  return (2 * a + b) / 3;
}

function draw(random: () => number, decades: number): number {
  const spread = random() < 1 / 3 ? STAGES[0].decades : decades;
  return (random() < 0.5 ? -1 : 1) * Number((10 ** (spread * (2 * random() - 1))).toPrecision(2));
}

/** Doubles cannot place a repeated zero closely, so each factor is scanned by itself. */
function factorsOf(poly: Poly): Poly[] {
  const whole = primitive(poly);
  const factor = whole.size > 1 ? plainFactor(whole) : undefined;
  const rest = factor && exactQuotient(whole, factor);
  return factor && rest ? [factor, rest].flatMap(factorsOf) : [whole];
}

/** A descent takes thousands of values, so it is kept to formulas that a person might write. */
const MOST_TERMS = 60;
const isShort = ({ size }: Poly): boolean => size > 1 && size <= MOST_TERMS;

const distinct = (polys: readonly Poly[]): Poly[] => [
  ...new Map(polys.map((each) => [formulaOf(each), each])).values(),
];

export class Domain {
  private readonly points: (Sample | undefined)[] = [];
  private readonly names: Generator[][];
  private readonly descents = new Map<string, Sample[]>();

  /** Each bound is positive throughout. */
  constructor(readonly bounds: readonly Poly[]) {
    this.names = bounds.map((bound) => namesOf([bound]));
  }

  /** Whether the form of a polynomial shows that it is positive, so that no point need be tried. */
  isPlainlyPositive(poly: Poly): boolean {
    const isPositive = (generator: Generator): boolean =>
      generator.key === 'pi' ||
      (generator.kind === 'sum' && this.isPlainlyPositive(generator.value)) ||
      (generator.kind === 'call' && ['exp', 'sqrt', 'cosh'].includes(generator.name)) ||
      this.bounds.some((bound) => bound.size === 1 && bound.minus(poly.ring.variable(generator)).size === 0);
    const isPositiveTerm = (t: number): boolean =>
      poly.store.factors(t).every(([id, exponent]) => exponent % 2 === 0 || isPositive(poly.ring.generators[id]));
    return poly.size > 0 && poly.numerators.every((c, t) => c > 0n && isPositiveTerm(t));
  }

  /** Changes one name at a time, to meet the first bound that is broken and keep those before it. */
  private broughtIn(sample: Sample, seed: number, stage: number, kept?: Generator): Sample | undefined {
    const random = seeded(String(seed));
    const meets = (bound: Poly): boolean => sample.value(bound) > 0;
    for (let move = 0; move < MOVES; move++) {
      const broken = this.bounds.findIndex((bound) => !meets(bound));
      if (broken < 0) return sample;
      const names = this.names[broken].filter((name) => name !== kept);
      if (names.length === 0) return undefined;
      const name = names[Math.floor(random() * names.length)];
      const before = sample.of(name);
      const { decades } = STAGES[Math.max(stage, Math.floor((move * STAGES.length) / MOVES))];
      let [short, far] = [before, random() < 1 / 3 ? -before : draw(random, decades)];
      sample.set(name, far);
      // A move that meets one bound and breaks an earlier one has overshot.
      let isKept = meets(this.bounds[broken]);
      for (let i = 0; isKept && !this.bounds.slice(0, broken + 1).every(meets); i++) {
        const middle = between(short, far);
        sample.set(name, middle);
        [short, far] = meets(this.bounds[broken]) ? [short, middle] : [middle, far];
        isKept = i < HALVINGS;
      }
      // With no way through, the bound is met alone, and the earlier ones are mended again by other names.
      if (!isKept) sample.set(name, far);
    }
    return undefined;
  }

  /** Seeded points of the domain, everyday ones first. */
  *samples(): IterableIterator<Sample> {
    for (let index = 0; index < POINTS; index++) {
      if (index === this.points.length) {
        const stage = STAGES.findIndex(({ until }) => index < until);
        const drawn = new Sample((key) => draw(seeded(`${index} ${key}`), STAGES[stage].decades));
        this.points.push(this.broughtIn(drawn, index, stage));
      }
      const sample = this.points[index];
      if (sample) yield sample;
    }
  }

  isEmpty(): boolean {
    return this.samples().next().done === true;
  }

  /** For each formula that had one sign at all points so far, a point at which it has the other, however small the patch. */
  *across(polys: readonly Poly[]): IterableIterator<Sample> {
    const points = this.points.filter((sample) => sample !== undefined);
    const isInside = (sample: Sample): boolean => this.bounds.every((bound) => sample.value(bound) > 0);
    for (const poly of distinct(polys.filter(isShort).flatMap(factorsOf)).filter(
      (each) => each.size > 1 && !this.isPlainlyPositive(each),
    )) {
      if ([1, -1].every((sign) => points.some((sample) => sign * sample.value(poly) > 0))) continue;
      const key = formulaOf(poly);
      const found =
        this.descents.get(key) ??
        points.slice(0, NEAR.points).flatMap((start) => otherSignOf(poly, start, isInside) ?? []);
      this.descents.set(key, found);
      yield* found;
    }
  }

  /** Points on both sides of the zeros of these polynomials, where a claim may fail in a range too narrow to hit by chance. */
  *near(polys: readonly Poly[]): IterableIterator<Sample> {
    const starts = this.points.filter((sample) => sample !== undefined).slice(0, NEAR.points);
    const shares = NEAR.closeness.flatMap((n) => [1, -1].map((sign) => [n, 1 + sign * 10 ** -n]));
    for (const poly of distinct(polys.flatMap(factorsOf))) {
      for (const [seed, start] of starts.entries()) {
        for (const name of namesOf([poly])) {
          const values = dipsOf(poly, name, start).flatMap((dip) =>
            shares.map(([n, share]) => (dip * share).toPrecision(n + 2)),
          );
          yield* values.flatMap((value) => this.broughtIn(start.with(name, Number(value)), seed, 0, name) ?? []);
        }
      }
    }
  }
}
