// The toral generators; src/generators/engines/toral.ts is the reference. toral-narrow.wgsl or toral-wide.wgsl gives
// prand_residue(low, high), prand_digit(x), and prand_combine(k, x, q, y) = k·x + q·y mod p, for k and q up to 256 and
// x and y up to p.

// The value that follows an orbit's older and newer one.
fn prand_step_orbit(older: vec2u, newer: vec2u) -> vec2u {
  return prand_combine(PRAND_K, newer, PRAND_Q, prand_subtract_wide(PRAND_P, older));
}

// Where an orbit's digit starts in the word.
fn prand_position(orbit: u32) -> u32 {
  let within = select(orbit / 4u * 4u, 6u - orbit / 4u * 3u, PRAND_DIGIT_BITS == 3u);
  return select(orbit % 4u * 8u + within, orbit, PRAND_DIGIT_BITS == 1u);
}

// Steps an orbit, and gives its digit in its place in the word.
fn prand_next_digit(state: ptr<function, PrandState>, orbit: u32) -> u32 {
  let at = 4u * orbit;
  let newer = prand_residue((*state).words[at + 2u], (*state).words[at + 3u]);
  let x = prand_step_orbit(prand_residue((*state).words[at], (*state).words[at + 1u]), newer);
  (*state).words[at] = newer.x;
  (*state).words[at + 1u] = newer.y;
  (*state).words[at + 2u] = x.x;
  (*state).words[at + 3u] = x.y;
  let position = prand_position(orbit);
  // A digit loses the bits that would leave its byte.
  let cut = position % 8u + PRAND_DIGIT_BITS > 8u;
  return (prand_digit(x) << position) & select(~0u, 0xffu << (position & 24u), cut);
}

fn prand_next(state: ptr<function, PrandState>) -> u32 {
  var word = 0u;
  for (var orbit = 0u; orbit < PRAND_ORBITS; orbit++) { // unrolled
    word |= prand_next_digit(state, orbit);
  }
  return word;
}

// α·x + β·y mod p, by Horner's rule on the bytes of α and β.
fn prand_apply(jump: ptr<function, PrandJump>, x: vec2u, y: vec2u) -> vec2u {
  var sum = vec2u(0u);
  for (var left = (PRAND_BITS + 7u) / 8u; left > 0u; left--) {
    let words = select(vec2u((*jump)[0], (*jump)[2]), vec2u((*jump)[1], (*jump)[3]), left > 4u);
    let bytes = (words >> vec2u((left - 1u) % 4u * 8u)) & vec2u(255u);
    sum = prand_combine(256u, sum, 1u, prand_combine(bytes.x, x, bytes.y, y));
  }
  return sum;
}

// The bulk kernels give this one orbit at a time, so that the loop has one turn and the state stays in registers.
fn prand_advance(state: ptr<function, PrandState>, jump: ptr<function, PrandJump>) {
  for (var at = 0u; at < PRAND_STATE_WORDS; at += 4u) {
    let x0 = vec2u((*state).words[at], (*state).words[at + 1u]);
    let x1 = vec2u((*state).words[at + 2u], (*state).words[at + 3u]);
    let older = prand_apply(jump, x0, x1);
    let newer = prand_apply(jump, x1, prand_step_orbit(x0, x1));
    (*state).words[at] = older.x;
    (*state).words[at + 1u] = older.y;
    (*state).words[at + 2u] = newer.x;
    (*state).words[at + 3u] = newer.y;
  }
}
