// Mersenne Twisters from the Dynamic Creator; src/generators/engines/dcmt-set.ts is the reference.
// The constants are the twist, the tempering masks B and C, and the bits of the oldest word that count.

fn prand_follow(at: u32) -> u32 {
  let joined = (prand_at(at) & prand_constants[3]) | (prand_at(at + 1u) & ~prand_constants[3]);
  return prand_at(at + PRAND_WINDOW / 2u) ^ (joined >> 1u) ^ ((joined & 1u) * prand_constants[0]);
}

fn prand_temper(at: u32, word: u32) -> u32 {
  var z = word ^ (word >> 12u);
  z ^= (z << 7u) & prand_constants[1];
  z ^= (z << 15u) & prand_constants[2];
  return z ^ (z >> 18u);
}
