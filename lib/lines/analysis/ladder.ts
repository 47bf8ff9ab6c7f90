/** The order-2 line as lumped inductors and capacitors. All are positive, so it is passive, and stable in a transient. */
import { InputError, within } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import type { KernelSource } from '../../kernel/kernel.js';
import type { Network } from '../evaluate/series/network.js';
import { chained, distance, IDENTITY, real, scattering, type Matrix } from '../evaluate/two-port.js';
import { largest, spaced } from '../numeric/arrays.js';
import { rounded } from '../numeric/readable.js';
import { lossless } from '../part/ideal.js';
import { samplesOf } from '../part/in-coordinates.js';
import { lengthOf, SPEED_OF_LIGHT, wavenumber, type Line } from '../part/line.js';
import { isLossy } from '../part/regions.js';
import { ohmsOf } from '../part/station.js';
import { electricalLength, modelOf } from './model.js';
import { checkFrequencies, requirePositive } from './options.js';
import { Solver } from './response.js';
import { provenance, type Provenance } from './sweep.js';
import { sweepRemarks } from './warnings.js';

/** A series inductor or a shunt capacitor, of a cell or of a step. */
export interface Element {
  readonly kind: 'L' | 'C';
  readonly value: number;
  readonly isStep: boolean;
}

export interface Ladder extends Provenance {
  readonly fmax: number;
  readonly z0: readonly [number, number];
  /** In henries and farads, from port 1 to port 2. */
  readonly elements: readonly Element[];
  /** The largest difference in an S-parameter from the order-2 line, and the stated error of that line. */
  readonly mismatch: number;
  readonly error: number;
}

/** Cells are added until the ladder is this near the line, and a warning comes if it stays further off than that. */
const [AIM, PROMISED] = [2e-4, 1e-3];
/** A joint's elements vary a little with the frequency, and are taken at this share of the highest one. */
const JOINT_FREQUENCY = 0.8;
/** The ladder is held against the line at so many frequencies. */
const CHECKS = 41;
/** Each try has this many times the cells, and must gain this much to be worth another. */
const [FINER, GAIN] = [1.5, 0.8];

/** Like elements that follow each other are one, but a step keeps its own. Those of no size are left out. */
function merged(elements: readonly Element[]): Element[] {
  const all: Element[] = [];
  for (const element of elements.filter(({ value }) => value !== 0)) {
    const last = all[all.length - 1];
    if (last?.kind === element.kind && !last.isStep && !element.isStep)
      all[all.length - 1] = { ...last, value: last.value + element.value };
    else all.push(element);
  }
  return all;
}

/** A corner's element may be negative. It is then taken from the nearest elements of its kind, from both sides alike. */
function passive(elements: readonly Element[]): Element[] {
  const values = elements.map(({ value }) => value);
  elements.forEach(({ kind }, at) => {
    if (values[at] >= 0) return;
    let owed = -values[at];
    values[at] = 0;
    for (let reach = 1; owed > 0 && reach < values.length; reach++) {
      const lenders = [at - reach, at + reach].filter((i) => elements[i]?.kind === kind && values[i] > 0);
      const held = lenders.reduce((sum, i) => sum + values[i], 0);
      for (const i of lenders) values[i] *= Math.max(0, 1 - owed / held);
      owed -= held;
    }
  });
  return merged(elements.map((element, i) => ({ ...element, value: values[i] })));
}

