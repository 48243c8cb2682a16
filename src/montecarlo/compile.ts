// JavaScript and WGSL from an expression's tree. Nothing of the user's text reaches them but the values of numbers.
import { cos, exp, sin } from './elementary.js';
import { InputError } from '../base/errors.js';
import type { Tree } from './expression.js';

export type Integrand = (x: Float64Array) => number;

/** Evaluates `count` points whose coordinates lie one after another. */
export type BatchIntegrand = (coordinates: Float64Array, values: Float64Array, count: number) => void;

interface Language {
  variable(index: number): string;
  number(value: number): string;
  call(name: string, operands: readonly string[]): string;
  choose(condition: string, yes: string, no: string): string;
  /** 1 or 0. */
  indicator(condition: string): string;
  readonly binding: string;
}

const LARGEST_WHOLE_POWER = 64;
const INLINED = { exp, sin, cos };

/** One line for each operation, which keeps nesting shallow and makes every number a run-time value in WGSL. */
function statements(root: Tree, language: Language, closing: string): string {
  const lines: string[] = [];
  const bind = (code: string): string => `v${lines.push(`${language.binding} v${lines.length} = ${code};`) - 1}`;
  // Products are much faster than pow, and WGSL's pow has no value for a negative base.
  const wholePower = (base: string, exponent: number): string => {
    if (exponent <= 0)
      return bind(exponent === 0 ? language.number(1) : `${language.number(1)} / ${wholePower(base, -exponent)}`);
    if (exponent === 1) return base;
    const half = wholePower(base, exponent >>> 1);
    return bind(`${half} * ${half}${exponent % 2 ? ` * ${base}` : ''}`);
  };
  const emit = (tree: Tree): string => {
    if (tree.kind === 'number') return bind(language.number(tree.value));
    if (tree.kind === 'variable') return bind(language.variable(tree.index));
    const { kind, name, operands } = tree;
    const exponent = name === 'pow' ? operands[1] : undefined;
    if (
      exponent?.kind === 'number' &&
      Number.isInteger(exponent.value) &&
      Math.abs(exponent.value) <= LARGEST_WHOLE_POWER
    ) {
      return wholePower(emit(operands[0]), exponent.value);
    }
    const values = operands.map(emit);
    if (kind === 'call') return bind(language.call(name, values));
    if (kind === 'negate') return bind(`-${values[0]}`);
    if (kind === 'choose') return bind(language.choose(`${values[0]} != ${language.number(0)}`, values[1], values[2]));
    const operation = values.join(` ${name} `);
    return bind(kind === 'comparison' ? language.indicator(operation) : operation);
  };
  const result = emit(root);
  return `${lines.join('\n')}\n${closing} ${result};`;
}

const JAVASCRIPT: Language = {
  binding: 'const',
  variable: (index) => `x[at + ${index}]`,
  number: String,
  call: (name, operands) => `${name in INLINED ? '' : 'Math.'}${name}(${operands.join(', ')})`,
  indicator: (condition) => `+(${condition})`,
  choose: (condition, yes, no) => `${condition} ? ${yes} : ${no}`,
};

export function batchOf(integrand: Integrand, dimensions: number): BatchIntegrand {
  const point = new Float64Array(dimensions);
  return (coordinates, values, count) => {
    for (let i = 0; i < count; i++) {
      for (let axis = 0; axis < dimensions; axis++) point[axis] = coordinates[i * dimensions + axis];
      const value: unknown = integrand(point);
      // Anything else, such as null, must not pass for a number.
      values[i] = typeof value === 'number' || typeof value === 'boolean' ? Number(value) : NaN;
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

const WGSL: Language = {
  binding: 'let',
  variable: (index) => `x[${index}]`,
  number(value) {
    if (!Number.isFinite(Math.fround(value)))
      throw new InputError(`${value} is too large for the GPU's single precision`);
    return `${Math.fround(value).toExponential()}f`;
  },
  call: (name, operands) => `${name}(${operands.join(', ')})`,
  indicator: (condition) => `f32(${condition})`,
  choose: (condition, yes, no) => `select(${no}, ${yes}, ${condition})`,
};

/** `fn integrand(x: array<f32, DIMENSIONS>) -> f32`. */
export function toWgsl(tree: Tree): string {
  return `fn integrand(x: array<f32, DIMENSIONS>) -> f32 {\n${statements(tree, WGSL, 'return')}\n}\n`;
}

export function nonFinite(what: string, value: unknown, point: ArrayLike<number>): InputError {
  const place = Array.from(point, (coordinate, i) => `x${i + 1} = ${coordinate}`).join(', ');
  return new InputError(`${what} is ${String(value)} at ${place}`);
}
