// An ESLint rule: imports of every kind point from later layers of src to earlier ones. It resolves each path, since
// a pattern on the text of an import misses sibling folders, `import()` and types.
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
const ENTRY_POINT = /^(index|browser|webgpu|dawn)\.[jt]s$/;

export default {
  meta: { type: 'problem', schema: false },
  create(context) {
    const [{ layers, portable }] = context.options;
    const rankOf = (file) => {
      const path = relative(SOURCE, file);
      return ENTRY_POINT.test(path) ? layers.length : layers.findIndex((layer) => path.startsWith(`${layer}/`));
    };
    const own = rankOf(context.filename);
    if (own < 0) {
      return { Program: (node) => context.report({ node, message: 'This file is in no layer of eslint.config.js.' }) };
    }

    function check(node) {
      const path = (node.source ?? node.argument?.literal)?.value;
      if (typeof path !== 'string') return;
      if (path.startsWith('node:') && portable.includes(layers[own])) {
        context.report({ node, message: `${layers[own]} also runs in a browser, so it cannot use ${path}.` });
      }
      const rank = path.startsWith('.') ? rankOf(resolve(dirname(context.filename), path)) : 0;
      if (rank > own) {
        context.report({ node, message: `${layers[own]} may not import from ${layers[rank] ?? 'an entry point'}.` });
      }
    }
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': check,
    };
  },
};
