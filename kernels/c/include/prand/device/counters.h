// The counter-based generators of Salmon, Moraes, Dror and Shaw (SC 2011), one word at a time.
//
// A state is the place in a block of four words, the 128-bit counter, the 64-bit key, and then the block itself, which
// is valid unless the place is 0. A jump is a place and a counter to add.
#ifndef PRAND_DEVICE_COUNTERS_H
#define PRAND_DEVICE_COUNTERS_H

#include "common.h"

PRAND_STEP void prand_philox4x32_block(const uint32_t *counter, const uint32_t *key, uint32_t *x) {
  uint32_t a = counter[0], b = counter[1], c = counter[2], d = counter[3];
  for (uint32_t round = 0; round < 10; round++) {
    const uint64_t first = UINT64_C(0xd2511f53) * a, second = UINT64_C(0xcd9e8d57) * c;
    a = (uint32_t)(second >> 32) ^ b ^ (key[0] + round * 0x9e3779b9u);
    c = (uint32_t)(first >> 32) ^ d ^ (key[1] + round * 0xbb67ae85u);
    b = (uint32_t)second;
    d = (uint32_t)first;
  }
  x[0] = a, x[1] = b, x[2] = c, x[3] = d;
}

PRAND_STEP void prand_threefry_mix(uint32_t *a, uint32_t *b, int by) {
  *a += *b;
  *b = (*b << by | *b >> (32 - by)) ^ *a;
}

// Four rounds, and the injection of the key after them.
PRAND_STEP void prand_threefry_rounds(uint32_t *x, const uint32_t *keys, uint32_t injection) {
  const int odd = injection % 2;
  prand_threefry_mix(x, x + 1, odd ? 10 : 6), prand_threefry_mix(x + 2, x + 3, odd ? 26 : 20);
  prand_threefry_mix(x, x + 3, odd ? 11 : 17), prand_threefry_mix(x + 2, x + 1, odd ? 21 : 11);
  prand_threefry_mix(x, x + 1, odd ? 13 : 25), prand_threefry_mix(x + 2, x + 3, odd ? 27 : 10);
  prand_threefry_mix(x, x + 3, odd ? 23 : 18), prand_threefry_mix(x + 2, x + 1, odd ? 5 : 20);
  for (uint32_t i = 0; i < 4; i++) x[i] += keys[(injection + i) % 5];
  x[3] += injection;
}

PRAND_STEP void prand_threefry4x32_block(const uint32_t *counter, const uint32_t *key, uint32_t *x) {
  const uint32_t keys[5] = {key[0], key[1], 0, 0, 0x1bd11bdau ^ key[0] ^ key[1]};
  for (int i = 0; i < 4; i++) x[i] = counter[i] + keys[i];
  // Written out, the rotations and the keys' indices are constants.
  prand_threefry_rounds(x, keys, 1);
  prand_threefry_rounds(x, keys, 2);
  prand_threefry_rounds(x, keys, 3);
  prand_threefry_rounds(x, keys, 4);
  prand_threefry_rounds(x, keys, 5);
}

PRAND_DEVICE int prand_counter_expand(uint32_t *state, uint64_t seed) {
  for (int i = 0; i < 11; i++) state[i] = 0;
  state[5] = (uint32_t)seed;
  state[6] = (uint32_t)(seed >> 32);
  return PRAND_OK;
}

// Defines prand_RULE_step and prand_RULE_advance. The word is chosen by comparisons, because a variable index would
// move a GPU thread's state out of its registers.
#define PRAND_COUNTER(RULE)                                                              \
  PRAND_STEP uint32_t prand_##RULE##_step(uint32_t *state) {                             \
    const uint32_t place = state[0];                                                     \
    if (place == 0) prand_##RULE##_block(state + 1, state + 5, state + 7);               \
    state[0] = (place + 1) % 4;                                                          \
    if (place == 3 && ++state[1] == 0 && ++state[2] == 0 && ++state[3] == 0) ++state[4]; \
    const uint32_t a = state[7], b = state[8], c = state[9], d = state[10];              \
    return place == 0 ? a : place == 1 ? b : place == 2 ? c : d;                         \
  }                                                                                      \
  PRAND_DEVICE void prand_##RULE##_advance(uint32_t *state, const uint32_t *jump) {      \
    prand_add_product(state + 1, jump + 1, 1, 4);                                        \
    prand_add_signed(state + 1, (state[0] + jump[0]) / 4, 0, 4);                         \
    state[0] = (state[0] + jump[0]) % 4;                                                 \
    if (state[0] != 0) prand_##RULE##_block(state + 1, state + 5, state + 7);            \
  }

PRAND_COUNTER(philox4x32)
PRAND_COUNTER(threefry4x32)

#endif
