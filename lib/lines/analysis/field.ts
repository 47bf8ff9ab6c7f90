/** H and E in SI units, for 1 W incident at port 1. */
import { InputError, within } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import type { KernelSource } from '../../kernel/kernel.js';
import { coupledProbe } from '../evaluate/coupled/field.js';
import type { Probe } from '../evaluate/probe.js';
import { seriesProbe } from '../evaluate/series/field.js';
import { spaced } from '../numeric/arrays.js';
import { J, minus, ONE, over, scaled, times, ZERO, type Complex } from '../numeric/complex.js';
import { rounded } from '../numeric/readable.js';
import { lengthOf, position, WAVE_IMPEDANCE, wavenumber, widthAt, type Line } from '../part/line.js';
import { Locator, type Spot } from '../part/locator.js';
import { ohmsOf, type Description } from '../part/station.js';
import { meshForField } from './by-coupled-form.js';
import { modelOf, positiveWavenumber, wantsSeries, type Model } from './model.js';
import { checkFrequencies, DEFAULT_TOLERANCE, type LineOptions } from './options.js';
import { Solver, type Response } from './response.js';
import { usefulBand } from './survey.js';
import { provenance, type Provenance } from './sweep.js';
import { sweepRemarks } from './warnings.js';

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
  /** In an H-plane line the three above are zero: E is at right angles to the plane, and H lies in it. */
  readonly E?: readonly Complex[];
  readonly Hz?: readonly Complex[];
  readonly Hx?: readonly Complex[];
}

const GRID = [121, 11] as const;
/** The series lacks the evanescent field of a corner, which is about as large as its angle. It warns above this one. */
const SHARP = 0.02;

export const gridSpots = (stops: readonly number[], across: number): Spot[] =>
  stops.flatMap((u) => spaced(0, 1, across).map((fraction): Spot => [u, fraction]));

export function checkGrid(grid: readonly number[]): void {
  if (!grid.every((count) => Number.isInteger(count) && count >= 2))
    throw new InputError('a grid needs at least 2 points each way');
  withinLimit('fieldPoints', grid[0] * grid[1], 'there are too many points');
}

function spotsFor(locator: Locator, line: Line, { points, grid = GRID }: FieldOptions): Spot[] {
  if (!points) return gridSpots(spaced(0, lengthOf(line), grid[0]), grid[1]);
  withinLimit('fieldPoints', points.length, 'there are too many points');
  const inUnits = points.map(([z, x]) => [z / line.metresPerUnit, x / line.metresPerUnit] as const);
  return locator.spotsOf(inUnits).map((spot, i) => {
    if (spot) return spot;
    const [z, x] = inUnits[i].map((value) => `${rounded(value, 6)} ${line.unit}`);
    throw new InputError(`the point z = ${z}, x = ${x} is not between the walls and the two ends`, { file: line.file });
  });
}

/** The first seam at which the series lacks an evanescent field of more than this size, or -1. */
const sharpSeam = ({ series }: Response, size: number): number =>
  series?.network.seams.findIndex(
    ({ junction, corners }) => junction || corners.some(({ abruptness }) => abruptness > size),
  ) ?? -1;

/** At a low frequency every method gives the same S-parameters but not the same field, so they are judged higher up. */
function chosenMethod(model: Model, options: FieldOptions, judged: number): LineOptions {
  const { order, method, tolerance = DEFAULT_TOLERANCE } = options;
  if (order !== undefined || method === 'coupled') return options;
  const held = model.series.kernel.shapes.length - 1;
  const best = new Solver(model, options, judged).respond([judged]);
  const asSeries = { ...options, order: Math.min(held, best.order) };
  if (!model.part || wantsSeries(options)) return asSeries;
  const isEnough =
    best.series &&
    held > 0 &&
    sharpSeam(best, tolerance) < 0 &&
    new Solver(model, asSeries, judged).respond([judged]).errors[0] <= tolerance;
  return isEnough || (best.series && best.degree === undefined) ? asSeries : { ...options, method: 'coupled' };
}

