// Generators with known flaws, and sound ones, for measuring what the sieve detects.
// `flawed` lists each with its bits and its kind, and `flawed NAME [SEED]` writes little-endian values for ever, each
// in the fewest of 1, 2, 4 or 8 bytes.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
__extension__ typedef unsigned __int128 u128;

#define GOLDEN 0x9e3779b97f4a7c15
#define LCG_128 ((u128)0x2360ed051fc65da4 << 64 | 0x4385df649fccf645)

static u64 x, y, z, w, n, carry;
static u128 wide;
static u32 table[1 << 16];

static struct Generator {
  const char *name, *kind;
  int bits;
  void (*write)(void);
} all[128];
static int count;

// Defines a generator whose body returns its next value. The values before it number n.
#define GENERATOR(kind, name, Type, bits)                                      \
  static inline Type name##_next(void);                                        \
  static void name(void) {                                                     \
    static Type block[16384];                                                  \
    do                                                                         \
      for (int i = 0; i < 16384; i++, n++) block[i] = name##_next();           \
    while (fwrite(block, sizeof block, 1, stdout));                            \
  }                                                                            \
  __attribute__((constructor(1000 + __LINE__))) static void name##_add(void) { \
    all[count++] = (struct Generator){#name, #kind, bits, name};               \
  }                                                                            \
  static inline Type name##_next(void)

// The value `lag` places back in a generator that keeps its values in the table.
#define BACK(lag) table[(u16)(n + 2049 - (lag))]

static u64 rotate(u64 v, int k) { return v << k | v >> (64 - k); }
static u32 rotate32(u32 v, int k) { return v << k | v >> (-k & 31); }
static u64 mix(u64 v) {
  v = (v ^ v >> 30) * 0xbf58476d1ce4e5b9;
  v = (v ^ v >> 27) * 0x94d049bb133111eb;
  return v ^ v >> 31;
}
static u64 lcg(void) { return x = x * 6364136223846793005 + 1442695040888963407; }
static void xoshiro(void) {
  const u64 t = y << 17;
  z ^= x, w ^= y, y ^= z, x ^= w, z ^= t, w = rotate(w, 45);
}
static u64 sound(void) { return xoshiro(), rotate(x + w, 23) + x; }
static int oneIn(u64 odds) { return sound() < UINT64_MAX / odds; }

