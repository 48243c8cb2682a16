// Letting a worker get its words without a copy through JavaScript, where they need no more than a view.
import type { Values } from './forms/form.js';
import type { OpenInput, Source } from './source.js';
import type { Words } from './views.js';

/** `makesFloats` is for an input whose workers turn its doubles into words themselves. */
export function directWords(
  input: OpenInput,
  values: Values,
  words: Words,
  makesFloats: boolean,
): Pick<Source, 'direct' | 'prepare'> {
  const { direct, prepare, bytes } = input;
  const { view, reverseBits, inputFormat } = words.format;
  const floats = makesFloats && inputFormat === 'f64' && values.bits === 32;
  const half = view === 'high' || view === 'low';
  const plain = values.bytes === bytes && values.bits === values.width && values.width >= 32;
  // A worker would take a trailing half of a 64-bit value for a word.
  const whole = (bytes.size ?? 0n) % BigInt(values.width / 8) === 0n;
  const step = half || floats ? 8 : 4;
  const viewArguments = [...(half ? [view] : []), ...(reverseBits ? ['reverse'] : [])];

  const launcher: Source['direct'] = async (start, count) => {
    const launch = await direct?.(start * BigInt(step), count * step);
    return launch && ((program, args, options) => launch(program, [...args, ...viewArguments], options));
  };
  return {
    direct: (floats && !half) || (plain && whole) ? launcher : undefined,
    prepare(starts) {
      prepare?.(starts.map((start) => values.inputBytes?.(words.valueAt(start)) ?? 0n));
    },
  };
}
