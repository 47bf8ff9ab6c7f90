import { derive } from '../derive/derivation.js';
import type { Geometry } from '../derive/geometry.js';
import { offerOf } from '../derive/fits.js';
import { committedDepth } from '../../kernel/kernel.js';
import { inputsOf } from './graph.js';
import { planKernel, runsOf, type Plan } from './kernel-plan.js';
import { statementsOf } from './statements.js';
import { typescript } from './targets/typescript.js';

function routineSource({ program, lengths }: Plan, name: string): string {
  const inputs = inputsOf(program);
  const { assignments, results } = statementsOf(program, typescript, (node) => `x[${inputs.indexOf(node)}]`);
  return [
    `const ${name} = {`,
    `  inputs: ${JSON.stringify(inputs.map((input) => [input.name, input.derivative]))} as const,`,
    `  run(${inputs.length > 0 ? 'x: readonly number[]' : ''}): number[][] {`,
    ...assignments.map(([variable, value]) => `    const ${variable} = ${value};`),
    '    return [',
    ...runsOf(results, lengths).map((run) => `      [${run.join(', ')}],`),
    '    ];',
    '  },',
    '};',
  ].join('\n');
}

/** The TypeScript of a committed kernel. It imports nothing, and has the shape of the evaluator's `Kernel`. */
export function kernelSource(geometry: Geometry): string {
  const routines: string[] = [];
  const called = new Set<string>();
  const depth = committedDepth(offerOf(geometry));
  const derivation = derive(geometry, { order: depth.line, gauge: 'mean' });
  const planned = planKernel(derivation, depth, (plan, name) => {
    routines.push(routineSource(plan, name));
    for (const node of plan.program.nodes) called.add(node.op === 'call' ? node.name : node.op);
    return name;
  });
  const { line, shapes, walls, weights, map, operator, slopes, ...facts } = planned;
  const kernel = [
    'export const kernel = {',
    ...Object.entries(facts).map(([key, value]) => `  ${key}: ${JSON.stringify(value)},`),
    `  line: [${line.join(', ')}],`,
    `  shapes: [${shapes.join(', ')}],`,
    ...[walls, weights, map, operator].flatMap((name) => (name ? `  ${name},` : [])),
    `  slopes: {${Object.entries(slopes).map(([f, name]) => ` ${f}: ${name}`)} },`,
    '} as const;',
  ];
  const header = `// The ${geometry.name} kernel. Written by "npm run generate"; lib/kernel/kernel.ts says what each routine gives.`;
  return [header, ...typescript.support(called), ...routines, kernel.join('\n')].join('\n\n') + '\n';
}
