/** An abrupt change in a line, taken alone between two uniform lines. The series cannot pass one, so the coupled form does. */
import type { Kind } from '../../../kernel/fit.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { largest, smallest } from '../../numeric/arrays.js';
import type { Line, Section } from '../../part/line.js';
import { valueAt } from '../../part/profile.js';
import { partOf } from '../../part/regions.js';
import { boundariesAt, mismatchesBetween } from '../../part/steps.js';
import { continued, portSections } from '../../part/ideal.js';
import { cascade, portsOf } from '../coupled/cascade.js';
import { meshOf, surveyOf, type Mesh, type Survey } from '../coupled/mesh.js';
import { transferOf, type Scattering } from '../two-port.js';

/** At this degree the capacitance of a step is right to about four digits. */
const DEGREE = 4;
/** What interpolation between frequencies may add. */
const INTERPOLATION = 1e-9;
/** A capacitance is read off at this phase across the gap, where its change with the frequency is in the eighth digit. */
const STATIC_PHASE = 1e-4;
/** Layers thinner than this share of the gap, and permittivities that differ by less, change nothing. */
const NEGLIGIBLE = 1e-9;

/** Between parallel walls a field keeps its shape if every permittivity changes by the same factor. */
function layersChange(kind: Kind, before: Section, after: Section): boolean {
  if (before.layers.length === 1 && after.layers.length === 1) return false;
  const sides = [continued(kind, before, before.length), continued(kind, after, 0)];
  const boundaries = sides.map((side) => boundariesAt(kind, side, 0).flat());
  const cuts = boundaries.flatMap((own, side) => (side === 0 ? own : own.slice(1, -1))).sort((a, b) => a - b);
  const ratios = cuts.slice(1).flatMap((to, i) => {
    if (to - cuts[i] < NEGLIGIBLE * sides[0].length) return [];
    const [left, right] = sides.map(({ layers }, side) => {
      const layer = boundaries[side].slice(1, -1).filter((s) => s < (to + cuts[i]) / 2).length;
      return valueAt(layers[layer].permittivity, 0);
    });
    return [left / right];
  });
  return largest(ratios) > (1 + NEGLIGIBLE) * smallest(ratios);
}

/** For each joint of a line, the two ends among them, the sections on its two sides if the change is abrupt. */
export function abruptJoints({ kind, sections }: Line): ([Section, Section] | undefined)[] {
  if (!kind) return [];
  const [near, far] = portSections(kind, sections);
  const all = [near, ...sections, far];
  return all.slice(1).map((after, i) => {
    const isAbrupt =
      mismatchesBetween(kind, all[i], after).some(({ isStep }) => isStep) || layersChange(kind, all[i], after);
    return isAbrupt ? [all[i], after] : undefined;
  });
}

export class Junction {
  private readonly survey: Survey;
  private readonly mesh: Mesh;
  private readonly known = new Map<number, Scattering>();

  /** `kernel` is the one that the coupled form runs on. */
  constructor(line: Line, kind: Kind, kernel: Kernel, [before, after]: readonly Section[], highest: number) {
    // Held constant, a formula's end would lose the slack by which it may miss its neighbour.
    const steps = mismatchesBetween(kind, before, after).map(({ isStep }) => isStep);
    const part = partOf(line, kind, kernel, [continued(kind, before, before.length), continued(kind, after, 0)]);
    this.survey = surveyOf({ ...part, regions: [part.regions[0], { ...part.regions[1], steps }] }, highest);
    this.mesh = meshOf(this.survey, DEGREE);
  }

  /** Between the lines on its two sides. Every order asks for the same frequencies, so they are kept. */
  scattering(ks: readonly number[]): Scattering[] {
    const missing = ks.filter((k) => !this.known.has(k));
    if (missing.length > 0)
      cascade(this.survey, this.mesh, missing, INTERPOLATION).results.forEach((s, i) => this.known.set(missing[i], s));
    return ks.flatMap((k) => this.known.get(k) ?? []);
  }

  /** At 0 Hz, as a length of line whose impedance is that of free space (over 2 pi, round an axis). */
  get capacitance(): number {
    const k = STATIC_PHASE / largest(this.mesh.part.regions.map(({ length }) => length));
    const [near, far] = portsOf(this.mesh);
    return transferOf(this.scattering([k])[0], [near.impedance, 0], [far.impedance, 0])[1][0] / k;
  }
}
