// Integers that are uniform on a range, such as dice.
import { InputError } from '../../../base/errors.js';
import type { InputFormat } from '../../results/result.js';
import { InOrder } from '../bytes/in-order.js';
import { wholeValues } from '../bytes/input.js';
import { elementsOf } from './fixed.js';
import { sizeOf, type Values } from './form.js';
import { Rejection, unbiasedBits } from './rejection.js';

/** A group of values makes an integer below this, which a double holds exactly. */
const LARGEST_GROUP = 2 ** 40;

/** Reads groups of values as the digits of one integer, the first the highest, and takes unbiased bits from that. */
export function drawFromRange(values: Values, range: string, given: InputFormat['bits']): Values {
  const [first, last] = range.split('..').map(Number);
  const base = last - first + 1;
  let [digits, size] = [1, base];
  while (!Number.isInteger(Math.log2(base)) && size * base <= LARGEST_GROUP) [digits, size] = [digits + 1, size * base];
  const bits = given ?? unbiasedBits(size);
  if (bits > unbiasedBits(size))
    throw new InputError(`--range ${range} gives at most ${unbiasedBits(size)} bits: drop --bits`);
  const result = sizeOf(32, bits);
  const rejection = new Rejection(size, bits);

  async function* pieces(): AsyncGenerator<Uint8Array> {
    const step = values.width === 64 ? 2 : 1;
    let [seen, group, held] = [0, 0, 0];
    for await (const piece of wholeValues(values.bytes.read(0n, Infinity), values.width / 8)) {
      const elements = elementsOf(piece, values.width);
      const groups = new Float64Array(Math.ceil(elements.length / step / digits));
      let count = 0;
      for (let i = 0; i < elements.length; i += step, seen++) {
        const value = step === 1 ? elements[i] : elements[i] + elements[i + 1] * 2 ** 32;
        if (value < first || value > last) {
          throw new InputError(
            `value ${seen + 1} of the input, ${value}, is outside --range ${range}: check it and --width`,
          );
        }
        group = group * base + (value - first);
        if (++held < digits) continue;
        groups[count++] = group;
        group = held = 0;
      }
      const target = new Uint8Array((count * result.width) / 8);
      const taken = rejection.take(groups.subarray(0, count), elementsOf(target, result.width));
      yield target.subarray(0, (taken * result.width) / 8);
    }
  }
  const note = `each ${digits === 1 ? 'value' : `group of ${digits} values`} gives ${bits} unbiased bits, and ${(100 * rejection.share).toPrecision(2)}% are rejected`;
  return {
    ...result,
    bytes: InOrder.of(values.bytes.name, pieces()),
    format: { ...values.format, bits: given },
    notes: [...(values.notes ?? []), ...(rejection.share > 0 ? [note] : [])],
  };
}
