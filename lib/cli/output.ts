import { accessSync, chmodSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError, oneLine, STANDARD_STREAM } from '../input/input-error.js';
import { fileError, filesRead } from '../input/files.js';
import type { Arguments } from './command.js';
import { clearProgress } from './progress.js';

/** The extensions that mean each format. Two formats share one only if no command has both. */
const EXTENSIONS: Readonly<Record<string, readonly string[] | undefined>> = {
  text: ['txt'],
  latex: ['tex'],
  html: ['html', 'htm'],
  json: ['json'],
  csv: ['csv'],
  svg: ['svg'],
  touchstone: ['s2p', 'ts'],
  sympy: ['py'],
  mathematica: ['wl', 'm'],
  maxima: ['mac'],
  ts: ['ts'],
  c: ['c', 'h'],
  python: ['py'],
  fortran: ['f90', 'f08'],
  octave: ['m'],
};

/** How much of a file's name goes into that of its draft, which must not get too long. */
const DRAFT_NAME = 100;

/** Of the output file, in lower case and with no dot. */
export const extensionOf = (args: Arguments): string =>
  extname(args.text('output') ?? '')
    .slice(1)
    .toLowerCase();

/** The format that is named, or else the one that the output's extension means, or else `fallback`. */
export function formatOf<Word extends string>(
  args: Arguments,
  words: readonly Word[],
  fallback?: Word,
  option = 'format',
): Word {
  const extension = extensionOf(args);
  const meant = extension === '' ? fallback : words.find((each) => EXTENSIONS[each]?.includes(extension));
  const word = args.word(option, words) ?? meant;
  if (word) return word;
  const cause =
    extension === ''
      ? `--${option} is needed`
      : `the extension ".${extension}" names no ${option} of this command; add --${option}`;
  throw new InputError(`${cause} (one of ${words.join(', ')})`);
}

function attempt<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error : fileError(error, file, 'write');
  }
}

export const isStandardOutput = (file: string): boolean => file === STANDARD_STREAM || file === '/dev/stdout';

function requireUnread(file: string, target: string): void {
  if (filesRead.has(target))
    throw new InputError('this file is an input of the command; choose another name for the output', { file });
}

/** Refuses, before any work is done, a file that could not be written after it. */
export function requireWritable(file: string): void {
  if (isStandardOutput(file)) return;
  attempt(file, () => {
    const old = statSync(file, { throwIfNoEntry: false });
    if (old?.isDirectory() || /[\\/]$/.test(file))
      throw new InputError('cannot write the file: this is a folder, not a file', { file });
    if (old?.isFile()) requireUnread(file, realpathSync(file));
    // The closing dot makes a file in the folder's place fail too.
    if (!old || old.isFile()) accessSync(`${dirname(old ? realpathSync(file) : file)}/.`, constants.W_OK);
  });
}

/** Every file is written beside its place and then renamed, so a failure leaves the old ones as they were. */
export function writeFiles(files: readonly (readonly [file: string, text: string])[]): void {
  const staged: [from: string, to: string][] = [];
  try {
    for (const [file, text] of files) {
      attempt(file, () => {
        const old = statSync(file, { throwIfNoEntry: false });
        // A device or a pipe cannot be replaced, and a folder fails here.
        if (old && !old.isFile()) return writeFileSync(file, text);
        const target = old ? realpathSync(file) : resolve(file);
        requireUnread(file, target);
        const draft = join(dirname(target), `.${basename(target).slice(0, DRAFT_NAME)}.${process.pid}.tmp`);
        staged.push([draft, target]);
        writeFileSync(draft, text);
        if (old) chmodSync(draft, old.mode);
      });
    }
    for (const [draft, target] of staged) attempt(target, () => renameSync(draft, target));
  } catch (error) {
    for (const [draft] of staged) rmSync(draft, { force: true });
    throw error;
  }
}

/** Notes and warnings go to standard error. */
export function tell({ notes = [], warnings }: { notes?: readonly string[]; warnings: readonly string[] }): void {
  const lines = [...notes.map((note) => `note: ${note}`), ...warnings.map((warning) => `warning: ${warning}`)];
  clearProgress();
  for (const line of lines) process.stderr.write(`${oneLine(line)}\n`);
}

/** The result goes to the file of `--output`, or to standard output. */
export function deliver(args: Arguments, text: string): void {
  const file = args.text('output');
  clearProgress();
  if (file === undefined || isStandardOutput(file)) process.stdout.write(text);
  else writeFiles([[file, text]]);
}
