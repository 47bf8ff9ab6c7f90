/** Running the command, and the outside programs that some tests need. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/bin/warpline.cjs');
export const example = (name) => join(ROOT, 'docs/examples', name);

const scratchRoot = mkdtempSync(join(tmpdir(), 'warpline-test-'));
process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));

/** A new folder that holds `files`. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratchRoot, 'case-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export const fileWith = (content, name = 'input.yaml') => join(folderWith({ [name]: content }), name);

export const spawn = (program, args, cwd, env = {}) =>
  spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28, env: { ...process.env, ...env } });

export const warpline = (args, cwd) => spawn(process.execPath, [BIN, ...args], cwd);

/** The standard output of a program that must succeed. */
export function outputOf(program, args, cwd, env) {
  const { status, stdout, stderr } = spawn(program, args, cwd, env);
  assert.is(status, 0, `${program} ${args.join(' ')}\n${stdout?.slice(-1500)}\n${stderr?.slice(-1500)}`);
  return stdout;
}

export const onPath = (program) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);

/** Debian installs its Python packages for its own interpreter, which need not be the first on the path. */
export const pythonWith = (module) =>
  ['/usr/bin/python3', 'python3'].find((python) => spawn(python, ['-c', `import ${module}`]).status === 0);

/** Registers a test that is given the program found. Without one it is skipped aloud, or fails if skips are barred. */
export function needing(test, what, program) {
  return (name, body) => {
    if (program) return test(name, () => body(program));
    if (process.env.WARPLINE_NO_SKIP) return test(name, () => assert.unreachable(`${what} is not installed`));
    console.log(`skipped, since ${what} is not installed: ${name}`);
    return test.skip(name, body);
  };
}
