/** The cost of a whole process, from GNU time. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Run {
  /** User and system time of all threads, in seconds. */
  readonly cpu: number;
  readonly megabytes: number;
  readonly output: string;
}

export const scratch = mkdtempSync(join(tmpdir(), 'warpline-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

export const works = ([program, ...args]: readonly string[]): boolean =>
  spawnSync(program, args, { cwd: scratch }).status === 0;

export function measure(command: readonly string[]): Run {
  const figures = join(scratch, 'figures');
  // Debian's FreeFem++ does not find its own plug-ins.
  const env = { FF_LOADPATH: '/usr/lib/freefem++', ...process.env };
  const options = { cwd: scratch, env, encoding: 'utf8', maxBuffer: 1 << 30 } as const;
  const { status, stdout, stderr } = spawnSync('time', ['-o', figures, '-f', '%U %S %M', ...command], options);
  if (status !== 0) throw new Error(`${command.join(' ')} failed (the benchmark needs GNU time): ${stderr}`);
  const [user, system, kilobytes] = readFileSync(figures, 'utf8').split(' ').map(Number);
  return { cpu: user + system, megabytes: kilobytes / 1024, output: stdout };
}

/** The commands take turns, so that a busy spell falls on all alike. Each gives its median run. */
export function compare(commands: readonly (readonly string[])[], rounds: number): Run[] {
  const runs = Array.from({ length: rounds }, () => commands.map(measure));
  return commands.map((_, i) => runs.map((round) => round[i]).sort((a, b) => a.cpu - b.cpu)[rounds >> 1]);
}