// The generators for which the peers' results are recorded.
GENERATOR(compared, lcg64, u32, 32) { return (x = x * 6364136223846793005 + 1442695040888963407) >> 32; }
GENERATOR(compared, lcg96, u32, 32) { return (wide = wide * ((u128)0xdc879768 << 64 | 0x60b11728995deb95) + 1) >> 64; }
GENERATOR(compared, lehmer128, u64, 64) { return (wide *= 0xda942042e4dd58b5) >> 64; }
GENERATOR(compared, mwc64, u32, 32) { return x = 4294883355 * (x & 0xffffffff) + (x >> 32); }
GENERATOR(compared, xorshift128plus, u64, 64) {
  u64 a = x ^ x << 23;
  x = y;
  y = a ^ x ^ a >> 17 ^ x >> 26;
  return x + y;
}
GENERATOR(compared, xoroshiro128plus, u64, 64) {
  const u64 sum = x + y;
  y ^= x;
  x = rotate(x, 24) ^ y ^ y << 16;
  y = rotate(y, 37);
  return sum;
}
GENERATOR(compared, xorshift64star, u64, 64) {
  x ^= x >> 12, x ^= x << 25, x ^= x >> 27;
  return x * 0x2545f4914f6cdd1d;
}
GENERATOR(compared, xorwow, u32, 32) {
  u32 *v = table, t = v[0] ^ v[0] >> 2;
  v[0] = v[1], v[1] = v[2], v[2] = v[3], v[3] = v[4];
  v[4] ^= v[4] << 4 ^ t ^ t << 1;
  return v[4] + (v[5] += 362437);
}
GENERATOR(compared, fibonacci607, u32, 32) { return BACK(0) = BACK(607) + BACK(273); }
GENERATOR(compared, borrow43, u32, 32) {
  const u64 t = (u64)BACK(22) - BACK(43) - carry;
  carry = t >> 63;
  return BACK(0) = t;
}
GENERATOR(compared, mt19937, u32, 32) {
  const u32 t = (BACK(624) & 0x80000000) | (BACK(623) & 0x7fffffff);
  u32 v = BACK(0) = BACK(227) ^ t >> 1 ^ (-(t & 1) & 0x9908b0df);
  v ^= v >> 11, v ^= v << 7 & 0x9d2c5680, v ^= v << 15 & 0xefc60000;
  return v ^ v >> 18;
}
GENERATOR(compared, splitmix_step1, u64, 64) { return mix(x += 1); }
GENERATOR(compared, murmur32, u32, 32) {
  u32 v = table[0] += 0x9e3779b9;
  v = (v ^ v >> 16) * 0x85ebca6b, v = (v ^ v >> 13) * 0xc2b2ae35;
  return v ^ v >> 16;
}
GENERATOR(compared, mulberry32, u32, 32) {
  u32 v = table[0] += 0x6d2b79f5;
  v = (v ^ v >> 15) * (v | 1);
  v ^= v + (v ^ v >> 7) * (v | 61);
  return v ^ v >> 14;
}
GENERATOR(sound, xoshiro256plusplus, u64, 64) {
  const u64 value = rotate(x + w, 23) + x, t = y << 17;
  z ^= x, w ^= y, y ^= z, x ^= w, z ^= t, w = rotate(w, 45);
  return value;
}
GENERATOR(sound, pcg32, u32, 32) {
  x = x * 6364136223846793005 + 1442695040888963407;
  return rotate32((x >> 18 ^ x) >> 27, -(x >> 59) & 31);
}

GENERATOR(sound, sfc64, u64, 64) {
  const u64 value = x + y + n;
  x = y ^ y >> 11, y = z + (z << 3), z = rotate(z, 24) + value;
  return value;
}
GENERATOR(sound, splitmix64, u64, 64) { return mix(x += GOLDEN); }
GENERATOR(sound, pcg64, u64, 64) {
  wide = wide * LCG_128 + 1;
  const u64 v = (u64)(wide >> 64) ^ (u64)wide, k = wide >> 122;
  return v >> k | v << (-k & 63);
}

// Congruential generators.
GENERATOR(flawed, lcg128_top32, u32, 32) { return (wide = wide * LCG_128 + 1) >> 96; }
GENERATOR(flawed, lcg128_top16, u16, 16) { return (wide = wide * LCG_128 + 1) >> 112; }
GENERATOR(flawed, lcg64_top8, u8, 8) { return lcg() >> 56; }
GENERATOR(flawed, lcg64_rotated, u32, 32) { return rotate32(lcg() >> 32, 27); }
GENERATOR(flawed, lcg96_rotated, u32, 32) { return rotate32(lcg96_next(), 21); }
GENERATOR(flawed, lehmer128_swapped, u64, 64) { return __builtin_bswap64(lehmer128_next()); }
GENERATOR(flawed, lcg64_xorshifted, u32, 32) { return lcg(), (x ^ x >> 22) >> 22; }
GENERATOR(flawed, lcg64_folded, u32, 32) { return lcg(), x ^ x >> 32; }
GENERATOR(flawed, lcg_prime61, u32, 32) { return (x = (u128)x * 1070922063159934167 % 2305843009213693951) >> 29; }
GENERATOR(flawed, minstd, u32, 31) { return x = x % 2147483647 * 48271 % 2147483647; }
GENERATOR(flawed, mwc128, u64, 64) { return wide = (u128)0xffebb71d94fcdaf9 * (u64)wide + (wide >> 64); }
GENERATOR(flawed, mwc64_folded, u32, 32) { return x = 4294883355 * (x & 0xffffffff) + (x >> 32), x ^ x >> 32; }
GENERATOR(flawed, lcg_shuffled, u32, 32) {
  u32 *const slot = table + (y >> 24 & 255);
  y = *slot, *slot = lcg() >> 16;
  return y;
}

