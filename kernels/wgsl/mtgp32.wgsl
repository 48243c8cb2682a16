// MTGP32; src/generators/engines/mtgp32-set.ts is the reference.
// The constants are pos, sh1, sh2, the mask and two tables of 16.

fn prand_follow(at: u32) -> u32 {
  let a = (prand_at(at) & prand_constants[3]) ^ prand_at(at + 1u);
  let y = a ^ (a << prand_constants[1]) ^ (prand_at(at + prand_constants[0]) >> prand_constants[2]);
  return y ^ prand_constants[4u + (y & 15u)];
}

fn prand_temper(at: u32, word: u32) -> u32 {
  var h = prand_at(at + prand_constants[0] - 1u);
  h ^= h >> 16u;
  return word ^ prand_constants[20u + ((h ^ (h >> 8u)) & 15u)];
}
