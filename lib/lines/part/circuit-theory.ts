/** What circuit theory says of each cross-section of a line: its impedance, and how fast a wave passes it. */
import { KINDS, type Kind } from '../../kernel/fit.js';
import { intervalOf, spaced } from '../numeric/arrays.js';
import { lengthOf, profileOf, SPEED_OF_LIGHT, WAVE_IMPEDANCE, type Line, type Section } from './line.js';
import { valueAt } from './profile.js';

export interface CircuitValues {
  /** Along the whole line, in the file's unit. */
  readonly z: number;
  readonly ohms: number;
  /** The speed of light over that of the wave. */
  readonly index: number;
}

/** About this many samples cover a line, which is more than a plot has pixels. */
const SAMPLES = 1200;

/** Layers are capacitors in series. `z` is measured from the start of the section. */
export function circuitAt(kind: Kind, section: Section, z: number): CircuitValues {
  const own = (name: string): number => valueAt(profileOf(section, name), z);
  const [lower, upper] = kind === 'bend' ? [-own('gap') / 2, own('gap') / 2] : KINDS[kind].map(own);
  const span = (from: number, to: number): number =>
    kind === 'coax' ? Math.log(to / from) / (2 * Math.PI) : (to - from) / own('width');
  const faces = [lower, ...section.layers.map(({ to }) => (to ? valueAt(to, z) : upper))];
  const elastance = section.layers.reduce(
    (sum, { permittivity }, i) => sum + span(faces[i], faces[i + 1]) / valueAt(permittivity, z),
    0,
  );
  const inductance = span(lower, upper);
  return {
    z: section.start + z,
    ohms: WAVE_IMPEDANCE * Math.sqrt(inductance * elastance),
    index: Math.sqrt(inductance / elastance),
  };
}

/** Samples of the whole line, with both ends of every section. A line without a kind, or a waveguide, has none. */
export function circuitAlong(line: Line): CircuitValues[] | undefined {
  const { kind, mode, sections } = line;
  if (!kind || mode !== 'TEM') return undefined;
  return sections.flatMap((section) =>
    spaced(0, section.length, 2 + Math.floor((SAMPLES * section.length) / lengthOf(line))).map((z) =>
      circuitAt(kind, section, z),
    ),
  );
}

/**
 * From the time of an echo at port 1, in seconds, to the place that it comes from, in metres. Beyond its ends the line
 * goes on as it ends. Where the speed along the line is not known, the mean speed over `delay` stands in.
 */
export function placeOfEcho(line: Line, delay: number): (time: number) => number {
  const { metresPerUnit } = line;
  const samples = circuitAlong(line);
  if (!samples) return (time) => (lengthOf(line) * metresPerUnit * time) / (2 * delay);
  const times = [0];
  samples.slice(1).forEach(({ z, index }, i) => {
    times.push(times[i] + ((z - samples[i].z) * metresPerUnit * (index + samples[i].index)) / SPEED_OF_LIGHT);
  });
  return (time) => {
    const i = intervalOf(times, time);
    const share = (time - times[i]) / (times[i + 1] - times[i]);
    return (samples[i].z + share * (samples[i + 1].z - samples[i].z)) * metresPerUnit;
  };
}
