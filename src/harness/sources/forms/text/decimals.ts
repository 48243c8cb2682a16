// Floats in [0, 1) as text.
import { InputError } from '../../../../base/errors.js';
import type { InputFormat } from '../../../results/result.js';
import { bytesOf, type Elements, elementsOf } from '../fixed.js';
import { checkFloatOptions, floatSize, NOT_UNIFORM, scaleFloats } from '../floats.js';
import { refuseOptions, type Values } from '../form.js';
import { findScale, topBits, varyingBits, withBits } from '../precision.js';
import { Rejection, unbiasedBits } from '../rejection.js';
import { type ChunkDecoder, LONGEST_TOKEN } from './chunks.js';
import { Tokens } from './tokens.js';

/** From this many decimals on, each 32-bit value gathers over 200 of them, and no test can tell 232 from 233. */
const LONG_DECIMALS = 12;
/** So many values in a row with fewer decimals than the first ones had show that the text has changed. */
const LONGEST_COARSE_RUN = 64;
const FLOAT = /^[+-]?(?:\d+(?:[.,](\d*))?|[.,](\d+))(?:e([+-]?\d+))?f?$/i;
const POWERS = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

const parseFloatToken = (text: string): number =>
  text.length <= LONGEST_TOKEN && FLOAT.test(text) ? parseFloat(text.replace(',', '.')) : NaN;

/** The decimal place of a float's last digit. */
function decimalsOf(text: string): number {
  const parts = FLOAT.exec(text);
  return (parts?.at(1) ?? parts?.at(2) ?? '').length - Number(parts?.at(3) ?? 0);
}

/** How floats become integers. */
interface Reading {
  readonly bits: number;
  /** The decimals that nearly every value must have. */
  readonly decimals: number;
  readonly note?: string;
  /** Gives how many floats were in range, and how many integers they made. It may overwrite the floats. */
  convert(floats: Float64Array, target: Elements): [read: number, made: number];
}

/** 10^d is no power of two, so the top bits of a short decimal are biased. */
function readShort(decimals: number, given: number | undefined): Reading {
  const size = POWERS[Math.max(0, decimals)];
  const most = decimals < 2 ? 0 : unbiasedBits(size);
  const bits = given ?? most;
  if (bits > most || most === 0) {
    throw new InputError(
      `floats of ${decimals === 1 ? '1 decimal' : `${Math.max(0, decimals)} decimals`} carry ${most === 0 ? 'too few' : `only ${most} unbiased`} bits: ` +
        `print them in full, as with %.17g${most === 0 ? '' : ', or drop --bits'}`,
    );
  }
  const rejection = new Rejection(size, bits);
  return {
    ...{ bits, decimals },
    note:
      `floats of ${decimals} decimals are not uniform in binary, so ${bits} unbiased bits are taken from each, and ` +
      `${(100 * rejection.share).toPrecision(2)}% are rejected; print them with %.17g to test more`,
    convert(floats, target) {
      let read = 0;
      // Rounding gives 0 and 1 half a share each, so they count as one. %g prints a digit more below 0.1: ties go up.
      for (; floats[read] >= 0 && floats[read] <= 1; read++)
        floats[read] = Math.floor(floats[read] * size + 0.5001) % size;
      return [read, rejection.take(floats.subarray(0, read), target)];
    },
  };
}

