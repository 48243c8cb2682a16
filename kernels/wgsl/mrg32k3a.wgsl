// MRG32k3a; src/generators/mrg32k3a.ts is the reference. Each modulus is 2^32 − c, with c below 2^15.

const PRAND_M1 = 4294967087;
const PRAND_M2 = 4294944443;

// Each multiplier, and its quotient by the modulus in units of 2^−40.
const PRAND_A12 = vec2u(1403580, 1403580 * 0x10000000000 / PRAND_M1);
const PRAND_A13 = vec2u(810728, 810728 * 0x10000000000 / PRAND_M1);
const PRAND_A21 = vec2u(527612, 527612 * 0x10000000000 / PRAND_M2);
const PRAND_A23 = vec2u(1370589, 1370589 * 0x10000000000 / PRAND_M2);

// a·x + b·y mod m for x and y up to m, with one reduction. The quotient by m is estimated to 10 binary places, never
// too high and by less than 18 in the last place too low, so the rest is below 1.02·m. A rest that has passed 2^32
// shows as a small word, although the estimate's fraction is nearly 1.
fn prand_combine(a: vec2u, x: u32, b: vec2u, y: u32, m: u32) -> u32 {
  let fine = (a.y & 0x3fffu) * (x >> 16u) + (a.y >> 16u) * (x & 0xffffu)
    + (b.y & 0x3fffu) * (y >> 16u) + (b.y >> 16u) * (y & 0xffffu);
  let quotient = (a.y >> 14u) * (x >> 16u) + (b.y >> 14u) * (y >> 16u) + (fine >> 14u);
  let rest = a.x * x + b.x * y + (quotient >> 10u) * (0u - m);
  let wrapped = rest < ((quotient & 0x200u) << 21u);
  return select(rest, rest - m, wrapped | (rest >= m));
}

fn prand_next(state: ptr<function, PrandState>) -> u32 {
  let s = (*state).words;
  let x = prand_combine(PRAND_A12, s[1], PRAND_A13, PRAND_M1 - s[0], PRAND_M1);
  let y = prand_combine(PRAND_A21, s[5], PRAND_A23, PRAND_M2 - s[3], PRAND_M2);
  (*state).words = array(s[1], s[2], x, s[4], s[5], y);
  return x - y + select(0u, PRAND_M1, x <= y);
}

// The jump's arithmetic, for values below m.
fn prand_add_modulo(a: u32, b: u32, m: u32) -> u32 {
  return select(a + b, a + b - m, a >= m - b);
}

fn prand_multiply_modulo(a: u32, b: u32, m: u32) -> u32 {
  let c = 0u - m;
  let product = prand_multiply_wide(a, b);
  let folded = prand_add_wide(prand_multiply_wide(product.y, c), vec2u(product.x, 0u));
  return prand_add_modulo(select(folded.x, folded.x - m, folded.x >= m), folded.y * c, m);
}

fn prand_advance(state: ptr<function, PrandState>, jump: ptr<function, PrandJump>) {
  var sum: PrandState;
  var c = *jump;
  for (var term = 0u; term < 3u; term++) {
    for (var i = 0u; i < PRAND_STATE_WORDS; i++) { // unrolled
      let m = select(u32(PRAND_M2), u32(PRAND_M1), i < 3u);
      sum.words[i] = prand_add_modulo(sum.words[i], prand_multiply_modulo(c[i / 3u * 3u], (*state).words[i], m), m);
    }
    c = array(c[1], c[2], 0u, c[4], c[5], 0u);
    _ = prand_next(state);
  }
  *state = sum;
}