/** In the evaluator's units, with cells no longer than `step`. A cell is a pi: half its capacitance at each end. */
function elementsOf({ seams, tracks, highest }: Network, level: number, step: number): Element[] {
  const k = JOINT_FREQUENCY * highest;
  const ofCell = (kind: Element['kind'], value: number): Element => ({ kind, value, isStep: false });
  const elements: Element[] = [];
  // A tiny inductor between two capacitors would only slow a simulator, so that of a joint joins the nearest cell.
  let carried = 0;
  seams.forEach((seam, i) => {
    const [, [shunt], [series]] = seam.transfers(level, [k])[0];
    elements.push({ ...ofCell('C', shunt / k), isStep: Boolean(seam.junction) });
    carried -= series / k;
    const panels = tracks[i] ? samplesOf(tracks[i].coefficients.fit.edges, 3) : [];
    panels.slice(1).forEach((end, j) => {
      const edges = spaced(panels[j], end, 1 + Math.ceil((end - panels[j]) / step));
      edges.slice(1).forEach((to, n) => {
        const [near, middle, far] = spaced(edges[n], to, 3).map((u) =>
          tracks[i].densities(level, u).map((each) => (each * (to - edges[n])) / 6),
        );
        elements.push(
          ofCell('C', near[0] + 2 * middle[0]),
          ofCell('L', near[1] + 4 * middle[1] + far[1] + carried),
          ofCell('C', far[0] + 2 * middle[0]),
        );
        carried = 0;
      });
    });
  });
  const last = elements.findLastIndex(({ kind }) => kind === 'L');
  return passive(merged(elements.with(last, ofCell('L', elements[last].value + carried))));
}

const transferOf = (elements: readonly Element[], k: number): Matrix =>
  elements.reduce(
    (all, { kind, value }) => chained(all, real(kind === 'C' ? [1, k * value, 0, 1] : [1, 0, -k * value, 1])),
    IDENTITY,
  );

export async function ladderOf(line: Line, fmax: number, kernels: KernelSource): Promise<Ladder> {
  requirePositive(fmax, 'the highest frequency');
  checkFrequencies([fmax]);
  if (line.mode !== 'TEM')
    throw new InputError('a waveguide has no voltage and current at its ports, so it has no SPICE ladder; use sweep', {
      file: line.file,
    });
  const options = { order: 2 };
  const model = await modelOf(lossless(line), options, kernels);
  const frequencies = spaced(0, fmax, CHECKS);
  const response = new Solver(model, options, fmax).respond(frequencies);
  if (!response.series) throw new Error('an order selects the series');
  const { network, level } = response.series;
  const ohms = ohmsOf(network.description.kernel);
  const mismatchOf = (elements: readonly Element[]): number =>
    largest(
      frequencies.map((f, i) =>
        distance(
          response.results[i],
          scattering(transferOf(elements, wavenumber(line, f)), [model.z0[0] / ohms, 0], [model.z0[1] / ohms, 0]),
        ),
      ),
    );

  // A ladder of n cells lags by phase^3/(24 n^2); it starts with a little more than that asks for.
  let cells = Math.max(4, Math.sqrt((network.highest * electricalLength(model)) ** 3 / (20 * AIM)));
  let [elements, mismatch]: [Element[], number] = [[], Infinity];
  for (; mismatch > AIM; cells *= FINER) {
    within({ file: line.file }, () => withinLimit('cells', cells, 'at this frequency the ladder needs too many cells'));
    const finer = elementsOf(network, level, lengthOf(line) / cells);
    const better = mismatchOf(finer);
    if (Number.isNaN(better)) throw new InputError('the ladder has no finite response', { file: line.file });
    if (finer.length > elements.length / GAIN && better >= GAIN * mismatch) break;
    if (better < mismatch) [elements, mismatch] = [finer, better];
  }
  const { notes, warnings } = sweepRemarks(model, options, frequencies, response);
  if (isLossy(line)) warnings.push('the model leaves out the loss of the walls and the dielectrics');
  if (mismatch > PROMISED) {
    warnings.push(
      `the ladder is ${rounded(mismatch, 2)} from the order-2 line, because its corners and steps vary with frequency as no fixed, positive element does`,
    );
  }
  const seconds = line.metresPerUnit / SPEED_OF_LIGHT;
  return {
    ...provenance(model, response, { notes, warnings }),
    fmax,
    z0: model.z0,
    elements: elements.map((element) => ({
      ...element,
      value: element.value * seconds * (element.kind === 'L' ? ohms : 1 / ohms),
    })),
    mismatch,
    error: largest(response.errors),
  };
}
