// XORWOW; src/generators/xorwow.ts is the reference.

const PRAND_DEGREE = 160u;
const PRAND_LINEAR_WORDS = 5u;

fn prand_next(state: ptr<function, PrandState>) -> u32 {
  let s = (*state).words;
  let e = s[0] ^ (s[0] >> 2u);
  let v = e ^ (e << 1u) ^ s[4] ^ (s[4] << 4u);
  let d = s[5] + 362437u;
  (*state).words = array(s[1], s[2], s[3], s[4], v, d);
  return v + d;
}
