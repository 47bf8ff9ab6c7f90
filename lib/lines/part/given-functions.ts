/** A line that names its geometry and gives that geometry's functions. */
import { InputError, unknown } from '../../input/input-error.js';
import { samplesOf, seriesLength } from './in-coordinates.js';
import { largest } from '../numeric/arrays.js';
import { rounded } from '../numeric/readable.js';
import type { Kernel, Routine } from '../../kernel/kernel.js';
import { breaksOf, endOf, firstZero, position, profileOf, type Line, type Section } from './line.js';
import { Chebyshev } from '../numeric/chebyshev.js';
import { valueAt } from './profile.js';
import { FORMULA_SLACK } from './steps.js';
import { firstStation, frozen, lastStation, staticCoefficients, stationOf, valuesAt } from './station.js';
import type { Description, Piece, Station } from './station.js';

const namesIn = (routines: readonly Routine[]): string[] =>
  routines.flatMap(({ inputs }) => inputs.map(([name]) => name));

function checkNames(line: Line, kernel: Kernel): void {
  for (const [name, place] of line.coordinates) {
    if (name !== kernel.along)
      throw new InputError(unknown('name', name, [...new Set(['z', kernel.along, 'pi'])]), place);
  }
  const needed = namesIn([...kernel.line, ...kernel.shapes, kernel.walls]).filter((name) =>
    kernel.names.includes(name),
  );
  for (const section of line.sections) {
    for (const [name, { place, isConstant }] of section.profiles) {
      if (name === 'permittivity') {
        if (!isConstant) throw new InputError('a permittivity that varies must be a function of the geometry', place);
      } else if (!kernel.names.includes(name)) throw new InputError(unknown('function', name, kernel.names), place);
      else if (kernel.constants.includes(name) && !isConstant)
        throw new InputError(`${name} is a constant of the geometry`, place);
    }
    for (const name of needed) profileOf(section, name);
  }
}

/** Functions that only place the line in the plane, such as `x0`, may be left out: they then follow their rules from 0. */
function piecesOf(line: Line, kernel: Kernel): Piece[] {
  const length = seriesLength(kernel);
  const width = kernel.symmetry === 'axial' ? 1 : line.width;
  const given = (section: Section, u: number): Station => {
    const series = [...section.profiles].map(([name, profile]) => [name, profile.taylor(u - section.start, length)]);
    const functions = Object.fromEntries([...series, [kernel.along, [u]]]);
    const station = stationOf((name) => functions[name], [], valueAt(profileOf(section, 'permittivity'), 0), width);
    const value = (name: string, derivative: number): number =>
      Object.hasOwn(functions, name) ? station.value(name, derivative) : followed(section, name).at(u)[0];
    return { ...station, value };
  };
  const integrals = new Map<string, Map<Section, Chebyshev>>();
  const followed = (section: Section, name: string): Chebyshev => {
    if (!integrals.has(name)) {
      if (!Object.hasOwn(kernel.slopes, name)) profileOf(section, name);
      const bySection = new Map<Section, Chebyshev>();
      integrals.set(name, bySection);
      let start = 0;
      for (const each of line.sections) {
        const slope = (u: number): number[] => valuesAt(kernel, kernel.slopes[name], given(each, u));
        const integral = Chebyshev.fit(slope, breaksOf(each), ([value]) => [1e-11 * (1 + Math.abs(value))]).integral([
          start,
        ]);
        bySection.set(each, integral);
        [start] = integral.at(endOf(each));
      }
    }
    const integral = integrals.get(name)?.get(section);
    if (!integral) throw new InputError(`the function "${name}" is missing`, section.place);
    return integral;
  };
  return line.sections.map((section) => ({
    breaks: breaksOf(section),
    station: (u) => given(section, u),
    lossTangent: 0,
    resistance: 0,
  }));
}

