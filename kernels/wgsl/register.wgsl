// The jump of a small generator that is linear over GF(2); src/generators/engines/linear.ts explains it.
// Its own file gives PRAND_DEGREE and PRAND_LINEAR_WORDS. A further word is congruential.

fn prand_advance(state: ptr<function, PrandState>, jump: ptr<function, PrandJump>) {
  const last = PRAND_STATE_WORDS - 1u;
  var sum: PrandState;
  if (PRAND_LINEAR_WORDS == last) {
    sum.words[last] = (*jump)[PRAND_JUMP_WORDS - 2u] * (*state).words[last] + (*jump)[PRAND_JUMP_WORDS - 1u];
  }
  // The coefficients move down a word at a time, because an index that varies would put them in scratch memory.
  var coefficients = *jump;
  for (var done = 0u; done < PRAND_DEGREE; done += 32u) {
    for (var bit = 0u; bit < min(32u, PRAND_DEGREE - done); bit++) {
      let chosen = 0u - ((coefficients[0] >> bit) & 1u);
      for (var i = 0u; i < PRAND_STATE_WORDS; i++) { // unrolled
        sum.words[i] ^= (*state).words[i] & select(0u, chosen, i < PRAND_LINEAR_WORDS);
      }
      _ = prand_next(state);
    }
    for (var i = 0u; i < PRAND_JUMP_WORDS; i++) { // unrolled
      coefficients[i] = coefficients[(i + 1u) % PRAND_JUMP_WORDS];
    }
  }
  *state = sum;
}

// One step of a Tausworthe component whose state is the bits of z under the mask. The two parts share no bit, and GPUs
// can shift and join in one instruction.
fn prand_tausworthe(z: u32, mask: u32, a: u32, b: u32, c: u32) -> u32 {
  return ((z & mask) << c) | (((z << a) ^ z) >> b);
}