function chooseReading(tokens: readonly string[], given: number | undefined): Reading {
  const samples = tokens
    .map((text) => ({ value: parseFloatToken(text), decimals: decimalsOf(text) }))
    .filter(({ value }) => value >= 0 && value <= 1)
    .map(({ value, decimals }) => ({ value, decimals, error: 0.5 * 10 ** -decimals }));
  const upper = samples.filter(({ value }) => value >= 0.1);
  // Text that is mostly out of range is refused for that, at its first such value.
  const usable = samples.length > tokens.length / 2;
  const decimals = usable
    ? Math.max(...(upper.length > 0 ? coarsest(upper) : samples).map((each) => each.decimals))
    : LONG_DECIMALS;
  const grid = findScale(samples, Math.min(32, Math.floor(decimals * Math.log2(10))));
  if (!grid && decimals < LONG_DECIMALS) return readShort(decimals, given);
  const found = grid ?? topBits(varyingBits(samples, 32));
  const scale = withBits(found, given);
  return {
    ...{ bits: scale.bits, decimals: Math.floor(found.bits * Math.log10(2)) },
    convert(floats, target) {
      const read = scaleFloats(floats, target, scale);
      return [read, read];
    },
  };
}

/** The values from 1/2 up if there are enough, since the shortest text of a smaller float may have a digit more. */
function coarsest<Each extends { value: number }>(samples: readonly Each[]): readonly Each[] {
  const upper = samples.filter(({ value }) => value >= 0.5);
  return upper.length >= 16 ? upper : samples;
}

class FloatDecoder implements ChunkDecoder {
  readonly unit = 'token';
  readonly #tokens: Tokens;
  #coarseRun = 0;
  #last = NaN;

  constructor(
    kinds: Uint8Array,
    private readonly reading: Reading,
  ) {
    this.#tokens = new Tokens(kinds);
  }

  /** Parses the tokens, and gives their number, or the index of the one that makes a run of coarse ones too long. */
  #parse(chunk: Buffer, floats: Float64Array): number {
    const { bounds } = this.#tokens;
    const text = chunk.toString('latin1');
    for (let index = 0; index < floats.length; index++) {
      const start = bounds[2 * index];
      const end = bounds[2 * index + 1];
      let digits = 0;
      let at = start + 2;
      for (; at < end && (chunk[at] - 48) >>> 0 < 10; at++) digits = digits * 10 + (chunk[at] - 48);
      const decimals = end - start - 2;
      const plain = at === end && decimals < 100 && chunk[start] === 48 && chunk[start + 1] === 46;
      // Up to 15 digits both terms of the quotient are exact, so it is rounded correctly.
      if (!plain) floats[index] = parseFloatToken(this.#tokens.text(chunk, index));
      else floats[index] = decimals < POWERS.length ? digits / POWERS[decimals] : Number(text.slice(start, end));
      if (!plain || decimals >= this.reading.decimals) this.#coarseRun = 0;
      else if (floats[index] !== this.#last && ++this.#coarseRun === LONGEST_COARSE_RUN) return index;
      this.#last = floats[index];
    }
    return floats.length;
  }

  *decode(chunk: Buffer): Generator<Uint8Array> {
    const { width } = floatSize(this.reading.bits);
    const floats = new Float64Array(this.#tokens.split(chunk));
    const parsed = this.#parse(chunk, floats);
    const target = elementsOf(new Uint8Array((parsed * width) / 8), width);
    const [read, made] = this.reading.convert(floats.subarray(0, parsed), target);
    yield bytesOf(target).subarray(0, (made * width) / 8);
    if (read < parsed)
      throw this.#tokens.fault(chunk, read, Number.isNaN(floats[read]) ? 'is not a float' : NOT_UNIFORM);
    if (parsed < floats.length) {
      throw this.#tokens.fault(
        chunk,
        parsed,
        'ends a long run of floats with fewer decimals than the first ones: print all alike',
      );
    }
  }
}

/** `tokens` are the first ones of the text. */
export function floatDecoder(
  tokens: readonly string[],
  kinds: Uint8Array,
  format: InputFormat,
): [ChunkDecoder, Omit<Values, 'bytes' | 'format'>] {
  checkFloatOptions(format, 53);
  refuseOptions(format, ['width', 'endian'], 'a text of floats');
  const reading = chooseReading(tokens, format.bits);
  return [new FloatDecoder(kinds, reading), { ...floatSize(reading.bits), notes: reading.note ? [reading.note] : [] }];
}
