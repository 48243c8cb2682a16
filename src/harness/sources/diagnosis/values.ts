// Values that do not fill their bits: narrow ones, small alphabets, and constant or biased bits.
import type { InputFormat } from '../../results/result.js';
import { elementsOf } from '../forms/fixed.js';
import type { Width } from '../forms/form.js';
import { countOnes } from './bit-counts.js';

export interface Sample {
  readonly bytes: Uint8Array;
  readonly width: Width;
  readonly bits: number;
  readonly format: InputFormat;
  /** Whether the values are the bytes as they lay, so that another --width or --endian would read them otherwise. */
  readonly binary: boolean;
}

/** Sound data strays so many standard deviations once in 10^15 looks. */
const GROSS = 8;
const LARGEST_ALPHABET = 4096;

/** A character for each bit, the highest first: 0 or 1 if it is constant, and otherwise a dot. */
function patternOf({ bytes, width, bits }: Sample): string {
  const count = Math.floor(bytes.length / (width / 8));
  const marks = countOnes(bytes, width).map((ones) => (ones === 0 ? '0' : ones === count ? '1' : '.'));
  return marks.slice(0, bits).reverse().join('');
}

/** Binary data at the width at which its constant bits repeat, which is the width of its values. */
export function atOwnWidth(sample: Sample): Sample {
  if (!sample.binary) return sample;
  const pattern = patternOf({ ...sample, width: 64, bits: 64 });
  if (!/[01]/.test(pattern)) return sample;
  const width = ([8, 16, 32] as const).find((each) => pattern.slice(0, each).repeat(64 / each) === pattern) ?? 64;
  return { ...sample, width, bits: width };
}

const widthOption = ({ binary, width }: Sample): string => (binary && width !== 32 ? `--width ${width} ` : '');
const unitOf = ({ width, bits }: Sample): string => (width === 8 && bits === 8 ? 'byte' : `${bits}-bit value`);
const some = (count: number, place: string): string =>
  count === 1 ? `the ${place} bit` : `the ${place} ${count} bits`;
const are = (count: number): string => (count === 1 ? 'is' : 'are');

/** Whether --bits and --range would cut the input's own integers. Of floats and ranges they take the top bits. */
const holdsIntegers = ({ format }: Sample): boolean =>
  format.range === undefined && !/^f/.test(format.inputFormat ?? '');

/** The values, or undefined if any has over 32 bits. */
function smallValues({ bytes, width }: Sample): ArrayLike<number> | undefined {
  const elements = elementsOf(bytes.subarray(0, bytes.length - (bytes.length % (width / 8))), width);
  if (width < 64) return elements;
  return elements.some((half, i) => i % 2 === 1 && half !== 0) ? undefined : elements.filter((_, i) => i % 2 === 0);
}

function hexList(values: readonly number[]): string {
  return values.map((value) => `0x${value.toString(16).padStart(2, '0')}`).join(', ');
}

/** Values that keep to a range whose size is no power of two, or to a few symbols. */
export function explainAlphabet(sample: Sample): string | undefined {
  const values = smallValues(sample);
  if (!values || !holdsIntegers(sample)) return undefined;
  const seen = new Set<number>();
  let [least, most, sum] = [Infinity, 0, 0];
  for (let i = 0; i < values.length; i++) {
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
    sum += values[i];
    if (seen.size <= LARGEST_ALPHABET) seen.add(values[i]);
  }
  const [unit, span, full] = [unitOf(sample), most - least + 1, 2 ** most.toString(2).length];
  // Biased values miss their rarest ones without having a range.
  const lopsided = Math.abs((sum / values.length - least) / (most - least) - 0.5) > 0.02 + 2 / Math.sqrt(values.length);
  if (seen.size > 64 && lopsided) return undefined;
  if (seen.size > LARGEST_ALPHABET || values.length < 20 * seen.size) {
    // The largest of n uniform values is within 40 / n of the end of their range, but for a chance of e^-40.
    if (seen.size < Math.min(LARGEST_ALPHABET, values.length / 2) || most > full * (1 - 40 / values.length))
      return undefined;
    return `every ${unit} lies from ${least} to ${most}: if they are uniform on a range, give its exact ends, as in ${widthOption(sample)}--range 0..${most}`;
  }
  if (seen.size === span && least === 0 && span === full) return undefined;
  if (seen.size === span) {
    const dice = span === 6 ? ', as of dice' : '';
    return `it has a small alphabet${dice}: only the ${span} values ${least} to ${most} occur. Try ${widthOption(sample)}--range ${least}..${most}`;
  }
  const missing =
    sample.bits === 8 ? Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => !seen.has(byte)) : [];
  if (missing.length > 0 && missing.length <= 8) {
    return `the ${missing.length === 1 ? 'byte' : 'bytes'} ${hexList(missing)} never ${missing.length === 1 ? 'occurs' : 'occur'}, as when a terminal, a serial line or a string drops or changes them: capture it in raw mode`;
  }
  if (seen.size > 64) return undefined;
  const listed = seen.size <= 12 ? ` (${[...seen].sort((a, b) => a - b).join(', ')})` : '';
  return `it has a small alphabet: only ${seen.size} different values occur${listed}. If they are symbols, number them from 0, and try ${widthOption(sample)}--range 0..${seen.size - 1}`;
}

