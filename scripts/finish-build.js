// What follows tsc: the WGSL files as a module, and the command line as a bundle.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';

// As a module, the shaders reach a browser as they do Node.
const shaders = readdirSync('kernels/wgsl').map((name) => [
  name.replace(/\.wgsl$/, ''),
  readFileSync(`kernels/wgsl/${name}`, 'utf8'),
]);
writeFileSync(
  'dist/backends/gpu/wgsl.js',
  `export const WGSL = ${JSON.stringify(Object.fromEntries(shaders), null, 1)};\n`,
);

// Node takes about a millisecond to load a module, and `prand gen` has fifty. As CommonJS, each part of the bundle still
// loads its libraries only when it is used. It lies as deep as installation/package.js, which finds the package from
// its own place.
function bundle(outfile, options = {}) {
  buildSync({
    ...{ entryPoints: ['dist/cli/main.js'], outfile, ...options },
    ...{ bundle: true, minifyWhitespace: true, format: 'cjs', platform: 'node', packages: 'external' },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  });
}
bundle('dist/bundles/cli.cjs');

// Parsing the other commands would take a fifth of the start-up of `prand gen`, so it has a bundle without them.
// Loading commander would take another fifth, so that is in the bundle.
const commander = createRequire(import.meta.url).resolve('commander');
const commands = readFileSync('dist/cli/main.js', 'utf8').matchAll(/import\('\.\/(commands\/[\w-]+\.js)'\)/g);
bundle('dist/bundles/gen.cjs', {
  external: [...commands].map(([, file]) => `./dist/cli/${file}`).filter((file) => !file.endsWith('/gen.js')),
  alias: { commander, 'node:child_process': './scripts/lazy-child-process.cjs' },
  footer: { js: `/* This file includes commander.\n${readFileSync(join(dirname(commander), 'LICENSE'), 'utf8')}*/` },
});

// The library's bundles include the shaders' module, so they come last.
await import('./bundle-library.js');
