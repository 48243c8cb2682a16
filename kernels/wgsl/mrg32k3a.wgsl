// MRG32k3a; src/generators/mrg32k3a.ts is the reference.

const PRAND_M1 = 4294967087u;
const PRAND_M2 = 4294944443u;

fn prand_next(state: ptr<function, PrandState>) -> u32 {
  let s = (*state).words;
  let x = prand_add_modulo(
    prand_multiply_modulo(1403580u, s[1], PRAND_M1), prand_multiply_modulo(810728u, PRAND_M1 - s[0], PRAND_M1), PRAND_M1);
  let y = prand_add_modulo(
    prand_multiply_modulo(527612u, s[5], PRAND_M2), prand_multiply_modulo(1370589u, PRAND_M2 - s[3], PRAND_M2), PRAND_M2);
  (*state).words = array(s[1], s[2], x, s[4], s[5], y);
  return x - y + select(0u, PRAND_M1, x <= y);
}

fn prand_advance(state: ptr<function, PrandState>, jump: ptr<function, PrandJump>) {
  var sum: PrandState;
  for (var l = 0u; l < 3u; l++) {
    for (var i = 0u; i < 6u; i++) {
      let m = select(PRAND_M2, PRAND_M1, i < 3u);
      let term = prand_multiply_modulo((*jump)[i / 3u * 3u + l], (*state).words[i], m);
      sum.words[i] = prand_add_modulo(sum.words[i], term, m);
    }
    _ = prand_next(state);
  }
  *state = sum;
}