function explainHighZeros(sample: Sample, zeros: number): string {
  const [unit, bits] = [unitOf(sample), sample.bits - zeros];
  const option = `${widthOption(sample)}--bits ${bits}`;
  if (unit === 'byte' && bits === 1) return `it looks like one bit a byte, since every byte is 0 or 1: try ${option}`;
  const start = `${some(zeros, 'high')} of every ${unit} ${are(zeros)} 0`;
  if (!holdsIntegers(sample)) return `${start}, so the values do not cover their range`;
  const widened = sample.binary && sample.width === 16 && bits === 8 ? ', or bytes were widened to UTF-16' : '';
  return `${start}: if the values have ${bits} ${bits === 1 ? 'bit' : 'bits'}${widened}, try ${option}`;
}

function explainLowBits(sample: Sample, constant: number): string {
  const bits = sample.bits - constant;
  const cure = !holdsIntegers(sample)
    ? `try --bits ${bits}`
    : sample.bits === 64 && constant <= 32
      ? `try ${widthOption(sample)}--view high`
      : `shift the values down, and try ${widthOption(sample)}--bits ${bits}`;
  return `${some(constant, 'low')} of every ${unitOf(sample)} ${are(constant)} constant: to test the others, ${cure}`;
}

/** Low bits of 32-bit values that have the period 2 look constant in both halves of 64-bit ones. */
function explainAlternation({ binary, format }: Sample, pattern: string): string | undefined {
  const mask = pattern.replace(/[01]/g, 'c');
  if (!binary || format.width === 64 || mask.length !== 64 || !/^(\.+c+)\1$/.test(mask)) return undefined;
  const count = 32 - mask.indexOf('c');
  return `${some(count, 'low')} of the 32-bit values ${count === 1 ? 'has' : 'have'} the period 2, as in an LCG whose modulus is a power of two`;
}

export function explainConstantBits(sample: Sample): string | undefined {
  const pattern = patternOf(sample);
  if (!/[01]/.test(pattern)) return undefined;
  const alternating = explainAlternation(sample, pattern);
  if (alternating) return alternating;
  if (/^0+\.+$/.test(pattern)) return explainHighZeros(sample, pattern.indexOf('.'));
  const swapped = (pattern.match(/.{8}/g) ?? []).reverse().join('');
  const bigEndian = sample.binary && !sample.format.endian && /^0+\.+$/.test(swapped);
  const option = `${widthOption(sample)}--endian big --bits ${sample.bits - swapped.indexOf('.')}`;
  if (/^\.+[01]+$/.test(pattern)) {
    const low = explainLowBits(sample, pattern.length - 1 - pattern.lastIndexOf('.'));
    return bigEndian ? `${low}; or if the values are big-endian, try ${option}` : low;
  }
  if (bigEndian) return `it looks like narrow big-endian values: try ${option}`;
  return `some bits of every ${unitOf(sample)} are constant. From the high bit down, with a dot for each that varies: ${pattern}`;
}

/** Narrow signed values, whose high bits all repeat the sign. */
export function explainSigned(sample: Sample): string | undefined {
  const { bytes, width } = sample;
  if (sample.bits < width || width === 8) return undefined;
  const elements = elementsOf(bytes.subarray(0, bytes.length - (bytes.length % 8)), width);
  const [step, shift] = [width === 64 ? 2 : 1, width === 16 ? 16 : 0];
  // A bit of these is set where that bit of some value differs from its sign.
  let [high, low] = [0, 0];
  for (let i = 0; i < elements.length; i += step) {
    const top = elements[i + step - 1] << shift;
    high |= (top ^ (top >> 31)) & (-1 << shift);
    if (step === 2) low |= elements[i] ^ (top >> 31);
  }
  const bits = width + 1 - (Math.clz32(high) + (step === 2 && high === 0 ? Math.clz32(low) : 0));
  if (bits >= width || bits < 2) return undefined;
  const cure =
    sample.format.inputFormat === 'text'
      ? `try --bits ${bits}`
      : width === 64 && bits === 32
        ? `try ${widthOption(sample)}--view low`
        : `mask them to that size, and try ${widthOption(sample)}--bits ${bits}`;
  return `it looks like signed values of ${bits} bits, whose sign fills the rest of ${width}: ${cure}`;
}

export function explainBias({ bytes, width, bits }: Sample): string | undefined {
  const count = Math.floor(bytes.length / (width / 8));
  const ones = countOnes(bytes, width).slice(0, bits);
  const strays = (sum: number, of: number): boolean => Math.abs(2 * sum - of) > GROSS * Math.sqrt(of);
  const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;
  const biased = ones.flatMap((sum, bit) => (strays(sum, count) ? `bit ${bit} (${percent(sum / count)} ones)` : []));
  const total = ones.reduce((sum, each) => sum + each);
  if (strays(total, count * bits) && (biased.length === 0 || biased.length > bits / 2)) {
    return `${percent(total / count / bits)} of its bits are ones, not 50%. Raw physical noise is often biased, and batteries are for what a conditioner makes of it`;
  }
  if (biased.length === 0) return undefined;
  return `some bits are biased, counting from the lowest: ${biased.slice(0, 4).join(', ')}${biased.length > 4 ? ` and ${biased.length - 4} more` : ''}. prand inspect shows them all`;
}
