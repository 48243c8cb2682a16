// Bundles the library for Node, which makes `import 'prand'` quick and lets other programs bundle it in turn.
// Loading some two hundred modules takes far longer than opening a stream, so there are two files: core.js has
// streams and is loaded at once, and rest.cjs has all else and is loaded when one of its functions is first called.
// No module is in both, so there is one InputError and one list of generators.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ENTRIES = ['index', 'webgpu', 'dawn'];
/** The core has this, the modules of all exports that are not plain functions, and whatever those import. */
const CORE_ROOT = resolve('dist/library/open.js');
/** As deep as installation/package.js, which finds the package from its own place. */
const FOLDER = 'dist/bundles';
const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

/** Each export of an entry point, which consists of `export { … } from` lines, with the module that has it. */
async function exportsOf(entry) {
  const values = await import(pathToFileURL(`dist/${entry}.js`));
  const lines = fs.readFileSync(`dist/${entry}.js`, 'utf8').matchAll(/^export \{([^}]*)\} from '([^']+)'/gm);
  const found = [...lines].flatMap(([, names, module]) =>
    [...names.matchAll(/(\w+)(?: as (\w+))?/g)].map(([, original, name = original]) => {
      const isFunction = typeof values[name] === 'function' && !/^class\b/.test(values[name]);
      return { entry, name, original, alias: `${entry}_${name}`, path: resolve('dist', module), isFunction };
    }),
  );
  const lost = Object.keys(values).find((name) => !found.some((each) => each.name === name));
  if (lost) throw new Error(`src/${entry}.ts must export ${lost} with "export { … } from"`);
  return found;
}

/** Node's own modules come through `require`, which is quicker, and which waits until the importer is initialised. */
function redirect(corePaths = []) {
  const setup = (builder) => {
    builder.onResolve({ filter: /^[\w:/]+$/ }, ({ path }) => (isBuiltin(path) ? { path, namespace: 'node' } : null));
    builder.onLoad({ filter: /./, namespace: 'node' }, ({ path }) => ({
      contents: `module.exports = loadBuiltin('${path}');`,
    }));
    builder.onResolve({ filter: /\.js$/ }, ({ path, resolveDir }) => {
      const index = corePaths.indexOf(resolve(resolveDir, path));
      return index < 0 ? null : { path: String(index), namespace: 'core' };
    });
    builder.onLoad({ filter: /./, namespace: 'core' }, ({ path }) => ({
      contents: `module.exports = core[${path}]();`,
    }));
    // Most of zod's size is its messages in other languages.
    builder.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: '' }));
  };
  return { name: 'redirect', setup };
}

/** Gives the code, followed by the licences of the packages in it, and the paths of its modules. */
async function bundle(lines, options, corePaths) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: lines.join('\n'), resolveDir: resolve(FOLDER) },
    ...{ bundle: true, platform: 'node', mainFields: ['module', 'main'], ...options },
    external: ['execa', 'webgpu', './load-rest.cjs'],
    define: { 'import.meta.url': 'bundleUrl', BUNDLED_VERSION: JSON.stringify(version) },
    ...{ plugins: [redirect(corePaths)], metafile: true, write: false },
  });
  const inputs = Object.keys(metafile.inputs);
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
  const licences = [...packages].map((folder) => {
    const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `/*! This file includes ${folder.split('/').pop()}.\n${fs.readFileSync(`${folder}/${file}`, 'utf8')}*/\n`;
  });
  const paths = inputs.filter((path) => path.startsWith('dist/')).map((path) => resolve(path));
  return { code: outputFiles[0].text + licences.join(''), paths };
}

/** esbuild initialises a module that is named in `require` only when that call runs. */
const loader = (path) => `() => require(${JSON.stringify(path)})`;
const write = (name, code) => fs.writeFileSync(`${FOLDER}/${name}`, code);

const exported = (await Promise.all(ENTRIES.map(exportsOf))).flat();
const roots = [CORE_ROOT, ...exported.filter(({ isFunction }) => !isFunction).map(({ path }) => path)];
const { paths: corePaths } = await bundle(
  roots.map((path) => `import ${JSON.stringify(path)};`),
  { format: 'esm' },
);
const deferred = exported.filter(({ path }) => !corePaths.includes(path));

const core = await bundle(
  [
    `import loadRest from './load-rest.cjs';`,
    `let rest;`,
    `const load = (alias) => (rest ??= loadRest()([${corePaths.map(loader)}], bundleUrl, loadBuiltin))[alias]();`,
    ...exported.map(({ name, original, alias, path }) =>
      corePaths.includes(path)
        ? `export { ${original} as ${alias} } from ${JSON.stringify(path)};`
        : `export const ${alias} = function ${name}(...args) { return load('${alias}').${original}(...args); };`,
    ),
  ],
  { format: 'esm' },
);
// In a program's own CommonJS bundle `import.meta` is empty, and `__filename` is that bundle.
const HEAD = `import { createRequire as requireFrom } from 'node:module';
const bundleUrl = import.meta.url ?? requireFrom(__filename)('node:url').pathToFileURL(__filename).href;
const loadBuiltin = requireFrom(bundleUrl);\n`;
fs.mkdirSync(FOLDER, { recursive: true });
write('core.js', HEAD + core.code);

const rest = await bundle(
  deferred.map(({ alias, path }) => `export const ${alias} = ${loader(path)};`),
  { format: 'iife', globalName: 'rest' },
  corePaths,
);
write(
  'rest.cjs',
  `'use strict';\nmodule.exports = (core, bundleUrl, loadBuiltin) => {\n${rest.code}return rest;\n};\n`,
);
// Only CommonJS can load a file synchronously in a way that a program's bundler follows.
write('load-rest.cjs', `module.exports = () => require('./rest.cjs');\n`);

for (const entry of ENTRIES) {
  const names = exported.filter((each) => each.entry === entry).map(({ name, alias }) => `${alias} as ${name}`);
  write(`${entry}.js`, `export { ${names.join(', ')} } from './core.js';\n`);
}
