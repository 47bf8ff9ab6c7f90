/** H and E in SI units, from the kernel's field shapes and the state along the line. */
import { InputError } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { Locator, type Spot } from '../part/locator.js';
import { rounded } from '../numeric/readable.js';
import { COMMITTED, type KernelSource } from '../../kernel/kernel.js';
import { lengthOf, WAVE_IMPEDANCE, wavenumber, type Line } from '../part/line.js';
import { chained, IDENTITY, type Matrix } from '../evaluate/two-port.js';
import type { Complex } from '../numeric/complex.js';
import { networkFor, type Network } from '../evaluate/series/network.js';
import type { LineOptions } from './options.js';
import { intervalOf } from '../numeric/arrays.js';
import { responseOf } from './response.js';
import { atT, lineCoefficients, shapesAt } from '../part/station.js';
import { checkFrequencies, provenance, type Provenance } from './sweep.js';
import { frequencyWarnings } from './warnings.js';

export interface FieldOptions extends LineOptions {
  /** In hertz. */
  readonly frequency: number;
  /** Points `[z, x]`, in metres. Without them, a grid is fitted to the walls. */
  readonly points?: readonly (readonly [z: number, x: number])[];
  /** How many points the grid has along the line and across it. */
  readonly grid?: readonly [along: number, across: number];
}

/** Peak phasors under `exp(+j omega t)`, in A/m and V/m, for 1 W incident at port 1. In a coax, `x` is the radius. */
export interface Field extends Provenance {
  readonly frequency_hz: number;
  /** The points of a grid come section by section, each from the lower wall to the upper. */
  readonly grid?: readonly [along: number, across: number];
  readonly symmetry: 'planar' | 'axial';
  /** The stated error of the S-parameters at this frequency and order. */
  readonly error_estimate: number;
  readonly z_m: readonly number[];
  readonly x_m: readonly number[];
  readonly H: readonly Complex[];
  readonly Ez: readonly Complex[];
  readonly Ex: readonly Complex[];
}

const GRID = [121, 11] as const;

/** The transfer matrix from port 1 to each of `places`. */
function transfersTo(
  network: Network,
  locator: Locator,
  level: number,
  k: number,
  places: readonly number[],
): Map<number, Matrix> {
  const byPiece = network.meshes.map((): number[] => []);
  for (const u of [...new Set(places)].sort((a, b) => a - b)) byPiece[intervalOf(locator.edges, u)].push(u);
  const found = new Map<number, Matrix>();
  let soFar = IDENTITY;
  network.meshes.forEach((mesh, i) => {
    const start = chained(soFar, network.across(i, level, k));
    mesh.transfersTo(level, k, byPiece[i]).forEach((matrix, j) => found.set(byPiece[i][j], chained(start, matrix)));
    soFar = chained(start, mesh.transfer(level, k));
  });
  return found;
}

function spotsFor(locator: Locator, line: Line, { points, grid = GRID }: FieldOptions): Spot[] {
  if (!points && !grid.every((count) => Number.isInteger(count) && count >= 2))
    throw new InputError('a grid needs at least 2 points each way');
  withinLimit('fieldPoints', points?.length ?? grid[0] * grid[1], 'there are too many points');
  if (!points) return locator.grid(...grid);
  const scaled = points.map(([z, x]) => [z / line.metresPerUnit, x / line.metresPerUnit] as const);
  return locator.spotsOf(scaled).map((spot, i) => {
    if (spot) return spot;
    const [z, x] = scaled[i].map((value) => `${rounded(value, 6)} ${line.unit}`);
    throw new InputError(`the point z = ${z}, x = ${x} is not between the walls and the two ends`, { file: line.file });
  });
}

