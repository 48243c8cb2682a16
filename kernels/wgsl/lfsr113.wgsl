// LFSR113; src/generators/lfsr113.ts is the reference.

const PRAND_DEGREE = 113u;
const PRAND_LINEAR_WORDS = 4u;

fn prand_next(state: ptr<function, PrandState>) -> u32 {
  let s = (*state).words;
  let z = array(
    prand_tausworthe(s[0], ~1u, 6u, 13u, 18u),
    prand_tausworthe(s[1], ~7u, 2u, 27u, 2u),
    prand_tausworthe(s[2], ~15u, 13u, 21u, 7u),
    prand_tausworthe(s[3], ~127u, 3u, 12u, 13u),
  );
  (*state).words = z;
  return z[0] ^ z[1] ^ z[2] ^ z[3];
}
