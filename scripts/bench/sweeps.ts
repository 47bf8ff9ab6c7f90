/** Sweeps of short parts, beside finite elements and beside starting Node to do nothing. */
import { readFileSync } from 'node:fs';
import { packagePath } from '../../lib/input/files.js';
import { spaced } from '../../lib/lines/numeric/arrays.js';
import { measureInTurn, scratchFile, type Command } from './measure.js';
import { bareNode, freeFem, warpline } from './programs.js';
import { mustAgree, type Benchmarks, type Row } from './row.js';
import { agreement, fromFreeFem, fromJson, fromTouchstone, thinned, TOLERANCE } from './s-parameters.js';

/** The part that `bead.edp` solves. */
const BEAD = `kind: coax
unit: mm
sections:
  - { length: 3, inner: 1.52, outer: 3.5 }
  - { length: 3, inner: 1.25, outer: 4.1, permittivity: 2.05 }
  - { length: 3, inner: 1.52, outer: 3.5 }
`;

function bead(): Row[] {
  const [low, high, count] = [1e8, 18e9, 201];
  const sweep = warpline(
    'sweep',
    scratchFile('bead.yaml', BEAD),
    '--freq',
    `${low}:${high}:${count}`,
    '--format',
    'json',
  );
  const [ours, theirs] = measureInTurn([sweep, freeFem('bead', '-DFE=P3 -cells 8', spaced(low, high, count))]);
  const response = fromJson(ours.output);
  mustAgree(response.error <= TOLERANCE, `warpline states an error of ${response.error}`);
  const answers = `agree ${agreement(response, fromFreeFem(theirs.output))}`;
  const work = `a bead with two steps, ${count} frequencies at 1e-4`;
  return [{ work, ours, beside: 'FreeFem++ at 1e-4', theirs, ratio: 'as fast', answers }];
}

/** The difference between a long sweep and a shorter one leaves out the start-up, and FreeFem++ times its own loop. */
function oneMoreFrequency(): Row[] {
  const { line } = JSON.parse(readFileSync(packagePath('test/reference/fullwave/coax-constant-z-1.json'), 'utf8')) as {
    line: object;
  };
  const file = scratchFile('taper.json', JSON.stringify(line));
  const [low, high] = [1e8, 1e10];
  const [peerSteps, fewSteps, manySteps] = [100, 10_000, 100_000];
  const sweep = (steps: number): Command =>
    warpline('sweep', file, '--order', 4, '--freq', `${low}:${high}:${steps + 1}`, '--format', 'touchstone');
  const peer = freeFem('coax', '-size 0.21 -across 2', spaced(low, high, peerSteps + 1));
  const [few, many, elements] = measureInTurn([sweep(fewSteps), sweep(manySteps), peer]);
  const shared = thinned(fromTouchstone(many.output), manySteps / peerSteps);
  return [
    {
      work: 'one more frequency of a taper at order 4, as Touchstone',
      ours: { ...many, seconds: (many.seconds - few.seconds) / (manySteps - fewSteps) },
      beside: 'FreeFem++ at 1e-4',
      theirs: { ...elements, seconds: Number(/per_frequency (\S+)/.exec(elements.output)?.[1]) },
      ratio: 'as fast',
      answers: `agree ${agreement(shared, fromFreeFem(elements.output))}`,
    },
  ];
}

/** Runs this short vary much, and are cheap to repeat. */
const SHORT_ROUNDS = 11;

function startUp(): Row[] {
  const sweep = (...options: (string | number)[]): Command =>
    warpline(
      'sweep',
      packagePath('docs/examples/adapter.yaml'),
      '--freq',
      '0:18GHz:201',
      '--format',
      'json',
      ...options,
    );
  const [theirs, byDefault, atOrder4, derivation] = measureInTurn(
    [bareNode, sweep(), sweep('--order', 4), warpline('derive', 'coax', '--order', 2)],
    SHORT_ROUNDS,
  );
  const answers = `the two agree ${agreement(fromJson(byDefault.output), fromJson(atOrder4.output))}`;
  const common = { beside: '`node -e 0`', theirs, ratio: 'as long' } as const;
  return [
    { ...common, work: 'the smooth adapter, 201 frequencies, by default', ours: byDefault, answers },
    { ...common, work: 'the same at order 4', ours: atOrder4, answers },
    { ...common, work: '`derive coax --order 2`', ours: derivation, answers: 'not compared' },
  ];
}

export const SWEEPS: Benchmarks = { bead, touchstone: oneMoreFrequency, 'start-up': startUp };
