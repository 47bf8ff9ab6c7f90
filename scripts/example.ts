/** The main job, on the example adapter and connector. */
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';

const COMMANDS = [
  'derive coax --order 4 -o out/coax.html',
  'sweep docs/examples/adapter.yaml --freq 0:18GHz:201 -o out/adapter.s2p',
  'report docs/examples/adapter.yaml -o out/adapter.html',
  'sweep docs/examples/connector.yaml --freq 0.1GHz:12GHz:120 --z0 50 -o out/connector.s2p',
  'report docs/examples/connector.yaml -o out/connector.html',
];

mkdirSync('out', { recursive: true });
for (const command of COMMANDS) {
  console.log(`warpline ${command}`);
  const { status } = spawnSync(process.execPath, ['dist/bin/warpline.cjs', ...command.split(' ')], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}
