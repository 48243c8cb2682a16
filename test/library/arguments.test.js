// Whatever a JavaScript caller passes to any export, the answer is the right result or an InputError.
// Parameters and options come from the type declarations, so a new one is tried without being listed here.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { InputError, openStream } from '../../dist/index.js';
import { exampleOf } from '../support/calls.js';
import { scratch } from '../support/common.js';
import { signatures } from '../support/signatures.js';

// A wrong value that is taken for a file's name must not leave a file in the project.
process.chdir(scratch());

/** Values of each kind. No string among them is a number, and no object has what an `object` slot needs. */
const VALUES = {
  number: fc.integer({ min: 2, max: 99 }),
  string: fc.stringMatching(/^q[g-w]{2,6}$/),
  boolean: fc.constant(true),
  function: fc.constant(() => 1),
  array: fc.array(fc.nat(9), { minLength: 2, maxLength: 2 }),
  record: fc.constantFrom({}, Object.create(null)),
};
const NEVER_VALID = [NaN, Infinity, Symbol('odd'), { noSuchKey: 1 }, [Symbol('odd')], new Int8Array(1).buffer];

function wrongValues({ kinds, path }, seed) {
  const isTaken = (kind) => kinds.has(kind) || (kind === 'array' && kinds.has('typed array'));
  const wrong = Object.entries(VALUES).filter(([kind]) => !isTaken(kind));
  return [
    ...wrong
      .flatMap(([, values]) => fc.sample(values, { seed, numRuns: 2 }))
      .filter((value, i, all) => all.indexOf(value) === i),
    ...NEVER_VALID,
    ...(kinds.has('typed array') && !kinds.has('array')
      ? [[1, 2], new Int8Array(4), new DataView(new ArrayBuffer(32))]
      : []),
    ...(kinds.has('undefined') || path.length > 1 ? [] : [undefined, null]),
  ];
}

function replaced(whole, [key, ...rest], value) {
  const copy = Array.isArray(whole) ? [...whole] : { ...whole };
  copy[key] = rest.length > 0 ? replaced(whole?.[key], rest, value) : value;
  return copy;
}

const valueAt = (args, path) => path.reduce((value, key) => value?.[key], args);
const shown = (value) => inspect(value, { depth: 6, breakLength: Infinity, compact: true });

/** Times, paths, and the workers that free memory allows. */
const VARYING = /\w*(seconds|time|At|path|folder|jobs)\w*: [^,}]+|'\/[^']+'|Promise \{[^}]*\}/gi;

/** What a call comes to, as text, without what varies from one call to the next. */
async function outcomeOf(call, args) {
  try {
    const result = await call(args);
    if (result?.columns && result.fillAsync) {
      const values = new (result.type === 'u32' ? Uint32Array : Float64Array)(4);
      return shown(await result.fillAsync(openStream('philox'), values));
    }
    return shown(result?.address && result.skip ? result.address : result).replace(VARYING, '');
  } catch (error) {
    return `${error instanceof InputError ? 'refused' : 'threw'}: ${error?.message}`;
  }
}

const isRefusal = (outcome) => outcome.startsWith('refused');

/** The valid calls of these take seconds, so they are tried with wrong values only. */
const SLOW = ['benchmark'];
/** These have nothing to work on without a cluster. */
const ALWAYS_REFUSED = ['cancelSlurmJobs'];

/** The changes to a valid call that should be refused but are not, and those that should not matter but do. */
async function* faultsOf(name, slots, seed) {
  const { make, call } = exampleOf(name) ?? assert.fail(`add a valid call of ${name} to test/support/calls.js`);
  const outcomeWith = (path, value) => outcomeOf(call, replaced(make(), path, value));
  const usual = await outcomeOf(call, make());
  if (isRefusal(usual) && !ALWAYS_REFUSED.includes(name)) yield `the example itself is ${usual}`;
  const fault = (path, value, outcome) =>
    `${path.join('.')} = ${shown(value)}: ${outcome === usual ? 'ignored' : outcome.slice(0, 80)}`;

  for (const slot of slots) {
    for (const value of wrongValues(slot, seed)) {
      const outcome = await outcomeWith(slot.path, value);
      if (isRefusal(outcome)) continue;
      // A number where text belongs may be read as its digits.
      const mayBeText = Number.isInteger(value) && outcome !== usual && !outcome.startsWith('threw');
      if (!mayBeText || outcome !== (await outcomeWith(slot.path, String(value))))
        yield fault(slot.path, value, outcome);
    }
  }
  if (SLOW.includes(name)) return;

  const absent = slots.filter(({ path, kinds }) => kinds.has('undefined') && valueAt(make(), path) === undefined);
  const numbers = slots.filter(({ path }) => typeof valueAt(make(), path) === 'number');
  const respellings = [
    ...absent.map(({ path }) => [path, null]),
    ...numbers.flatMap(({ path }) => [String, BigInt].map((spell) => [path, spell(valueAt(make(), path))])),
  ];
  for (const [path, value] of respellings) {
    const outcome = await outcomeWith(path, value);
    if (outcome !== usual && !isRefusal(outcome)) yield fault(path, value, outcome);
  }

  const options = absent.filter(({ path }) => path.length === 2);
  const outcome = await outcomeOf(
    call,
    options.reduce((args, { path }) => replaced(args, path, undefined), make()),
  );
  if (outcome !== usual) yield `with every other option undefined: ${outcome.slice(0, 80)}`;
}

for (const [index, [name, slots]] of [...signatures()].entries()) {
  if (slots.length === 0) continue;
  test(`${name} checks its arguments`, async () => {
    const faults = [];
    for await (const fault of faultsOf(name, slots, index)) faults.push(fault);
    assert.deepEqual(faults, []);
  });
}
