// HybridTaus; src/generators/hybridtaus.ts is the reference.

const PRAND_DEGREE = 88u;
const PRAND_LINEAR_WORDS = 3u;

fn prand_next(state: ptr<function, PrandState>) -> u32 {
  let s = (*state).words;
  let z = array(
    prand_tausworthe(s[0], ~1u, 13u, 19u, 12u),
    prand_tausworthe(s[1], ~7u, 2u, 25u, 4u),
    prand_tausworthe(s[2], ~15u, 3u, 11u, 17u),
    1664525u * s[3] + 1013904223u,
  );
  (*state).words = z;
  return z[0] ^ z[1] ^ z[2] ^ z[3];
}
