#!/usr/bin/env node
/**
 * Compiling the commands would take as long as a sweep, so they are bundled and started from V8's code cache. V8
 * ignores a cache that another version made.
 */
import fs = require('node:fs');
import vm = require('node:vm');

const filename = `${__dirname}/commands.js`;
const cachedData = fs.existsSync(`${filename}.cache`) ? fs.readFileSync(`${filename}.cache`) : undefined;
const script = new vm.Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData });
(script.runInThisContext() as (load: NodeJS.Require, file: string) => void)(require, filename);
