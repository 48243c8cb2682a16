// Users' formulas. jsep parses one, only whitelisted parts pass into a tree, and code is written from that tree alone.
import jsep from 'jsep';
import { errorText, InputError, quote } from '../base/errors.js';
import { suggestion } from '../base/names.js';

/** Each function's number of arguments. JavaScript's Math has all of them under these names. */
const FUNCTIONS: Readonly<Record<string, number>> = {
  ...Object.fromEntries(
    'sin cos tan asin acos atan sinh cosh tanh exp log log2 sqrt abs floor ceil sign'
      .split(' ')
      .map((name) => [name, 1]),
  ),
  ...{ atan2: 2, min: 2, max: 2, pow: 2 },
};
const CONSTANTS: Readonly<Record<string, number>> = { pi: Math.PI, e: Math.E };
const ARITHMETIC = ['+', '-', '*', '/'] as const;
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='] as const;

export type Tree =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'variable'; readonly index: number }
  | {
      readonly kind: 'arithmetic' | 'comparison' | 'call' | 'negate' | 'choose';
      readonly name: string;
      readonly operands: readonly Tree[];
    };

/** Whether the test holds for the tree's root or any node below it. */
export function someNode(tree: Tree, test: (node: Tree) => boolean): boolean {
  return test(tree) || ('operands' in tree && tree.operands.some((operand) => someNode(operand, test)));
}

/** Whether a variable goes into a comparison or a function, which may be level everywhere but in one small region. */
export function mayHideFeatures(tree: Tree): boolean {
  const bends = ({ kind }: Tree): boolean => kind === 'comparison' || kind === 'choose' || kind === 'call';
  return someNode(tree, (node) => bends(node) && someNode(node, ({ kind }) => kind === 'variable'));
}

const MOST_CHARACTERS = 4000;
const DEEPEST = 64;

/** jsep's settings are global, so they hold only during a parse. */
function parseText(text: string): jsep.Expression {
  const { binary_ops: precedence, right_associative: rightwards } = jsep as unknown as {
    binary_ops: Record<string, number>;
    right_associative: Set<string>;
  };
  const before = precedence['^'];
  jsep.addBinaryOp('^', 11, true);
  try {
    return jsep(text);
  } catch (error) {
    // Its positions count the marks that were added to brackets.
    throw new InputError(`cannot read the expression: ${errorText(error).replace(/ at character \d+/, '')}`);
  } finally {
    precedence['^'] = before;
    rightwards.delete('^');
  }
}

class Builder {
  constructor(private readonly dimensions: number) {}

  tree(node: jsep.Expression): Tree {
    const known = node as jsep.CoreExpression;
    switch (known.type) {
      case 'Literal':
        if (typeof known.value !== 'number' || !Number.isFinite(known.value)) break;
        return { kind: 'number', value: known.value };
      case 'Identifier':
        return this.name(known.name);
      case 'UnaryExpression':
        return this.signed(known, this.tree(known.argument));
      case 'BinaryExpression':
        return this.binary(known.operator, known.left, known.right);
      case 'ConditionalExpression':
        return {
          kind: 'choose',
          name: '',
          operands: [known.test, known.consequent, known.alternate].map((each) => this.tree(each)),
        };
      case 'CallExpression':
        return this.call(known);
      case 'Compound':
        throw new InputError('the expression must be one formula; write * between factors');
      default:
    }
    throw new InputError('the expression may hold only numbers, variables, + - * / ^, comparisons, ?: and functions');
  }

  name(name: string): Tree {
    if (Object.hasOwn(CONSTANTS, name)) return { kind: 'number', value: CONSTANTS[name] };
    const index = /^x[1-9]\d*$/.test(name) ? Number(name.slice(1)) - 1 : ['x', 'y', 'z'].indexOf(name);
    if (index >= 0 && index < this.dimensions) return { kind: 'variable', index };
    const variables = this.dimensions === 1 ? 'x1' : `x1 to x${this.dimensions}`;
    throw new InputError(`the expression has the unknown name ${quote(name)}; it may use ${variables}, pi and e`);
  }

  signed({ operator }: jsep.UnaryExpression, operand: Tree): Tree {
    if (operator !== '-' && operator !== '+')
      throw new InputError(`the expression cannot use the operator ${operator}`);
    if (operator === '+') return operand;
    return operand.kind === 'number'
      ? { kind: 'number', value: -operand.value }
      : { kind: 'negate', name: '', operands: [operand] };
  }

  binary(operator: string, left: jsep.Expression, right: jsep.Expression): Tree {
    if (operator === '^' || operator === '**') {
      // jsep binds a sign tighter than a power, but -x^2 means -(x^2).
      const base = left as jsep.CoreExpression;
      if (base.type === 'UnaryExpression') return this.signed(base, this.binary(operator, base.argument, right));
      return { kind: 'call', name: 'pow', operands: [this.tree(left), this.tree(right)] };
    }
    const operands = [this.tree(left), this.tree(right)];
    const arithmetic = ARITHMETIC.find((each) => each === operator);
    const comparison = COMPARISONS.find((each) => each === operator);
    if (arithmetic) return { kind: 'arithmetic', name: arithmetic, operands };
    if (!comparison)
      throw new InputError(`the expression cannot use the operator ${operator}; for "and", multiply comparisons`);
    if (operands[0].kind === 'comparison' && left.type === 'BinaryExpression') {
      throw new InputError('comparisons cannot be chained: write (a < x1) * (x1 < b)');
    }
    return { kind: 'comparison', name: comparison, operands };
  }

  call({ callee, arguments: given }: jsep.CallExpression): Tree {
    const written = callee.type === 'Identifier' ? (callee as jsep.Identifier).name : '';
    if (written === GROUP && given.length === 1) return this.tree(given[0]);
    const name = Object.keys(FUNCTIONS).find((each) => each === (written === 'ln' ? 'log' : written));
    if (name === undefined) {
      if (written === '' || written === GROUP)
        throw new InputError('the expression has a misplaced bracket or comma; write * between factors');
      throw new InputError(
        `the expression has the unknown function ${quote(written)}${suggestion(written, Object.keys(FUNCTIONS))}`,
      );
    }
    if (given.length !== FUNCTIONS[name])
      throw new InputError(`${name} takes ${FUNCTIONS[name] === 1 ? 'one argument' : 'two arguments'}`);
    return { kind: 'call', name, operands: given.map((each) => this.tree(each)) };
  }
}

/** jsep drops brackets, and (-x)^2 must differ from -x^2. So each bracket that only groups becomes a call of this. */
const GROUP = '$';

export function parseExpression(given: string, dimensions: number): Tree {
  // Text that is pasted from a document has these in place of a space, a minus sign and an asterisk.
  const text = given.replace(/\s/g, ' ').replaceAll('−', '-').replace(/[×·]/g, '*');
  if (text.length > MOST_CHARACTERS)
    throw new InputError(`an expression may have at most ${MOST_CHARACTERS} characters`);
  let depth = 0;
  for (const character of text) {
    depth += Number('(['.includes(character)) - Number(')]'.includes(character));
    if (depth > DEEPEST) throw new InputError(`an expression may be nested at most ${DEEPEST} deep`);
  }
  if (/[-+!~\s]{64}/.test(text.replace(/\s+/g, ' ')))
    throw new InputError('the expression has too many signs in a row');
  if (text.trim() === '') throw new InputError('the expression is empty');
  return new Builder(dimensions).tree(parseText(text.replace(/(?<![\w$)]\s*)\(/g, `${GROUP}(`)));
}
