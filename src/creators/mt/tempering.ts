// The search for a Mersenne Twister's tempering masks, one place at a time from the top, as in dcmt 0.6.2.

export type Masks = readonly [maskB: number, maskC: number];

/** The low 7 bits of B and the low 15 of C shift nothing in. */
export const STAGES = 25;
/** Up to here a stage keeps every pair with the best score. Later ones keep the first. */
const LAST_WITH_TIES = 14;

const bitAt = (place: number): number => 2 ** (31 - place);

/** Every way to choose the places of the masks that first reach the output at this place, with 1 before 0. */
function extensionsOf([maskB, maskC]: Masks, place: number): Masks[] {
  const choices = (isMade: boolean, at: number): number[] => (isMade ? [bitAt(at), 0] : [0]);
  // Where C has carried this place of B to an earlier output, it is already fixed.
  const isFree = place < 15 || (maskC & bitAt(place - 15)) === 0;
  return choices(place <= 16, place).flatMap((ofC) =>
    choices(place <= 9 && ofC !== 0, place + 15).flatMap((carried) =>
      choices(isFree, place).map((ofB): Masks => [maskB + carried + ofB, maskC + ofC]),
    ),
  );
}

/** `score` gives k(v) for each pair of masks. */
export async function searchMasks(score: (pairs: readonly Masks[], v: number) => Promise<number[]>): Promise<Masks> {
  let kept: Masks[] = [[0, 0]];
  for (let place = 0; place < STAGES; place++) {
    const pairs = kept.flatMap((pair) => extensionsOf(pair, place));
    const scores = await score(pairs, place + 1);
    const best = scores.reduce((a, b) => Math.max(a, b));
    kept = pairs.filter((_, i) => scores[i] === best);
    if (place <= LAST_WITH_TIES) kept.reverse();
    if (place >= LAST_WITH_TIES) kept = [kept[0]];
  }
  return kept[0];
}
