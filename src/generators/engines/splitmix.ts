// SplitMix64 (Steele, Lea and Flood, 2014), used only to expand one integer into a state.
import { toWords } from '../../base/integers.js';

/** The first two outputs for a seed. */
export function splitMix64(seed: bigint): bigint[] {
  return [1n, 2n].map((step) => {
    let word = BigInt.asUintN(64, seed + step * 0x9e3779b97f4a7c15n);
    word = BigInt.asUintN(64, (word ^ (word >> 30n)) * 0xbf58476d1ce4e5b9n);
    word = BigInt.asUintN(64, (word ^ (word >> 27n)) * 0x94d049bb133111ebn);
    return word ^ (word >> 31n);
  });
}

/** Those outputs as four words, low half first. A word below its least valid value has that value added. */
export function expandToWords(seed: bigint, least: readonly number[]): number[] {
  const words = splitMix64(seed).flatMap((value) => toWords(value, 2));
  return words.map((word, i) => (word < least[i] ? word + least[i] : word));
}
