/** The S-parameters of a meshed part: the admittance of port 1 is carried through it, run by run, to port 2. */
import { largest, smallest } from '../../numeric/arrays.js';
import { minus, ONE, over, scaled, squareRoot, times, type Complex } from '../../numeric/complex.js';
import { panelsFor } from '../panels.js';
import { scattering, transferOf, type Scattering } from '../two-port.js';
import { runsOf } from './band.js';
import { joined, repeated, trimmed, type Block } from './block.js';
import type { Mesh, Survey } from './mesh.js';
import { Port } from './port.js';

/** The most frequencies whose admittances are held in memory at once. */
const HELD_FREQUENCIES = 2048;

export const portsOf = (mesh: Mesh): [Port, Port] => [new Port(mesh, 0), new Port(mesh, 1)];

/** `whole` has only the constant and the sources of the two ports left. */
export function scatteringOf({ matrix }: Block, ports: readonly Port[], k: number, isGuide: boolean): Scattering {
  const waves = ports.map((port) => times(squareRoot(scaled(port.gamma(k), 2)), port.advance(k)));
  const outgoing = (i: number, j: number): Complex => {
    const throughConstant = over(times(matrix.at(0, i + 1), matrix.at(0, j + 1)), matrix.at(0, 0));
    return times(minus(throughConstant, matrix.at(i + 1, j + 1)), times(waves[i], waves[j]));
  };
  // The field of a TEM line is its current, which is reflected with the other sign than the voltage.
  const reflected = (i: number): Complex =>
    scaled(minus(outgoing(i, i), times(ports[i].advance(k), ports[i].advance(k))), isGuide ? 1 : -1);
  return { s11: reflected(0), s21: outgoing(0, 1), s22: reflected(1) };
}

export interface Cascade {
  readonly results: Scattering[];
  /** What interpolation between frequencies may have added. */
  readonly error: number;
}

function atEach(
  survey: Survey,
  mesh: Mesh,
  ks: readonly number[],
  allowed: number,
  onProgress?: (share: number) => void,
): Cascade {
  const { part, slabs } = mesh;
  const ports = portsOf(mesh);
  const precision = allowed / Math.max(1, survey.phase);
  const results: Scattering[] = [];
  let worst = 0;
  for (let from = 0; from < ks.length; from += HELD_FREQUENCIES) {
    const some = ks.slice(from, from + HELD_FREQUENCIES);
    const band = {
      part,
      low: smallest(some),
      high: largest(some),
      count: some.length,
      highest: survey.highest,
      precision,
    };
    const fronts = some.map((k) => ports[0].at(k));
    let error = 0;
    for (const [run, done] of runsOf(band, slabs)) {
      some.forEach((k, i) => (fronts[i] = trimmed(repeated(fronts[i], run.at(k), run.count))));
      error += run.error * run.count;
      onProgress?.((from + (some.length * done) / slabs.length) / ks.length);
    }
    some.forEach((k, i) => results.push(scatteringOf(joined(fronts[i], ports[1].at(k)), ports, k, part.isGuide)));
    worst = Math.max(worst, error);
  }
  return { results, error: worst };
}

/** A whole part is interpolated at least this precisely, so that no narrow resonance can hide between the samples. */
const COARSEST_PANEL = 1e-9;

/** `ks` are positive. `allowed` is the error that interpolation may add. */
export function cascade(
  survey: Survey,
  mesh: Mesh,
  ks: readonly number[],
  allowed: number,
  onProgress?: (share: number) => void,
): Cascade {
  const { hasLeak, isGuide } = mesh.part;
  const precision = Math.min(allowed, COARSEST_PANEL);
  // A guide's waves have a branch point at the cutoff, which no polynomial follows.
  const panels = !isGuide && panelsFor({ delay: survey.phase / survey.highest, impedance: 1, hasLeak, precision }, ks);
  if (panels) {
    const { results, error } = atEach(survey, mesh, panels.points, allowed, onProgress);
    const matrices = panels.interpolate(results.map((s) => transferOf(s, ONE, ONE)));
    if (matrices) return { results: matrices.map((m) => scattering(m, ONE, ONE)), error: error + precision };
  }
  return atEach(survey, mesh, ks, allowed, onProgress);
}
