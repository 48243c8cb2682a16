// The Dynamic Creator for one id (Saito and Matsumoto, 2013). It gives the sets of the Creator in their MTToolBox.
import type { Addon } from '../../installation/addon.js';
import { MT19937_WINDOW, mt19937Engine } from '../../generators/mt19937.js';
import { windowSize } from '../../generators/engines/linear.js';
import { constantsOf, type ParameterSet, type Recursion } from '../../generators/engines/mtgp32-set.js';
import { seedFromKey } from '../../generators/engines/twister-seeds.js';
import { fingerprintOf } from '../parameters/mtgp.js';

export interface Request {
  readonly mexp: number;
  readonly id: number;
  readonly text: string;
}

export interface Created {
  readonly set: ParameterSet;
  /** The recursions tried, this one included. */
  readonly candidates: number;
}

/** The bits of the tempering rows, fixed a few at a time: the low ones by the mirrored outputs, then the high ones. */
const WINDOWS = [
  { from: 0, bits: 5, mirrored: 1 },
  { from: 5, bits: 4, mirrored: 1 },
  ...[27, 22, 17, 12].map((from) => ({ from, bits: 5, mirrored: 0 })),
  { from: 9, bits: 3, mirrored: 0 },
];

function forAddon(set: Recursion): Uint32Array {
  return Uint32Array.of(set.mexp, ...constantsOf(set));
}

function* candidatesFor({ mexp, id, text }: Request): Generator<Recursion, never> {
  const state = seedFromKey(
    Array.from(text, (character) => character.charCodeAt(0)),
    MT19937_WINDOW,
  );
  const size = windowSize(mexp);
  // On a GPU, pos leaves room for a power of two of threads.
  const bound = size > 100 ? size - 2 ** Math.floor(Math.log2(size)) : Math.floor(size / 2);
  for (const words = new Uint32Array(5); ;) {
    mt19937Engine.fill(state, words);
    const tbl = Array.from(words.subarray(1), (row, b) => ((row & 15) === 1 << b ? row & ~15 : row));
    tbl[2] = (tbl[2] & 0xfff0000f) | ((id & 0xffff) << 4);
    tbl[3] = (tbl[3] & 0xffff) | (id & 0xffff0000);
    yield {
      mexp,
      pos: 3 + (words[0] % (bound - 3)),
      sh1: 13,
      sh2: 4,
      tbl: tbl.map((row) => row >>> 0),
      tmp: [0, 0, 0, 0],
    };
  }
}

function temper(recursion: Recursion, addon: Addon): number[] {
  const ones = (value: number): number => value.toString(2).replaceAll('0', '').length;
  let { tmp } = recursion;
  for (const { from, bits, mirrored } of WINDOWS) {
    for (let b = 0; b < 4; b++) {
      const trials = Array.from({ length: 2 ** bits }, (_, value) => {
        const rows = tmp.with(b, (tmp[b] | (value << from)) >>> 0);
        return { rows, value, defect: addon.mtgpDefect(forAddon({ ...recursion, tmp: rows }), mirrored) };
      });
      trials.sort((x, y) => x.defect - y.defect || ones(y.value) - ones(x.value) || y.value - x.value);
      tmp = trials[0].rows;
    }
  }
  return [...tmp];
}

/** Takes the first candidate of full period, and gives it the tempering with the least defect. */
export function createSet(request: Request, addon: Addon, onStage: (stage: string) => void): Created {
  const source = candidatesFor(request);
  for (let candidates = 1; ; candidates++) {
    const recursion = source.next().value;
    if (candidates % 256 === 0) onStage(`${candidates} candidates`);
    if (!addon.mtgpFullPeriod(forAddon(recursion))) continue;
    onStage('tempering');
    const tempered = { ...recursion, tmp: temper(recursion, addon) };
    const delta = addon.mtgpDefect(forAddon(tempered), 0);
    return { set: { ...tempered, ...fingerprintOf(tempered), id: request.id, delta }, candidates };
  }
}
