// The library's parameters and options, and the kinds of value that each takes, read from its type declarations.
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './common.js';

export const ENTRY_POINTS = ['index', 'browser', 'webgpu', 'dawn'];

const files = ENTRY_POINTS.map((name) => join(root, 'dist', `${name}.d.ts`));
const program = ts.createProgram(files, {
  ...{ strict: true, skipLibCheck: true, lib: ['lib.es2023.d.ts'], types: [] },
  ...{ module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023 },
});
const checker = program.getTypeChecker();

const PRIMITIVES = {
  number: ts.TypeFlags.NumberLike,
  string: ts.TypeFlags.StringLike,
  bigint: ts.TypeFlags.BigIntLike,
  boolean: ts.TypeFlags.BooleanLike,
  undefined: ts.TypeFlags.Undefined,
  null: ts.TypeFlags.Null,
};

const membersOf = (type) => {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  return bound.isUnion() ? bound.types : [bound];
};
const isOwn = (symbol) => symbol.declarations?.some((each) => !each.getSourceFile().fileName.includes('node_modules'));
const isOptional = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional);

/** `record` is an object that may be empty, as options are. Any other `object` needs fields or methods. */
function kindOf(type) {
  const primitive = Object.keys(PRIMITIVES).find((kind) => type.flags & PRIMITIVES[kind]);
  if (primitive) return primitive;
  // Without the types of Node and the DOM, which take seconds to load, AbortSignal and WebGPU's objects are unknown.
  if (type.flags & ts.TypeFlags.Any) return 'record';
  if (type.getCallSignatures().length > 0) return 'function';
  if (checker.isArrayLikeType(type) || /^(ArrayLike|Iterable)$/.test(type.symbol?.name)) return 'array';
  if (/^(Big)?(Uint|Int|Float)\d+Array$/.test(type.symbol?.name)) return 'typed array';
  return type.getProperties().every(isOptional) ? 'record' : 'object';
}

/** The slot at `path` and, if `inward`, those of its fields. */
function slotsOf(type, path, inward) {
  const members = membersOf(type);
  const slots = [{ path, kinds: new Set(members.map(kindOf)) }];
  for (const member of inward ? members.filter((each) => /record|object/.test(kindOf(each))) : []) {
    for (const field of member.getProperties().filter(isOwn)) {
      const own = slotsOf(checker.getTypeOfSymbol(field), [...path, field.name], field.name === 'slurm');
      if (isOptional(field)) own[0].kinds.add('undefined');
      slots.push(...own);
    }
  }
  return slots;
}

function parametersOf(type) {
  const all = type.getCallSignatures().flatMap(({ parameters }) =>
    parameters.flatMap((parameter, i) => {
      const declared = checker.getTypeOfSymbol(parameter);
      const own = parameter.valueDeclaration.dotDotDotToken ? declared.getNumberIndexType() : declared;
      const slots = slotsOf(own, [i], /(Options|Choice)\b|^\{/.test(checker.typeToString(own)));
      if (checker.isOptionalParameter(parameter.valueDeclaration)) slots[0].kinds.add('undefined');
      return slots;
    }),
  );
  // A slot takes whatever any overload lets it take.
  const merged = new Map();
  for (const { path, kinds } of all)
    merged.set(path.join(), { path, kinds: new Set([...(merged.get(path.join())?.kinds ?? []), ...kinds]) });
  return type.getCallSignatures().length > 0 ? [...merged.values()] : undefined;
}

/**
 * For each exported function, and each method of an exported type, its slots: `{ path, kinds }`, where the path is a
 * parameter's index and then the names of options. Functions of other entry points are named as `webgpu.inShader`.
 */
export function signatures() {
  const found = new Map();
  for (const [i, file] of files.entries()) {
    for (const alias of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const slots = symbol.flags & ts.SymbolFlags.Value ? parametersOf(checker.getTypeOfSymbol(symbol)) : undefined;
      if (slots && ![...found.values()].some((each) => each.symbol === symbol))
        found.set(i === 0 ? alias.name : `${ENTRY_POINTS[i]}.${alias.name}`, { symbol, slots });
      if (!(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class))) continue;
      for (const member of checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isOwn)) {
        const own = isOptional(member) ? undefined : parametersOf(checker.getTypeOfSymbol(member));
        if (own?.length > 0) found.set(`${alias.name}#${member.name}`, { symbol: member, slots: own });
      }
    }
  }
  return new Map([...found].map(([name, { slots }]) => [name, slots]));
}
