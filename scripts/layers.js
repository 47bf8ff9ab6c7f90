/** The ESLint rule that keeps imports running one way. It resolves each path, so it holds at any depth of folder. */
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const LIB = fileURLToPath(new URL('../lib', import.meta.url));

const isUnder = (path, prefix) => path === prefix || path.startsWith(`${prefix}/`);

/** From `lib`, with no extension. */
const nameOf = (file) =>
  relative(LIB, file)
    .replaceAll(sep, '/')
    .replace(/\.c?[jt]s$/, '');

/** `layers` gives each folder what it `uses`, what it takes only `types` from, and whether it may use `packages`. */
export const layerRule = (layers) => ({
  meta: { type: 'problem', schema: [] },
  create(context) {
    const own = nameOf(context.filename);
    const [home] = Object.keys(layers)
      .filter((folder) => isUnder(own, folder))
      .sort((a, b) => b.length - a.length);
    const refuse = (node, reason) => context.report({ node, message: `${reason}; see docs/architecture.md.` });
    if (!home) return { Program: (node) => refuse(node, `lib/${own} lies in no layer of eslint.config.js`) };

    const { uses = [], types = [], packages = true } = layers[home];
    const check = (node) => {
      const path = node.source?.value;
      if (typeof path !== 'string') return;
      if (!path.startsWith('.')) return packages || refuse(node, `lib/${home} uses no package`);
      const target = nameOf(resolve(dirname(context.filename), path));
      const isType = node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
      if ([home, ...uses, ...(isType ? types : [])].some((prefix) => isUnder(target, prefix))) return;
      refuse(node, `lib/${home} may not import lib/${target}`);
    };
    const importing = ['ImportDeclaration', 'ImportExpression', 'TSImportType'];
    return Object.fromEntries(
      [...importing, 'ExportNamedDeclaration', 'ExportAllDeclaration'].map((type) => [type, check]),
    );
  },
});
