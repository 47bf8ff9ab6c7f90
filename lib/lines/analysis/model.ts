/** A line with the kernels that it runs on: what every analysis starts from. */
import { InputError, within } from '../../input/input-error.js';
import { checkedOrder, withinLimit } from '../../input/limits.js';
import { PLAIN, type Kind, type Makeup } from '../../kernel/fit.js';
import type { Depth, Kernel, KernelSource } from '../../kernel/kernel.js';
import { gapOf } from '../evaluate/coupled/spans.js';
import { Network } from '../evaluate/series/network.js';
import { largest, range } from '../numeric/arrays.js';
import { Unfittable } from '../numeric/chebyshev.js';
import { hertz } from '../numeric/readable.js';
import { checkFit, makeupOf, simplestFor } from '../part/choice-of-geometry.js';
import { describeFunctions } from '../part/given-functions.js';
import { inCoordinates, samplesOf } from '../part/in-coordinates.js';
import { lengthOf, position, wavenumber, type Line } from '../part/line.js';
import { partOf, type Part } from '../part/regions.js';
import { ohmsOf, staticCoefficients, type Description } from '../part/station.js';
import { portSections } from '../part/ideal.js';
import { checkOptions, type LineOptions } from './options.js';

export interface Model {
  readonly line: Line;
  /** In the simplest coordinates that fit, where layers act as their mean. It serves to survey the line. */
  readonly outline: Description;
  /** The line for the coupled form, which runs on the kernel of the outline. A line that names a geometry has none. */
  readonly part?: Part;
  /** For the series: in the geometry that was asked for, or else in the built-in one that comes nearest. */
  readonly series: Description;
  /** Whether that geometry allows for all that the line has. If not, it is right only at order 0, and without wall loss. */
  readonly isComplete: boolean;
  /** Of the two ports, in ohms. A waveguide's ports are normalised to their own modes, and have 1. */
  readonly z0: readonly [number, number];
}

/** Nothing is computed for less than this phase over the whole line. No double can tell it from 0 Hz. */
const LEAST_PHASE = 1e-30;

export const positiveWavenumber = (line: Line, frequency: number): number =>
  Math.max(wavenumber(line, frequency), LEAST_PHASE / lengthOf(line));

export const wantsSeries = ({ order, geometry, method }: LineOptions): boolean =>
  method === 'series' || order !== undefined || geometry !== undefined;

export function checkLength(line: Line, frequency: number): void {
  const wavelengths = (wavenumber(line, frequency) * lengthOf(line)) / (2 * Math.PI);
  within({ file: line.file }, () =>
    withinLimit('wavelengths', wavelengths, `at ${hertz(frequency)} the line is too many wavelengths long`),
  );
}

function checkGuide(line: Line, { isGuide, hasLeak }: Makeup): void {
  const refuse = (what: string): never => {
    throw new InputError(`an H-plane line cannot have ${what}, which the plane of its walls leaves out`, {
      file: line.file,
    });
  };
  if (isGuide && hasLeak) refuse('a "conductivity": most of its loss is in the broad walls');
  const widths = line.sections.flatMap(({ profiles }) => profiles.get('width') ?? []);
  if (isGuide && widths.some((width) => !width.isConstant || width.taylor(0, 1)[0] !== line.width))
    refuse('a "width" that varies: that is the distance between the broad walls');
}

function simplest(kernels: KernelSource, kind: Kind, makeup: Makeup): string {
  const name = simplestFor(kernels.offers, kind, makeup);
  if (!name) throw new Error(`no built-in geometry fits a plain ${kind} line`);
  return name;
}

async function seriesKernel(
  line: Line,
  kind: Kind,
  options: LineOptions,
  kernels: KernelSource,
  wanted: (usual: Depth) => Depth,
): Promise<{ kernel: Kernel; isComplete: boolean }> {
  const { geometry } = options;
  const { offers } = kernels;
  if (geometry !== undefined) {
    // A built-in geometry is checked first, so that nothing is derived in vain.
    const builtIn = offers.get(geometry.trim().toLowerCase());
    if (builtIn) checkFit(line, kind, geometry, builtIn, offers);
    const kernel = await kernels.load(geometry, wanted);
    checkFit(line, kind, kernel.name, kernel.offer, offers);
    return { kernel, isComplete: true };
  }
  const makeup = makeupOf(line);
  const fitting = simplestFor(offers, kind, makeup);
  const name = fitting ?? simplest(kernels, kind, { ...PLAIN, isGuide: makeup.isGuide });
  if (fitting || !wantsSeries(options))
    return { kernel: await kernels.load(name, wanted), isComplete: Boolean(fitting) };
  if (makeup.isGuide && makeup.layers > 1)
    throw new InputError(
      'the series cannot take layers in a waveguide; ask for no order or method, and the coupled form does',
      { file: line.file },
    );
  return { kernel: await kernels.load(name, wanted, makeup), isComplete: true };
}

