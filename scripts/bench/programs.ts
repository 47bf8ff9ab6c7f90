/** The command lines of warpline and its peers. A peer that is not installed throws `MissingPeer`. */
import { join } from 'node:path';
import { packagePath } from '../../lib/input/files.js';
import { scratch, succeeds, type Command } from './measure.js';

export class MissingPeer extends Error {}

const source = (file: string): string => packagePath('scripts/peers', file);

function requirePeer(packages: string, trial: Command): void {
  if (!succeeds(trial)) throw new MissingPeer(`needs ${packages}`);
}

export const bareNode: Command = [process.execPath, '-e', '0'];

export const warpline = (...words: (string | number)[]): Command => [
  process.execPath,
  packagePath('dist/bin/warpline.cjs'),
  ...words.map(String),
];

export function form(geometry: string, order: number): Command {
  requirePeer('form', ['form', '-v']);
  return ['form', '-q', '-D', `N=${order}`, source(`${geometry}.frm`)];
}

export function flint(geometry: string, order: number): Command {
  const program = join(scratch, 'flint');
  requirePeer('gcc and libflint-dev', ['gcc', '-O2', source(`${geometry}-flint.c`), '-o', program, '-lflint', '-lgmp']);
  return [program, String(order)];
}

export function sympy(geometry: string, order: number): Command {
  const python = ['python3', '/usr/bin/python3'].find((each) => succeeds([each, '-c', 'import sympy']));
  if (python === undefined) throw new MissingPeer('needs python3-sympy');
  return [python, source(`${geometry}-sympy.py`), String(order)];
}

export function freeFem(part: string, mesh: string, hertz: readonly number[]): Command {
  requirePeer('freefem++ and libfreefem++', ['sh', '-c', 'command -v FreeFem++']);
  return ['FreeFem++', '-nw', '-v', '0', source(`${part}.edp`), ...mesh.split(' '), '-Hz', ...hertz.map(String)];
}
