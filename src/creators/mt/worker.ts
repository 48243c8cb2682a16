// A thread of the Mersenne Twister's Creator: answers its two slow questions.
import { parentPort } from 'node:worker_threads';
import { requireAddon } from '../../installation/addon.js';
import { hasFullPeriod } from '../parameters/dcmt.js';
import type { Masks } from './tempering.js';

/** The answer to the first is the index of the first twist of full period, if any, and to the second each pair's k(v). */
export type Question =
  | { readonly mexp: number; readonly twists: readonly number[] }
  | { readonly mexp: number; readonly twist: number; readonly pairs: readonly Masks[]; readonly v: number };

function answer(question: Question): number[] {
  const [{ mexp }, addon] = [question, requireAddon()];
  if ('twists' in question) return [question.twists.findIndex((twist) => hasFullPeriod({ mexp, twist }, addon))];
  const { twist, pairs, v } = question;
  return pairs.map(([maskB, maskC]) => addon.twisterEquidistribution(mexp, twist, maskB, maskC, v));
}

parentPort?.on('message', (question: Question) => {
  parentPort?.postMessage({ result: answer(question) });
});
