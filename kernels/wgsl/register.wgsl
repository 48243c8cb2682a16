// The jump of a small generator that is linear over GF(2); src/generators/engines/linear.ts explains it.
// Its own file gives PRAND_DEGREE and PRAND_LINEAR_WORDS. A further word is congruential.

fn prand_advance(state: ptr<function, PrandState>, jump: ptr<function, PrandJump>) {
  const last = PRAND_STATE_WORDS - 1u;
  var sum: PrandState;
  if (PRAND_LINEAR_WORDS == last) {
    sum.words[last] = (*jump)[PRAND_JUMP_WORDS - 2u] * (*state).words[last] + (*jump)[PRAND_JUMP_WORDS - 1u];
  }
  for (var l = 0u; l < PRAND_DEGREE; l++) {
    let chosen = 0u - (((*jump)[l / 32u] >> (l % 32u)) & 1u);
    for (var i = 0u; i < PRAND_LINEAR_WORDS; i++) {
      sum.words[i] ^= (*state).words[i] & chosen;
    }
    _ = prand_next(state);
  }
  *state = sum;
}

// One step of a Tausworthe component whose state is the bits of z under the mask.
fn prand_tausworthe(z: u32, mask: u32, a: u32, b: u32, c: u32) -> u32 {
  return ((z & mask) << c) ^ (((z << a) ^ z) >> b);
}
