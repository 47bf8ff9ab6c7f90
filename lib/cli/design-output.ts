/** A command that designs a line has two results: the line file, and a summary of it. */
import { resolve } from 'node:path';
import { InputError } from '../input/input-error.js';
import { jsonOf } from '../lines/formats/json.js';
import type { Arguments, Option } from './command.js';
import { isStandardOutput, tell, writeFiles } from './output.js';
import { clearProgress } from './progress.js';

export const SUMMARY_FORMATS = ['text', 'json'] as const;
export const SUMMARY_FORMAT: Option = { describe: 'Of the summary', words: SUMMARY_FORMATS };

/** Undefined if the line goes to standard output. */
export function lineFileOf(args: Arguments): string | undefined {
  const file = args.text('output');
  return file === undefined || isStandardOutput(file) ? undefined : file;
}

/** The file of `--table`, which must be one of its own. */
export function tableFileOf(args: Arguments): string | undefined {
  const [table, line] = [args.text('table'), lineFileOf(args)];
  if (table !== undefined && (isStandardOutput(table) || (line !== undefined && resolve(table) === resolve(line))))
    throw new InputError('the table needs a file of its own', { key: '--table' });
  return table;
}

interface Design {
  readonly line: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Without a `summary` in words, the result is printed as JSON, which holds the line's text too. */
export function deliverDesign(
  args: Arguments,
  result: Design,
  summary: string | undefined,
  others: readonly (readonly [file: string, text: string])[] = [],
): void {
  const file = lineFileOf(args);
  const files = [...(file === undefined ? [] : [[file, result.line] as const]), ...others];
  clearProgress();
  writeFiles(files);
  const written = files.length > 0 ? `Wrote ${files.map(([name]) => name).join(' and ')}.\n` : '';
  if (summary === undefined) process.stdout.write(jsonOf(result));
  else if (file !== undefined) process.stdout.write(summary + written);
  else {
    process.stdout.write(result.line);
    process.stderr.write(summary + written);
  }
  tell(result);
}
