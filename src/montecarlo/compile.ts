// Code from an expression's tree. Nothing of the user's text reaches it but the values of numbers.
import { cos, exp, sin } from './elementary.js';
import { kindOf } from '../base/arguments.js';
import { InputError } from '../base/errors.js';
import type { Tree } from './expression.js';

/**
 * A function of a point. It must return a finite number or a boolean, and must not keep the array, which is used again.
 *
 * @example
 * const gaussian: Integrand = ([x, y]) => Math.exp(-x * x - y * y);
 */
export type Integrand = (x: Float64Array) => number;

/** Evaluates `count` points whose coordinates lie one after another. */
export type BatchIntegrand = (coordinates: Float64Array, values: Float64Array, count: number) => void;

/** How a language writes each kind of node. Operands are the names of earlier results. */
export interface Language {
  readonly binding: string;
  variable(index: number): string;
  number(value: number): string;
  call(name: string, operands: readonly string[]): string;
  negate(operand: string): string;
  arithmetic(operator: string, left: string, right: string): string;
  /** 1 or 0. */
  comparison(operator: string, left: string, right: string): string;
  choose(condition: string, yes: string, no: string): string;
}

const LARGEST_WHOLE_POWER = 64;
const INLINED = { exp, sin, cos };

/** The exponent, if the node is a power that is worth writing as products, which are much faster than pow. */
export function wholeExponentOf(tree: Tree): number | undefined {
  const exponent = tree.kind === 'call' && tree.name === 'pow' ? tree.operands[1] : undefined;
  if (exponent?.kind !== 'number' || !Number.isInteger(exponent.value)) return undefined;
  return Math.abs(exponent.value) <= LARGEST_WHOLE_POWER ? exponent.value : undefined;
}

/** One line for each operation, which keeps nesting shallow. */
export function statements(root: Tree, language: Language, closing: string): string {
  const lines: string[] = [];
  const bind = (code: string): string => `v${lines.push(`${language.binding} v${lines.length} = ${code};`) - 1}`;
  const times = (left: string, right: string): string => bind(language.arithmetic('*', left, right));
  const wholePower = (base: string, exponent: number): string => {
    if (exponent === 0) return bind(language.number(1));
    if (exponent < 0) return bind(language.arithmetic('/', language.number(1), wholePower(base, -exponent)));
    if (exponent === 1) return base;
    const half = wholePower(base, exponent >>> 1);
    return exponent % 2 ? times(times(half, half), base) : times(half, half);
  };
  const emit = (tree: Tree): string => {
    if (tree.kind === 'number') return bind(language.number(tree.value));
    if (tree.kind === 'variable') return bind(language.variable(tree.index));
    const { kind, name, operands } = tree;
    const exponent = wholeExponentOf(tree);
    if (exponent !== undefined) return wholePower(emit(operands[0]), exponent);
    const values = operands.map(emit);
    if (kind === 'call') return bind(language.call(name, values));
    if (kind === 'negate') return bind(language.negate(values[0]));
    if (kind === 'choose') return bind(language.choose(values[0], values[1], values[2]));
    return bind(language[kind](name, values[0], values[1]));
  };
  const result = emit(root);
  return `${lines.join('\n')}\n${closing} ${result};`;
}

const JAVASCRIPT: Language = {
  binding: 'const',
  variable: (index) => `x[at + ${index}]`,
  number: String,
  call: (name, operands) => `${name in INLINED ? '' : 'Math.'}${name}(${operands.join(', ')})`,
  negate: (operand) => `-${operand}`,
  arithmetic: (operator, left, right) => `${left} ${operator} ${right}`,
  comparison: (operator, left, right) => `+(${left} ${operator} ${right})`,
  choose: (condition, yes, no) => `${condition} != 0 ? ${yes} : ${no}`,
};

export function batchOf(integrand: Integrand, dimensions: number): BatchIntegrand {
  const point = new Float64Array(dimensions);
  return (coordinates, values, count) => {
    for (let i = 0; i < count; i++) {
      for (let axis = 0; axis < dimensions; axis++) point[axis] = coordinates[i * dimensions + axis];
      const value: unknown = integrand(point);
      if (typeof value !== 'number' && typeof value !== 'boolean')
        throw nonFinite(
          'the function must return a number, but its result',
          kindOf(value),
          coordinates.subarray(i * dimensions, (i + 1) * dimensions),
        );
      values[i] = Number(value);
    }
  };
}

export function toBatch(tree: Tree, dimensions: number): BatchIntegrand {
  const body = statements(tree, JAVASCRIPT, 'values[i] =');
  const source = `return (x, values, count) => { for (let i = 0, at = 0; i < count; i++, at += ${dimensions}) {\n${body}\n} }`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the source is written from the whitelisted tree
  return (new Function(`{ ${Object.keys(INLINED).join()} }`, source) as (functions: typeof INLINED) => BatchIntegrand)(
    INLINED,
  );
}

export function nonFinite(what: string, value: unknown, point: ArrayLike<number>): InputError {
  const place = Array.from(point, (coordinate, i) => `x${i + 1} = ${coordinate}`).join(', ');
  return new InputError(`${what} is ${String(value)} at ${place}`);
}
