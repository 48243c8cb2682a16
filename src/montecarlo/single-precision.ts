// An expression for the GPU: its constants folded in double precision, its scale taken out, and the rest as WGSL.
import { InputError } from '../base/errors.js';
import { exponentOf, timesPowerOfTwo } from '../base/scaling.js';
import { type Language, statements, toBatch, wholeExponentOf } from './compile.js';
import { someNode, type Tree } from './expression.js';

/** Stands for tree × 2^exponent. */
export interface Scaled {
  readonly tree: Tree;
  readonly exponent: number;
}

/** A constant within 2^this of 1 stays as it is. */
const MODEST_EXPONENT = 20;
/** Operations whose result has the units that their operands share. */
const KEEPS_UNITS = ['+', '-', 'abs', 'min', 'max'];

const number = (value: number): Tree => ({ kind: 'number', value });

function folded(tree: Tree): Tree {
  if (!('operands' in tree)) return tree;
  if (someNode(tree, ({ kind }) => kind === 'variable')) return { ...tree, operands: tree.operands.map(folded) };
  const values = new Float64Array(1);
  toBatch(tree, 0)(values, values, 1);
  return number(values[0]);
}

function inUnits({ tree, exponent }: Scaled, units: number): Tree {
  if (exponent === units) return tree;
  if (tree.kind === 'number') return number(timesPowerOfTwo(tree.value, exponent - units));
  const factor = Math.min(Number.MAX_VALUE, timesPowerOfTwo(1, exponent - units));
  return { kind: 'arithmetic', name: '*', operands: [tree, number(factor)] };
}

function commonUnits(operands: readonly Scaled[]): number {
  const sized = operands.filter(({ tree }) => tree.kind !== 'number' || tree.value !== 0);
  return sized.length === 0 ? 0 : Math.max(...sized.map(({ exponent }) => exponent));
}

function scaled(tree: Tree): Scaled {
  if (tree.kind === 'variable') return { tree, exponent: 0 };
  if (tree.kind === 'number') {
    const own = Number.isFinite(tree.value) ? exponentOf(tree.value) : 0;
    const exponent = Math.abs(own) > MODEST_EXPONENT ? own : 0;
    return { tree: number(timesPowerOfTwo(tree.value, -exponent)), exponent };
  }
  const { kind, name } = tree;
  const operands = tree.operands.map(scaled);
  const [first, ...rest] = operands;
  const withUnits = (exponent: number, units: (operand: Scaled, i: number) => number): Scaled => ({
    tree: { ...tree, operands: operands.map((operand, i) => inUnits(operand, units(operand, i))) },
    exponent,
  });
  const own = ({ exponent }: Scaled): number => exponent;
  const power = wholeExponentOf(tree);
  if (name === '*' || name === '/') return withUnits(first.exponent + (name === '*' ? 1 : -1) * rest[0].exponent, own);
  if (power !== undefined) return withUnits(first.exponent * power, own);
  if (name === 'sqrt') return withUnits(first.exponent >> 1, () => 2 * (first.exponent >> 1));
  const common = commonUnits(kind === 'choose' ? rest : operands);
  if (kind === 'choose') return withUnits(common, (operand, i) => (i === 0 ? operand.exponent : common));
  if (kind === 'negate' || KEEPS_UNITS.includes(name)) return withUnits(common, () => common);
  return withUnits(0, () => (kind === 'comparison' || name === 'atan2' || name === 'sign' ? common : 0));
}

/** The same function with its very large or small factors taken out, so that 1e-170 * x is within a float's range. */
export const forSinglePrecision = (tree: Tree): Scaled => scaled(folded(tree));

const OPERATIONS: Readonly<Record<string, string>> = {
  ...{ '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide' },
  ...{ '<': 'less', '<=': 'at_most', '>': 'greater', '>=': 'at_least', '==': 'equal', '!=': 'unequal' },
};

/** The functions are those of kernels/wgsl/vegas-functions.wgsl. */
const call = (name: string, operands: readonly string[]): string => `real_${name}(${operands.join(', ')})`;

const WGSL: Language = {
  binding: 'let',
  variable: (index) => `real(x[${index}])`,
  number(value) {
    if (!Number.isFinite(value)) return `Real(${value < 0 ? '-' : ''}infinity(), ${String(!Number.isNaN(value))})`;
    if (!Number.isFinite(Math.fround(value)))
      throw new InputError("a function's argument is too large for the GPU's single precision: use the CPU");
    return `real(${Math.fround(value).toExponential()}f)`;
  },
  call,
  negate: (operand) => call('negate', [operand]),
  arithmetic: (operator, left, right) => call(OPERATIONS[operator], [left, right]),
  comparison: (operator, left, right) => call(OPERATIONS[operator], [left, right]),
  choose: (...operands) => call('choose', operands),
};

/** `fn integrand(x: array<f32, DIMENSIONS>) -> Real`. */
export function toWgsl(tree: Tree): string {
  return `fn integrand(x: array<f32, DIMENSIONS>) -> Real {\n${statements(tree, WGSL, 'return')}\n}\n`;
}
