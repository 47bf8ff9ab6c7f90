/** The cost of a whole process. It needs bash, which times to the millisecond, and GNU time for the memory. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export type Command = readonly string[];

export interface Cost {
  /** User and system time of all threads. */
  readonly seconds: number;
  /** The peak of resident memory. */
  readonly megabytes: number;
}

export interface Run extends Cost {
  readonly output: string;
}

/** A command is stopped after this much CPU time, so that one slow row cannot hold up the rest. */
const MOST_SECONDS = 300;

/** The largest output is the JSON of a long sweep, with some tens of megabytes. */
const MOST_OUTPUT_BYTES = 2 ** 28;

/** Every command runs in this folder, which is removed at the end. */
export const scratch = mkdtempSync(join(tmpdir(), 'warpline-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** Writes an input for a command, and returns its path. */
export function scratchFile(name: string, text: string): string {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

export const succeeds = ([program, ...args]: Command): boolean =>
  spawnSync(program, args, { cwd: scratch }).status === 0;

/** Runs its arguments, and leaves their cost in the files `times` and `memory`. Their own messages go by channel 3. */
const TIMED = `ulimit -t ${MOST_SECONDS}
  TIMEFORMAT='%3U %3S'
  { time env time -f %M -o memory "$@" 2>&3; } 3>&2 2>times`;

export function measure(command: Command): Run {
  const { status, stdout, stderr, error } = spawnSync('bash', ['-c', TIMED, 'bash', ...command], {
    cwd: scratch,
    // Debian's FreeFem++ does not find its own plug-ins, and some locales write a decimal comma.
    env: { FF_LOADPATH: '/usr/lib/freefem++', ...process.env, LC_ALL: 'C' },
    encoding: 'utf8',
    maxBuffer: MOST_OUTPUT_BYTES,
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`status ${status}: ${stderr.trim() || `no message, or over ${MOST_SECONDS} s`}`);
  const [[user, system], [kilobytes]] = ['times', 'memory'].map((file) =>
    readFileSync(join(scratch, file), 'utf8').split(' ').map(Number),
  );
  return { seconds: user + system, megabytes: kilobytes / 1024, output: stdout };
}

/** Runs that add up to this much CPU time have averaged out the machine's short spells, and are not repeated. */
const ENOUGH_SECONDS = 25;

/** The middle run by time, or the slower of the two in the middle. */
const median = (runs: readonly Run[]): Run => [...runs].sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];

/** Each command's median of up to `rounds` runs. The commands take turns, so that a busy spell falls on all alike. */
export function measureInTurn(commands: readonly Command[], rounds = 3): Run[] {
  const runs = commands.map((): Run[] => []);
  for (let round = 0; round < rounds; round++) {
    commands.forEach((command, i) => {
      if (runs[i].reduce((sum, { seconds }) => sum + seconds, 0) < ENOUGH_SECONDS) runs[i].push(measure(command));
    });
  }
  return runs.map(median);
}
