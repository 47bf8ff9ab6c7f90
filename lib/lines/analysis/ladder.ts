/** The order-2 line as lumped inductors and capacitors. */
import { withinLimit } from '../../input/limits.js';
import { largest, spaced } from '../numeric/arrays.js';
import { rounded } from '../numeric/readable.js';
import type { KernelSource } from '../../kernel/kernel.js';
import { lengthOf, SPEED_OF_LIGHT, wavenumber, type Line } from '../part/line.js';
import { chained, distance, IDENTITY, scattering, type Matrix } from '../evaluate/two-port.js';
import { networkFor, type Network } from '../evaluate/series/network.js';
import { responseOf } from './response.js';
import { checkFrequencies, provenance, requirePositive, type Provenance } from './sweep.js';
import { frequencyWarnings } from './warnings.js';

/** A series inductor or a shunt capacitor. At a joint its value may be negative. */
export interface Element {
  readonly kind: 'L' | 'C';
  readonly value: number;
  readonly isJoint: boolean;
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

const AIM = 2e-4;
const PROMISED = 1e-3;

/** In the evaluator's units, with cells no longer than `step`. A cell is a pi: half its capacitance at each end. */
function elementsOf(network: Network, level: number, step: number): Element[] {
  const elements: Element[] = [];
  const add = (kind: Element['kind'], value: number, isJoint = false): void => {
    const last = elements[elements.length - 1];
    if (last?.kind === kind && !last.isJoint && !isJoint)
      elements[elements.length - 1] = { ...last, value: last.value + value };
    else elements.push({ kind, value, isJoint });
  };
  const addJoint = (joint: number): void => {
    const k = 0.8 * network.highest;
    const [, shunt, series] = network.across(joint, level, k);
    const impedance = network.impedance(0, 0, 0);
    if (Math.abs(shunt) * impedance > 1e-8) add('C', shunt / k, true);
    if (Math.abs(series) / impedance > 1e-8) add('L', -series / k, true);
  };
  network.meshes.forEach((mesh, i) => {
    addJoint(i);
    const panels = mesh.samples(2);
    panels.slice(1).forEach((end, j) => {
      const edges = spaced(panels[j], end, 1 + Math.ceil((end - panels[j]) / step));
      edges.slice(1).forEach((to, n) => {
        const [near, middle, far] = spaced(edges[n], to, 3).map((u) =>
          mesh.densities(level, 0, u).map((each) => (each * (to - edges[n])) / 6),
        );
        add('C', near[0] + 2 * middle[0]);
        add('L', near[1] + 4 * middle[1] + far[1]);
        add('C', far[0] + 2 * middle[0]);
      });
    });
  });
  addJoint(network.meshes.length);
  return elements;
}

const transferOf = (elements: readonly Element[], k: number): Matrix =>
  elements.reduce(
    (all, { kind, value }) => chained(all, kind === 'C' ? [1, k * value, 0, 1] : [1, 0, -k * value, 1]),
    IDENTITY,
  );

export async function ladderOf(line: Line, fmax: number, kernels: KernelSource): Promise<Ladder> {
  requirePositive(fmax, 'the highest frequency');
  checkFrequencies([fmax]);
  const network = await networkFor(line, { order: 2 }, fmax, kernels);
  const { highest, electricalLength, ohms, z0 } = network;
  const frequencies = spaced(0, fmax, 41);
  const ks = frequencies.map((f) => wavenumber(line, f));
  const response = responseOf(network, ks, 2);
  const level = response.all[40].indexOf(response.results[40]);
  const mismatchOf = (elements: readonly Element[]): number =>
    largest(
      ks.map((k, i) => distance(response.results[i], scattering(transferOf(elements, k), z0[0] / ohms, z0[1] / ohms))),
    );

  // A ladder of n cells lags by phase^3/(24 n^2).
  const length = lengthOf(line);
  let cells = Math.max(4, Math.sqrt((highest * electricalLength) ** 3 / (20 * AIM)));
  let [elements, mismatch]: [Element[], number] = [[], Infinity];
  for (; mismatch > AIM; cells *= 1.5) {
    withinLimit('cells', cells, 'at this frequency the ladder needs too many cells');
    const finer = elementsOf(network, level, length / cells);
    const better = mismatchOf(finer);
    if (finer.length > 1.2 * elements.length && !(better < 0.8 * mismatch)) break;
    if (better < mismatch) [elements, mismatch] = [finer, better];
  }
  const warnings = frequencyWarnings(network, frequencies, response);
  if (mismatch > PROMISED) {
    warnings.push(
      `the ladder is ${rounded(mismatch, 2)} from the order-2 line, because the corners vary with frequency as no fixed element does`,
    );
  }
  const seconds = line.metresPerUnit / SPEED_OF_LIGHT;
  return {
    ...provenance(network, level, warnings),
    fmax,
    z0,
    elements: elements.map((element) => ({
      ...element,
      value: element.value * seconds * (element.kind === 'L' ? ohms : 1 / ohms),
    })),
    mismatch,
    error: largest(response.errors),
  };
}