/** The field across the plane, and the two components of the other one in it. */
function fieldsAt(
  { line, kernel }: Description,
  locator: Locator,
  probe: Probe,
  spot: Spot,
): { z: number; x: number; fields: Complex[] } {
  const { s, x, z, tangents, permittivity: own, isMirrored } = locator.locate(spot);
  const { h, hz, hs, permittivity = [own, 0] } = probe(spot[0], s);
  const round = kernel.field === 'maxwell' ? x : 1 / line.metresPerUnit;
  const breadth = kernel.symmetry === 'axial' ? 2 * Math.PI * round : widthAt(line, spot[0]);
  // The current of a TEM line, spread over its breadth, is H. For a guide the same gives E over the impedance of space.
  const scale = Math.sqrt(2 / ohmsOf(kernel)) / (breadth * line.metresPerUnit);
  const isGuide = line.mode === 'H-plane';
  const [xz, zz, xs, zs] = tangents;
  const ofCurl = over(isGuide ? [-scale, 0] : [scale * WAVE_IMPEDANCE, 0], times(J, isGuide ? ONE : permittivity));
  const curl = (p: number, q: number): Complex =>
    times(ofCurl, scaled(minus(scaled(hs, q), scaled(hz, p)), 1 / (xs * zz - xz * zs)));
  return {
    z,
    x,
    fields: [
      scaled(h, isGuide ? scale * WAVE_IMPEDANCE : scale),
      scaled(curl(zs, zz), isMirrored ? -1 : 1),
      curl(xs, xz),
    ],
  };
}

/** `spotsIn` chooses the points, if the options are not to. */
export async function fieldOf(
  line: Line,
  options: FieldOptions,
  kernels: KernelSource,
  spotsIn = spotsFor,
): Promise<Field> {
  const { frequency, tolerance = DEFAULT_TOLERANCE } = options;
  checkFrequencies([frequency]);
  if (!options.points) checkGrid(options.grid ?? GRID);
  const model = await modelOf(line, options, kernels, true);
  const isGuide = line.mode === 'H-plane';
  const judged = isGuide ? frequency : Math.max(frequency, 1 / (lengthOf(line) * wavenumber(line, 1)));
  const chosen = chosenMethod(model, options, Math.min(judged, Math.max(frequency, usefulBand(model)[1])));
  const response = new Solver(model, chosen, frequency).respond([frequency]);
  const { series } = response;
  const description = series?.network.description ?? model.outline;
  const locator = new Locator(description);
  const spots = spotsIn(locator, line, options);
  const k = positiveWavenumber(line, frequency);
  const probe = within({ file: line.file }, () => {
    if (series)
      return seriesProbe(
        series.network,
        locator,
        series.level,
        k,
        spots.map(([u]) => u),
      );
    if (!model.part) throw new Error('a line without a kind has only the series');
    return coupledProbe(meshForField(model.part, k, tolerance, response.degree), k);
  });
  // In their order along the line, each slab is solved once.
  const rows: ReturnType<typeof fieldsAt>[] = [];
  for (const i of [...spots.keys()].sort((a, b) => spots[a][0] - spots[b][0]))
    rows[i] = fieldsAt(description, locator, probe, spots[i]);

  const { notes, warnings } = sweepRemarks(
    model,
    options,
    [frequency],
    response,
    "the stated error of the field's S-parameters",
  );
  const corner = sharpSeam(response, SHARP);
  if (corner >= 0) {
    warnings.push(
      `within about a gap of a corner, as at ${position(line, locator.edges[corner])}, the series lacks the evanescent field` +
        (model.part ? '; the coupled form has it' : ''),
    );
  }
  const [across, alongZ, alongX] = [0, 1, 2].map((i) => rows.map(({ fields }) => fields[i]));
  const none = rows.map(() => ZERO);
  return {
    ...provenance(model, response, { notes, warnings }),
    frequency_hz: frequency,
    ...(!options.points && { grid: options.grid ?? GRID }),
    symmetry: description.kernel.symmetry,
    error_estimate: response.errors[0],
    z_m: rows.map(({ z }) => z * line.metresPerUnit),
    x_m: rows.map(({ x }) => x * line.metresPerUnit),
    ...(isGuide
      ? { H: none, Ez: none, Ex: none, E: across, Hz: alongZ, Hx: alongX }
      : { H: across, Ez: alongZ, Ex: alongX }),
  };
}
