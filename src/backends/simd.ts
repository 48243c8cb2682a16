// The native back end.
import type { Engine } from '../generators/generator.js';
import type { Addon } from '../installation/addon.js';
import { AnyLength, type Backend } from '../streams/backend.js';
import { type Conversion, type Converted, scratchWords } from '../streams/conversion.js';
import { miscompiled, type NativeConverter, nativeConverter } from './converter.js';
import { roundDown, Runner } from './runner.js';

export { jumpTable } from './runner.js';

/** The words that follow a state, which the kernel can also convert as it makes them. */
class KernelSource extends AnyLength {
  constructor(
    private readonly runner: Runner,
    private readonly state: Uint32Array,
    private readonly converter: NativeConverter,
    private readonly threads: number,
  ) {
    super(runner.smallestBlock, (out) => {
      runner.fill(state, out, threads);
    });
  }

  convert(conversion: Conversion, out: Converted): number {
    const { runner, state, converter } = this;
    converter.verify(conversion, out);
    const wanted = out.length * conversion.words;
    const head = this.unread === 0 ? undefined : this.#takeWholeAttempts(conversion.words, wanted);
    let made = head ? converter.convert(conversion, head, out) : 0;
    const left = wanted - (head?.length ?? 0);
    const whole = roundDown(left, runner.smallestBlock);
    made += runner.fillValues(state, conversion, made === 0 ? out : out.subarray(made), whole, this.threads);
    if (whole === left) return made;
    const tail = scratchWords(left - whole);
    this.fill(tail);
    return made + converter.convert(conversion, tail, out.subarray(made));
  }

  /** The unread words. Half an attempt is completed by the plain step, because a new block would end in another half. */
  #takeWholeAttempts(each: number, most: number): Uint32Array {
    const count = Math.min(this.unread, most);
    const words = scratchWords(count + (count % each));
    this.fill(words.subarray(0, count));
    if (count < words.length) this.runner.engine.fill(this.state, words.subarray(count));
    return words;
  }
}

/** Short enough to cost the plain step little for any generator. */
const VERIFIED_JUMP = 300n;

/** Users compile the kernels with their own compiler and flags, so each must agree with the plain step before use. */
function verify(runner: Runner, engine: Engine, state: Uint32Array, instructionSet: string): void {
  const expected = new Uint32Array(runner.smallestBlock);
  const actual = new Uint32Array(runner.smallestBlock);
  const [plain, native] = [state.slice(), state.slice()];
  const jump = engine.trialJump?.() ?? engine.jump(VERIFIED_JUMP);
  engine.advance(plain, jump);
  engine.fill(plain, expected);
  runner.advance(native, jump);
  runner.fill(native, actual, 1);
  if (actual.some((word, i) => word !== expected[i])) {
    throw miscompiled(`the ${instructionSet} kernel of ${engine.kernel} gives wrong words`);
  }
}

const runners = new WeakMap<Engine, Map<string, Runner>>();

export function simdBackend(addon: Addon, instructionSet: string, threads: number): Backend {
  function runnerFor(engine: Engine, state: Uint32Array): Runner {
    const known = runners.get(engine) ?? new Map<string, Runner>();
    let runner = known.get(instructionSet);
    if (!runner) {
      runner = new Runner(addon, addon.kernel(instructionSet, engine.kernel), engine);
      verify(runner, engine, state, instructionSet);
      runners.set(engine, known.set(instructionSet, runner));
    }
    return runner;
  }
  const converter = nativeConverter(addon, instructionSet);
  return {
    label: `simd (${instructionSet})`,
    threads,
    convert: converter.convert,
    open: ({ engine, state }) => new KernelSource(runnerFor(engine, state), state, converter, threads),
    advance(engine, state, jump) {
      runnerFor(engine, state).advance(state, jump);
    },
    leap: ({ engine, state }, jump) => ({
      fill(out) {
        runnerFor(engine, state).leap(state, jump, out);
      },
    }),
    interleave: (starts) => runnerFor(starts[0].engine, starts[0].state).interleave(starts),
    kernelSetup: ({ engine, state }) => ({
      instructionSet,
      kernel: engine.kernel,
      ...runnerFor(engine, state).kernelSetup(state),
    }),
  };
}