// Linear and lagged recurrences.
GENERATOR(flawed, xoshiro256plus_rotated, u64, 64) { return xoshiro(), rotate(x + w, 29); }
GENERATOR(flawed, xoroshiro128plus_top63, u64, 63) { return xoroshiro128plus_next() >> 1; }
GENERATOR(flawed, xorshift64star_mixed, u64, 64) {
  const u64 v = xorshift64star_next();
  return v ^ v >> 32;
}
GENERATOR(flawed, mt19937_top8, u8, 8) { return mt19937_next() >> 24; }
GENERATOR(flawed, borrow43_reversed, u32, 32) {
  u32 v = __builtin_bswap32(borrow43_next());
  v = (v & 0x0f0f0f0f) << 4 | (v >> 4 & 0x0f0f0f0f), v = (v & 0x33333333) << 2 | (v >> 2 & 0x33333333);
  return (v & 0x55555555) << 1 | (v >> 1 & 0x55555555);
}
GENERATOR(flawed, fibonacci44497, u32, 32) { return BACK(0) = BACK(44497) - BACK(21034); }
GENERATOR(flawed, fibonacci55_top8, u8, 8) { return (BACK(0) = BACK(55) + BACK(24)) >> 24; }
GENERATOR(flawed, fibonacci_weyl, u32, 24) { return (fibonacci607_next() + (u32)(x += GOLDEN)) >> 8; }
GENERATOR(flawed, fibonacci_four_taps, u32, 31) {
  return (BACK(0) = BACK(256) + BACK(179) + BACK(119) + BACK(55)) >> 1;
}
GENERATOR(flawed, fibonacci_product, u32, 32) {
  const u32 v = BACK(0) = (BACK(17) | 1) * (BACK(5) | 1);
  return v ^ v >> 16;
}
GENERATOR(flawed, ranrot, u32, 32) { return BACK(0) = rotate32(BACK(17), 9) + rotate32(BACK(10), 13); }

// Weak mixers of a counter, and weak chaotic generators.
GENERATOR(flawed, mixer_one_round, u64, 64) {
  const u64 v = (x += GOLDEN, x ^ x >> 32) * 0xd6e8feb86659fd93;
  return v ^ v >> 32;
}
GENERATOR(flawed, murmur64_step1, u64, 64) {
  u64 v = ++x;
  v = (v ^ v >> 33) * 0xff51afd7ed558ccd, v = (v ^ v >> 33) * 0xc4ceb9fe1a85ec53;
  return v ^ v >> 33;
}
GENERATOR(flawed, splitmix_sparse_step, u64, 64) { return mix(x += 0x0100000000000001); }
GENERATOR(flawed, splitmix_step1_top32, u32, 32) { return mix(x += 1) >> 32; }
GENERATOR(flawed, wyrand_step1, u64, 64) {
  const u128 product = (++x, (u128)x * (x ^ 0xe7037ed1a0b428db));
  return product >> 64 ^ product;
}
GENERATOR(flawed, philox_four_rounds, u64, 64) {
  u32 a = n, b = n >> 32, key = x;
  for (int round = 0; round < 4; round++, key += 0x9e3779b9) {
    const u64 product = (u64)a * 0xd256d193;
    a = product >> 32 ^ key ^ b, b = product;
  }
  return (u64)b << 32 | a;
}
GENERATOR(flawed, speck_seven_rounds, u64, 64) {
  u32 a = n >> 32, b = n;
  for (int round = 0; round < 7; round++) a = (rotate32(a, 24) + b) ^ table[round], b = rotate32(b, 3) ^ a;
  return (u64)b << 32 | a;
}
GENERATOR(flawed, add_rotate, u32, 32) {
  u32 *v = table;
  v[0] += rotate32(v[1], 7), v[1] = rotate32(v[1], 19) ^ v[2], v[2] += v[0] + 1;
  return v[0];
}
GENERATOR(flawed, sfc8, u8, 8) {
  const u8 value = x + y + n;
  x = (u8)y ^ (u8)y >> 2, y = z + (z << 1), z = (u8)((u8)z << 3 | (u8)z >> 5) + value;
  return value;
}

