/** What ships in `rules/`. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { InputError, STANDARD_STREAM, unknown } from '../../input/input-error.js';
import { distinctRules, parseRules, type Rule } from '../algebra/rewriter.js';
import { packagePath, readText } from '../../input/files.js';
import { parseGeometry, type Geometry } from './geometry.js';

export const readRules = (...names: string[]): Rule[] =>
  distinctRules(
    names.flatMap((name) =>
      parseRules(readFileSync(packagePath('rules', `${name}.rules`), 'utf8'), `rules/${name}.rules`),
    ),
  );

let standard: Rule[] | undefined;
export const standardRules = (): Rule[] => (standard ??= readRules('identities', 'calculus'));

export const builtInNames = (): string[] =>
  readdirSync(packagePath('rules', 'geometries'))
    .map((file) => file.replace(/\.yaml$/, ''))
    .sort();

/** Whether a file with a built-in's name, such as `guide`, is the user's own geometry, and not some output of that name. */
const holdsMap = (file: string): boolean =>
  existsSync(file) &&
  statSync(file).isFile() &&
  /\bmap["']?\s*:/i.test(readFileSync(file, 'latin1').replaceAll('\0', ''));

/** A built-in geometry, or a geometry file whose path is taken from `folder`. */
export function loadGeometry(nameOrFile: string, folder = ''): Geometry {
  const names = builtInNames();
  const name = nameOrFile.trim().toLowerCase();
  const file = isAbsolute(nameOrFile) || folder === '' ? nameOrFile : join(folder, nameOrFile);
  if (names.includes(name) && !holdsMap(file)) {
    return parseGeometry(readFileSync(packagePath('rules', 'geometries', `${name}.yaml`), 'utf8'), name);
  }
  if (file !== STANDARD_STREAM && !/[./\\]/.test(nameOrFile) && (name === '' || !existsSync(file))) {
    throw new InputError(unknown('geometry', nameOrFile, names));
  }
  const { text, warnings } = readText(file);
  return parseGeometry(text, file, warnings);
}
