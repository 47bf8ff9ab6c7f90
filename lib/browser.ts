/** The library's functions for lines, on the committed kernels. They need no file system and no algebra. */
import { committedOnly } from './api/committed.js';
import { fieldOn, parsedLine, sweepOn, tdrOn, type Platform, type WithParameters } from './api/line-library.js';
import type { OptimiseOptions } from './api/optimise.js';
import { refuse } from './api/readers.js';
import type { TaperOptions } from './api/taper.js';
import { InputError } from './input/input-error.js';
import type { Optimised, Taper } from './lines/analysis/design/results.js';
import type { Field, FieldOptions } from './lines/analysis/field.js';
import type { Sweep, SweepOptions } from './lines/analysis/sweep.js';
import type { TdrOptions } from './lines/analysis/tdr.js';
import type { LineSource, ParsedLine } from './lines/formats/line-file.js';
import type { Trace as Tdr } from './lines/formats/results.js';
import type { Line } from './lines/part/line.js';

export { touchstone } from './api/line-library.js';
export { InputError };
export type { Field, FieldOptions, Line, LineSource, Sweep, SweepOptions, Tdr, TdrOptions };
export type { Optimised, OptimiseOptions, Taper, TaperOptions };

const BROWSER: Platform = {
  open: (path) => refuse('a line from parseLine, since this entry reads no files', path),
  decode(bytes, file) {
    try {
      return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), warnings: [] };
    } catch {
      throw new InputError('the bytes are not UTF-8; decode them, and pass the text', { file });
    }
  },
  kernelsFor: () => committedOnly,
};

/** Reads the text of a line file, or its bytes in UTF-8. */
export const parseLine = (text: string | Uint8Array, source?: LineSource): Promise<ParsedLine> =>
  parsedLine(BROWSER, text, source);

/** The S-parameters, with the stated error of each. */
export const sweep = (line: Line, options: WithParameters<SweepOptions>): Promise<Sweep> =>
  sweepOn(BROWSER, line, options);

/** The reflected step, the impedance profile and the transmitted edge. */
export const tdr = (line: Line, options: WithParameters<TdrOptions>): Promise<Tdr> => tdrOn(BROWSER, line, options);

/** H and E inside the line, for 1 W incident at port 1. */
export const field = (line: Line, options: WithParameters<FieldOptions>): Promise<Field> =>
  fieldOn(BROWSER, line, options);

/** The shortest coax taper that meets a return loss, as the text of a line file. */
export const taper = async (options: TaperOptions): Promise<Taper> => (await import('./api/taper.js')).taperOf(options);

/** The values of a line's parameters, within their bounds, at which the largest |S11| in a band is least. */
export const optimise = async (line: Line, options: OptimiseOptions): Promise<Optimised> =>
  (await import('./api/optimise.js')).optimiseOn(BROWSER, line, options);