// Short periods and small states.
GENERATOR(flawed, period_ten_million, u64, 64) { return mix(mix(x + n % 10000019)); }
GENERATOR(flawed, state40, u64, 64) { return mix(sound() >> 24); }
GENERATOR(flawed, pcg16, u16, 16) {
  const u32 old = table[0];
  table[0] = old * 747796405 + 2891336453;
  const u16 v = (old >> 10 ^ old) >> 12;
  return v >> (old >> 28) | v << (-(old >> 28) & 15);
}

// Faulty hardware.
GENERATOR(flawed, biased_bit, u32, 32) { return sound() | (u32)oneIn(1000) << 13; }
GENERATOR(flawed, sticky_bit, u32, 32) {
  const u32 v = sound();
  return carry = oneIn(500) ? (v & ~0x100000u) | (carry & 0x100000) : v;
}
GENERATOR(flawed, crosstalk, u64, 64) {
  const u64 v = sound();
  return oneIn(100) ? (v & ~(u64)32) | (v >> 40 & 32) : v;
}
GENERATOR(flawed, stale_value, u32, 32) { return oneIn(1000000) ? carry : (carry = sound()); }
GENERATOR(flawed, rare_zero, u32, 32) { return oneIn(2000000) ? 0 : sound(); }
GENERATOR(flawed, dropout, u32, 32) { return n - 50000000 < 16 ? 0 : sound(); }
GENERATOR(flawed, replayed_buffer, u32, 32) { return mix(mix(x + (n - 40000000 < 16384 ? n - 16384 : n) * GOLDEN)); }
GENERATOR(flawed, echo, u32, 32) {
  return BACK(0) = oneIn(10) ? (BACK(1000) & 0xff00) | (sound() & ~0xff00u) : sound();
}
GENERATOR(flawed, drifting_bias, u8, 8) { return oneIn(200) ? (n >> 15 & 1 ? sound() | 4 : sound() & ~4u) : sound(); }
GENERATOR(flawed, no_equal_neighbours, u16, 16) {
  u16 v = sound();
  while (v == carry) v = sound();
  return carry = v;
}
GENERATOR(flawed, modulo_bias, u8, 8) { return sound() % 1000003 % 65521; }
GENERATOR(flawed, markov_bits, u8, 1) { return oneIn(1000) ? carry : (carry = sound() & 1); }

int main(int given, char **arguments) {
  u64 seed = given > 2 ? strtoull(arguments[2], NULL, 10) : 1;
  u64 *words[] = {&x, &y, &z, &w};
  for (int i = 0; i < 4; i++) *words[i] = mix(seed += GOLDEN);
  wide = (u128)x << 64 | y | 1;
  for (int i = 0; i < 1 << 16; i++) table[i] = (u32)mix(seed += GOLDEN);
  // The peers were given lagged generators that started from a ring of 2048 words.
  table[2048] = table[0];
  for (int i = 0; i < count; i++) {
    if (given < 2) printf("%s %d %s\n", all[i].name, all[i].bits, all[i].kind);
    if (given >= 2 && !strcmp(arguments[1], all[i].name)) return all[i].write(), 0;
  }
  return given < 2 ? 0 : 2;
}
