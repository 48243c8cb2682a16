// The Mersenne Twister; src/generators/mt19937.ts is the reference. Up to 624 − 397 = 227 words can be made at once.

fn prand_follow(at: u32) -> u32 {
  let joined = (prand_at(at) & 0x80000000u) | (prand_at(at + 1u) & 0x7fffffffu);
  return prand_at(at + 397u) ^ (joined >> 1u) ^ ((joined & 1u) * 0x9908b0dfu);
}

fn prand_temper(at: u32, word: u32) -> u32 {
  var z = word ^ (word >> 11u);
  z ^= (z << 7u) & 0x9d2c5680u;
  z ^= (z << 15u) & 0xefc60000u;
  return z ^ (z >> 18u);
}
