// The generators with a few words of state that are linear over GF(2), one word at a time.
#ifndef PRAND_DEVICE_REGISTERS_H
#define PRAND_DEVICE_REGISTERS_H

#include "common.h"

// Defines prand_RULE_advance. A jump's bit l chooses the state l steps on, and the result is the exclusive or of those
// chosen. A word after the LINEAR ones is congruential, and the jump then ends with its multiplier and increment.
#define PRAND_REGISTER_ADVANCE(RULE, WORDS, LINEAR, DEGREE)                         \
  PRAND_DEVICE void prand_##RULE##_advance(uint32_t *state, const uint32_t *jump) { \
    uint32_t stepped[WORDS], sum[LINEAR] = {0};                                     \
    for (int i = 0; i < WORDS; i++) stepped[i] = state[i];                          \
    for (int l = 0; l < DEGREE; l++) {                                              \
      const uint32_t chosen = 0 - (jump[l / 32] >> l % 32 & 1);                     \
      for (int i = 0; i < LINEAR; i++) sum[i] ^= chosen & stepped[i];               \
      prand_##RULE##_step(stepped);                                                 \
    }                                                                               \
    for (int i = 0; i < LINEAR; i++) state[i] = sum[i];                             \
    jump += (DEGREE + 31) / 32;                                                     \
    for (int i = LINEAR; i < WORDS; i++) state[i] = jump[0] * state[i] + jump[1];   \
  }

// One step of a Tausworthe component in the upper k bits, with L'Ecuyer's parameters.
PRAND_STEP uint32_t prand_tausworthe(uint32_t z, int k, int q, int s) {
  return (z >> (32 - k) << (32 - k + s)) ^ ((z << q ^ z) >> (k - s));
}

// Four words from one integer. A word below its least valid value has that value added.
PRAND_DEVICE void prand_expand_seed(uint32_t *state, uint64_t seed, const uint32_t *least) {
  for (unsigned i = 0; i < 4; i++) {
    state[i] = (uint32_t)(prand_split_mix(seed, 1 + i / 2) >> i % 2 * 32);
    if (state[i] < least[i]) state[i] += least[i];
  }
}

// LFSR113: L'Ecuyer, Mathematics of Computation 68 (1999) 261.

PRAND_STEP uint32_t prand_lfsr113_step(uint32_t *z) {
  z[0] = prand_tausworthe(z[0], 31, 6, 18);
  z[1] = prand_tausworthe(z[1], 29, 2, 2);
  z[2] = prand_tausworthe(z[2], 28, 13, 7);
  z[3] = prand_tausworthe(z[3], 25, 3, 13);
  return z[0] ^ z[1] ^ z[2] ^ z[3];
}

PRAND_REGISTER_ADVANCE(lfsr113, 4, 4, 113)

PRAND_DEVICE int prand_lfsr113_expand(uint32_t *state, const uint64_t *seed, int count) {
  const uint32_t least[4] = {2, 8, 16, 128};
  if (count == 1) prand_expand_seed(state, seed[0], least);
  for (int i = 0; count > 1 && i < 4; i++) {
    if (seed[i] < least[i]) return PRAND_ERROR_SEED;
    state[i] = (uint32_t)seed[i];
  }
  return PRAND_OK;
}

// HybridTaus: Howes and Thomas, GPU Gems 3, chapter 37.

PRAND_STEP uint32_t prand_hybridtaus_step(uint32_t *z) {
  z[0] = prand_tausworthe(z[0], 31, 13, 12);
  z[1] = prand_tausworthe(z[1], 29, 2, 4);
  z[2] = prand_tausworthe(z[2], 28, 3, 17);
  z[3] = 1664525 * z[3] + 1013904223;
  return z[0] ^ z[1] ^ z[2] ^ z[3];
}

PRAND_REGISTER_ADVANCE(hybridtaus, 4, 3, 88)

PRAND_DEVICE int prand_hybridtaus_expand(uint32_t *state, uint64_t seed) {
  const uint32_t least[4] = {2, 8, 16, 0};
  prand_expand_seed(state, seed, least);
  return PRAND_OK;
}

// The flawed seeding of hybridtaus-slide, which repairs no word.
PRAND_DEVICE int prand_hybridtaus_by_thread(uint32_t *state, uint64_t thread) {
  for (int i = 0; i < 4; i++) state[i] = (uint32_t)thread * 1099087573;
  return PRAND_OK;
}

// XORWOW: Marsaglia, Journal of Statistical Software 8(14), 2003, with cuRAND's seeding.

PRAND_STEP uint32_t prand_xorwow_step(uint32_t *v) {
  const uint32_t e = v[0] ^ v[0] >> 2;
  for (int i = 0; i < 4; i++) v[i] = v[i + 1];
  v[4] ^= v[4] << 4 ^ e ^ e << 1;
  v[5] += 362437;
  return v[4] + v[5];
}

PRAND_REGISTER_ADVANCE(xorwow, 6, 5, 160)

PRAND_DEVICE int prand_xorwow_expand(uint32_t *state, uint64_t seed) {
  const uint32_t a = 1099087573u * ((uint32_t)seed ^ 0xaad26b49u);
  const uint32_t b = 2591861531u * ((uint32_t)(seed >> 32) ^ 0xf7dcefddu);
  const uint32_t words[6] = {123456789 + a, 362436069 ^ a, 521288629 + b, 88675123 ^ b, 5783321 + a, 6615241 + a + b};
  for (int i = 0; i < 6; i++) state[i] = words[i];
  return PRAND_OK;
}

#endif
