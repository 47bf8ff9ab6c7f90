/** The library. Each function loads its own part on first use, so a sweep never loads the algebra. */
import { fieldOn, parsedLine, sweepOn, tdrOn, type WithParameters } from './api/line-library.js';
import { NODE } from './api/node-platform.js';
import type { OptimiseOptions } from './api/optimise.js';
import type { TaperOptions } from './api/taper.js';
import type { Optimised, Taper } from './lines/analysis/design/results.js';
import type { Field, FieldOptions } from './lines/analysis/field.js';
import type { Sweep, SweepOptions } from './lines/analysis/sweep.js';
import type { TdrOptions } from './lines/analysis/tdr.js';
import type { LineSource, ParsedLine } from './lines/formats/line-file.js';
import type { Trace as Tdr } from './lines/formats/results.js';
import type { Line } from './lines/part/line.js';

export { check, derive, emit } from './api/engine-library.js';
export { touchstone } from './api/line-library.js';
export { InputError } from './input/input-error.js';
export type { CheckOptions, Verdicts } from './api/check.js';
export type { CoupledEquations, CoupledOptions } from './api/coupled.js';
export type { DeriveOptions, Equations } from './api/derive.js';
export type { EmitOptions } from './api/emit.js';
export type { Field, FieldOptions, Line, LineSource, Sweep, SweepOptions, Tdr, TdrOptions };
export type { Optimised, OptimiseOptions, Taper, TaperOptions };

/** What `parseLine` made, the path of a line file, or its bytes. */
type AnyLine = Line | string | URL | Uint8Array;

/** Reads the text of a line file, or its bytes. */
export const parseLine = (text: string | Uint8Array, source?: LineSource): Promise<ParsedLine> =>
  parsedLine(NODE, text, source);

/** The S-parameters, with the stated error of each. */
export const sweep = (line: AnyLine, options: WithParameters<SweepOptions>): Promise<Sweep> =>
  sweepOn(NODE, line, options);

/** The reflected step, the impedance profile and the transmitted edge. */
export const tdr = (line: AnyLine, options: WithParameters<TdrOptions>): Promise<Tdr> => tdrOn(NODE, line, options);

/** H and E inside the line, for 1 W incident at port 1. */
export const field = (line: AnyLine, options: WithParameters<FieldOptions>): Promise<Field> =>
  fieldOn(NODE, line, options);

/** The shortest coax taper that meets a return loss, as the text of a line file. */
export const taper = async (options: TaperOptions): Promise<Taper> => (await import('./api/taper.js')).taperOf(options);

/** The values of a line's parameters, within their bounds, at which the largest |S11| in a band is least. */
export const optimise = async (line: AnyLine, options: OptimiseOptions): Promise<Optimised> =>
  (await import('./api/optimise.js')).optimiseOn(NODE, line, options);