function checkGap(line: Line, kernel: Kernel, pieces: readonly Piece[]): void {
  pieces.forEach((piece, i) => {
    const section = line.sections[i];
    const gap = (station: Station): number => {
      const [lower, upper] = valuesAt(kernel, kernel.walls, station);
      return upper - lower;
    };
    const sign = Math.sign(valuesAt(kernel, kernel.line[0], firstStation(piece))[0]);
    const measures = [gap, (station: Station): number => sign * valuesAt(kernel, kernel.line[0], station)[0]];
    const [zero] = measures.flatMap((measure) => firstZero((u) => measure(piece.station(u)), piece.breaks) ?? []);
    if (zero !== undefined || !(staticCoefficients(kernel, 0, firstStation(piece))[1] > 0)) {
      throw new InputError(
        `the walls touch or cross, or the medium is not physical, at ${position(line, zero ?? section.start)}`,
        section.place,
      );
    }
    if (i === 0) return;
    const [left, right] = [lastStation(pieces[i - 1]), firstStation(piece)].map((station) =>
      valuesAt(kernel, kernel.walls, station),
    );
    const step = largest([0, 1].map((side) => Math.abs(right[side] - left[side])));
    if (step <= FORMULA_SLACK * (right[1] - right[0])) return;
    throw new InputError(
      `a wall steps by ${rounded(step)} ${line.unit} at ${position(line, section.start)}. Only a line with a "kind" ` +
        'may have steps: give it one, or make the sections meet',
      section.place,
    );
  });
}

/** A function that the geometry binds, such as an orthogonal wall, is only right if it follows its rule. */
function ruleWarnings(line: Line, kernel: Kernel, pieces: readonly Piece[]): string[] {
  const used = namesIn(kernel.line);
  return Object.entries(kernel.slopes).flatMap(([name, routine]) => {
    if (!used.includes(name) || name.endsWith("'")) return [];
    const required = (station: Station): number => valuesAt(kernel, routine, station)[0];
    const samples = pieces.flatMap(({ breaks, station }) => samplesOf(breaks).map((u) => ({ u, at: station(u) })));
    const errors = samples.map(({ at }) => Math.abs(at.value(name, 1) - required(at)));
    const worst = samples[errors.indexOf(largest(errors))];
    const ends = [firstStation(pieces[0]), lastStation(pieces[pieces.length - 1])];
    const warnings: string[] = [];
    if (largest(errors) > 1e-6 + 0.02 * largest(samples.map(({ at }) => Math.abs(required(at))))) {
      warnings.push(
        `${name} does not follow the rule of ${kernel.name}: at ${position(line, worst.u)} its slope is ` +
          `${rounded(worst.at.value(name, 1))}, and must be ${rounded(required(worst.at))}. The result describes no real line`,
      );
    }
    const tilt = largest(ends.map((end) => Math.abs(required(frozen(end)))));
    if (tilt > 2e-3) {
      warnings.push(
        `${name} has the slope ${rounded(tilt)} at an end, where its section is not that of a uniform line; the ports are taken on that section`,
      );
    }
    return warnings;
  });
}

export function describeFunctions(line: Line, kernel: Kernel): Description {
  if (!kernel.isTem) {
    throw new InputError(
      `${kernel.name} has no wave that passes down to 0 Hz, so a line cannot name it. For lossy walls or a waveguide, ` +
        'give the line a "kind", with "conductivity" or "mode"',
      { file: line.file, key: 'geometry' },
    );
  }
  checkNames(line, kernel);
  const pieces = piecesOf(line, kernel);
  checkGap(line, kernel, pieces);
  const scalar =
    'the field is scalar: it is run as the current of a line with the speed of light, so its own reflection is -S11, and ohms mean nothing';
  const warnings = [...ruleWarnings(line, kernel, pieces), ...(kernel.field === 'scalar' ? [scalar] : [])];
  const ports = [frozen(firstStation(pieces[0])), frozen(lastStation(pieces[pieces.length - 1]))] as const;
  return { line, kernel, pieces, ports, axis: 0, misfit: 0, warnings };
}