export async function fieldOf(line: Line, options: FieldOptions, kernels: KernelSource): Promise<Field> {
  const { frequency } = options;
  checkFrequencies([frequency]);
  // At a low frequency every order gives the same S-parameters but not the same field, so it is chosen higher up.
  const judged = Math.max(frequency, 1 / (lengthOf(line) * wavenumber(line, 1)));
  const network = await networkFor(line, options, judged, kernels, Math.max(options.order ?? 0, COMMITTED.shapes));
  const { description, levels, ohms, z0 } = network;
  const { kernel } = description;
  const k = wavenumber(line, frequency);
  const best =
    options.order ?? Math.min(COMMITTED.shapes, levels[responseOf(network, [network.highest], undefined).level]);
  const response = responseOf(network, [k], best);
  const level = response.all[0].indexOf(response.results[0]);
  const order = response.fallbacks.length > 0 ? levels[level] : best;

  const locator = new Locator(description);
  const spots = spotsFor(locator, line, options);
  const transfers = transfersTo(
    network,
    locator,
    level,
    k,
    spots.map(([u]) => u),
  );
  // At port 1, the amplitude A and the state V/k, which is the voltage over j*ohms.
  const isAxial = kernel.symmetry === 'axial';
  const incident = Math.sqrt(2 / z0[0]) / (isAxial ? 2 * Math.PI : line.width * line.metresPerUnit);
  const [re, im] = response.results[0].s11;
  const ratio = (incident * z0[0]) / ohms;
  const port = [
    [incident * (1 - re), ratio * im],
    [-incident * im, -ratio * (1 + re)],
  ];

  const T = -k * k;
  const rows = spots.map((spot) => {
    const station = locator.station(spot[0]);
    const { s, x, z, tangents, permittivity, isMirrored } = locator.locate(spot);
    const [[alpha, beta, , , ...slopes]] = shapesAt(kernel, [order], station, s);
    const M = atT(lineCoefficients(kernel, [order], station)[0][0], T);
    const [a, b, c, d] = transfers.get(spot[0]) ?? IDENTITY;
    const combined = (ofA: number, ofSlope: number): Complex => {
      const [real, imaginary] = port.map(([I, V]) => ofA * (a * I + b * V) + (ofSlope * (c * I + d * V)) / M);
      const radius = isAxial && kernel.field === 'maxwell' ? x * line.metresPerUnit : 1;
      return [real / radius, imaginary / radius];
    };
    // The derivatives of h over k. Those of alpha vanish with T, so 0 Hz needs no division.
    const [hz, hs] = [0, 2].map((i) => combined(-k * atT(slopes[i].slice(1), T), atT(slopes[i + 1], T)));
    const [xz, zz, xs, zs] = tangents;
    const factor = WAVE_IMPEDANCE / (permittivity * (xs * zz - xz * zs));
    const overJ = (p: number, q: number): Complex => [
      factor * (p * hz[1] + q * hs[1]),
      -factor * (p * hz[0] + q * hs[0]),
    ];
    const sign = isMirrored ? -1 : 1;
    return { x, z, H: combined(atT(alpha, T), k * atT(beta, T)), Ex: overJ(-xs, xz), Ez: overJ(-sign * zs, sign * zz) };
  });

  const warnings = frequencyWarnings(network, [frequency], response);
  const corner = network.joints.findIndex((joint) => joint && joint.abruptness > 0.02);
  if (corner >= 0) {
    warnings.push(
      `within about a gap of a corner, as at z = ${rounded(locator.edges[corner], 5)} ${line.unit}, the field lacks the evanescent modes`,
    );
  }
  return {
    ...provenance(network, level, warnings, order),
    frequency_hz: frequency,
    ...(!options.points && { grid: options.grid ?? GRID }),
    symmetry: kernel.symmetry,
    error_estimate: response.errors[0],
    z_m: rows.map(({ z }) => z * line.metresPerUnit),
    x_m: rows.map(({ x }) => x * line.metresPerUnit),
    H: rows.map(({ H }) => H),
    Ez: rows.map(({ Ez }) => Ez),
    Ex: rows.map(({ Ex }) => Ex),
  };
}
