/** The field of the series: the kernel's shapes, times the state along the line. */
import { intervalOf } from '../../numeric/arrays.js';
import { J, magnitude, minus, ONE, plus, scaled, times, type Complex } from '../../numeric/complex.js';
import type { Locator } from '../../part/locator.js';
import { atT, lineCoefficients, shapesAt } from '../../part/station.js';
import type { Probe } from '../probe.js';
import { applied, chained, IDENTITY, scattering, type Matrix } from '../two-port.js';
import type { Network } from './network.js';

/** The transfer matrix from port 1 to each of `places`, and to port 2. */
function transfersTo(
  network: Network,
  edges: readonly number[],
  level: number,
  k: number,
  places: readonly number[],
): { found: Map<number, Matrix>; whole: Matrix } {
  const byPiece = network.tracks.map((): number[] => []);
  for (const u of [...new Set(places)].sort((a, b) => a - b)) byPiece[intervalOf(edges, u)].push(u);
  const found = new Map<number, Matrix>();
  const past = (seam: number, soFar: Matrix): Matrix => chained(soFar, network.seams[seam].transfers(level, [k])[0]);
  const atEnd = network.tracks.reduce((soFar, track, i) => {
    const start = past(i, soFar);
    track.transfersTo(level, k, byPiece[i]).forEach((matrix, j) => found.set(byPiece[i][j], chained(start, matrix)));
    return chained(start, track.transfer(level, k));
  }, IDENTITY);
  return { found, whole: past(network.tracks.length, atEnd) };
}

/** It reads only at `places`. */
export function seriesProbe(
  network: Network,
  locator: Locator,
  level: number,
  k: number,
  places: readonly number[],
): Probe {
  const { kernel } = network.description;
  const { found, whole } = transfersTo(network, locator.edges, level, k, places);
  const [near, far] = [network.impedance(0, level, k), network.impedance(1, level, k)];
  const { s11 } = scattering(whole, near, far);
  const incident = 1 / Math.sqrt(magnitude(near));
  const port = [scaled(minus(ONE, s11), incident), scaled(times(times(J, near), plus(ONE, s11)), -incident)];
  const [T, order] = [-k * k, network.levels[level]];
  return (u, s) => {
    const station = locator.station(u);
    const [alpha, beta, , , ...slopes] = shapesAt(kernel, [order], station, s)[0].map((f) => atT(f, T));
    const M = atT(lineCoefficients(kernel, [order], station)[0][0], T);
    const [I, V] = applied(found.get(u) ?? IDENTITY, port);
    const combined = (ofA: number, ofSlope: number): Complex => plus(scaled(I, ofA), scaled(V, (k * ofSlope) / M));
    const [hz, hs] = [0, 2].map((i) => combined(slopes[i] / k, slopes[i + 1] / k));
    return { h: combined(alpha, beta), hz, hs };
  };
}
