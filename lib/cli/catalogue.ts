import { check } from './check.js';
import type { Command } from './command.js';
import { compensate } from './compensate.js';
import { derive } from './derive.js';
import { emit } from './emit.js';
import { field } from './field.js';
import { list } from './list.js';
import { optimise } from './optimise.js';
import { report } from './report.js';
import { spice } from './spice.js';
import { sweep } from './sweep.js';
import { taper } from './taper.js';
import { tdr } from './tdr.js';

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  list,
  derive,
  check,
  emit,
  sweep,
  tdr,
  field,
  taper,
  optimise,
  compensate,
  spice,
  report,
];