/** With `needsShapes`, the field's shapes go as high as the order that is asked for. */
export async function modelOf(
  line: Line,
  options: LineOptions,
  kernels: KernelSource,
  needsShapes = false,
): Promise<Model> {
  checkOptions(options);
  const { kind, geometry: own = '', file } = line;
  const order = checkedOrder(options.order ?? 0);
  const wanted = (usual: Depth): Depth => ({
    line: Math.max(usual.line, order),
    shapes: Math.max(usual.shapes, needsShapes ? order : 0),
  });
  const impedances = ({ kernel, ports }: Description): [number, number] => {
    const [near, far] = ports.map((port) => staticCoefficients(kernel, kernel.line.length - 1, port));
    return [ohmsOf(kernel) * Math.sqrt(near[0] * near[1]), ohmsOf(kernel) * Math.sqrt(far[0] * far[1])];
  };
  if (!kind) {
    if (
      options.geometry !== undefined &&
      ![own, own.toLowerCase()].includes(options.geometry.trim().toLowerCase()) &&
      options.geometry !== own
    )
      throw new InputError(`this line gives the functions of ${own}, so no other geometry fits it`, { file });
    if (options.method === 'coupled')
      throw new InputError('the coupled form needs a line with a "kind"; one that names a geometry runs as a series', {
        file,
      });
    const kernel = await kernels.load(own, wanted);
    const series = within({ file }, () => describeFunctions(line, kernel));
    return { line, outline: series, series, isComplete: true, z0: impedances(series) };
  }
  checkGuide(line, makeupOf(line));
  const plain = simplest(kernels, kind, PLAIN);
  const [exact, { kernel, isComplete }] = await Promise.all([
    kernels.load(plain),
    seriesKernel(line, kind, options, kernels, wanted),
  ]);
  return within({ file }, () => {
    const outline = inCoordinates(line, kind, exact);
    const [near, far] = portSections(kind, line.sections);
    return {
      line,
      outline,
      part: partOf(line, kind, exact, [near, ...line.sections, far]),
      series: kernel === exact ? outline : inCoordinates(line, kind, kernel, plain),
      isComplete,
      z0: line.mode === 'H-plane' ? [1, 1] : impedances(outline),
    };
  });
}

/** The series through `top`, with steps that are fine enough up to a frequency. */
export function networkOf({ line, series, outline, part }: Model, top: number, frequency: number): Network {
  const { kernel } = series;
  const levels = range(top + 1).filter((n) => n % 2 === 0 || kernel.line[n].inputs.length > 0);
  // The fits along the line are judged at this wavenumber, so it must not be 0: a thousandth of a radian will do.
  const size = lengthOf(line) + largest([0, ...(part?.regions ?? []).map((region) => gapOf(region.slice(0)))]);
  const highest = Math.max(wavenumber(line, frequency), 1e-3 / size);
  try {
    return within({ file: line.file }, () => new Network(series, levels, highest, outline.kernel));
  } catch (error) {
    if (!(error instanceof Unfittable)) throw error;
    throw new InputError(
      `the kernel of ${kernel.name} has lost its digits, or has no finite value, near ${position(line, error.at)}. ` +
        'A denominator in its equations is nearly zero there; a lower order may do',
      { file: line.file },
    );
  }
}

/** The time that circuit theory gives a wave to cross the line, times the speed of light. */
export function electricalLength({ outline: { kernel, pieces } }: Model): number {
  let total = 0;
  for (const { breaks, station } of pieces) {
    const places = samplesOf(breaks, 5);
    const slowness = places
      .map((u) => station(u))
      .map((at) => at.speed * Math.sqrt(staticCoefficients(kernel, 0, at).reduce((M, K) => K / M)));
    for (let i = 2; i < places.length; i += 2)
      total += ((places[i] - places[i - 2]) * (slowness[i - 2] + 4 * slowness[i - 1] + slowness[i])) / 6;
  }
  return total;
}
