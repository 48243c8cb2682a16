// JSON that people edit: comments and trailing commas are allowed, and nothing is dropped or rounded silently.
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { InputError, quote } from '../../base/errors.js';
import { LINE_END } from '../../base/encoding.js';

const DEEPEST = 16;

function refuseDeep(text: string, name: string): void {
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\\n]|\\.)*"?|[[\]{}]/g)) {
    depth += '[{'.includes(token) ? 1 : ']}'.includes(token) ? -1 : 0;
    if (depth > DEEPEST) throw new InputError(`${name} is nested more than ${DEEPEST} deep`);
  }
}

/** `name` names the file in errors. A number that a double cannot hold exactly comes back as its text. */
export function parseEditedJson(text: string, name: string): unknown {
  const refusal = (offset: number, problem: string): InputError =>
    new InputError(`${name}, line ${text.slice(0, offset).split(LINE_END).length}: ${problem}`);
  // A command or a path in it would otherwise be changed without a word.
  if (text.includes('\ufffd')) throw refusal(text.indexOf('\ufffd'), 'this is not UTF-8; save the file as that');
  refuseDeep(text, name);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (!tree || errors.length > 0) {
    const { error, offset } = errors[0];
    const problem = printParseErrorCode(error)
      .replace(/(?<=.)[A-Z]/g, ' $&')
      .toLowerCase();
    throw refusal(offset, `not valid JSON (${problem}) at ${quote(text.slice(offset, offset + 20))}`);
  }

  function valueOf({ type, value, offset, length, children = [] }: Node): unknown {
    if (type === 'array') return children.map(valueOf);
    if (type === 'number') return Number.isSafeInteger(value) ? value : text.slice(offset, offset + length);
    if (type !== 'object') return value;
    const entries = new Map<string, unknown>();
    for (const { children: [key, member] = [] } of children) {
      if (entries.has(String(key.value))) throw refusal(key.offset, `the key ${quote(key.value)} is given twice`);
      entries.set(String(key.value), valueOf(member));
    }
    return Object.fromEntries(entries);
  }
  return valueOf(tree);
}
