#!/usr/bin/env node
/**
 * Compiling the commands would take as long as a sweep, so they are bundled and started from V8's code cache. V8
 * ignores a cache that another version made.
 */
import fs = require('node:fs');
import v8 = require('node:v8');
import vm = require('node:vm');

const filename = `${__dirname}/commands.js`;
const cachedData = fs.existsSync(`${filename}.cache`) ? fs.readFileSync(`${filename}.cache`) : undefined;
const script = new vm.Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData });
// Node 20 optimises so eagerly that a short run spends a fifth of its time on code that it never gets to use.
if (process.versions.node.startsWith('20.')) v8.setFlagsFromString('--interrupt-budget=1000000');
(script.runInThisContext() as (load: NodeJS.Require, file: string) => void)(require, filename);
