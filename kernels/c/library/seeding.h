// Seeding, and the flaws of seeds. generated/catalog.c names these.
#pragma once

#include <prand/device.h>

#include "catalog.h"

// Defines prand_seed_G for a generator of device.h.
#define PRAND_SEED_AS_DEVICE(G)                                                                       \
  static int prand_seed_##G(uint32_t *state, size_t window, const prand_seed *seed, uint64_t index) { \
    prand_##G##_state own;                                                                            \
    const int status = prand_##G##_origin(&own, seed->words, seed->count, index);                     \
    if (status == PRAND_OK) prand_##G##_unpack(&own, state);                                          \
    (void)window;                                                                                     \
    return status;                                                                                    \
  }

static inline uint32_t prand_scramble(uint32_t word, uint32_t multiplier) { return (word ^ word >> 30) * multiplier; }

// Matsumoto and Nishimura's init_genrand.
static inline void prand_twister_from_word(uint32_t *x, size_t window, uint32_t word) {
  x[0] = word;
  for (size_t i = 1; i < window; i++) x[i] = prand_scramble(x[i - 1], 1812433253) + (uint32_t)i;
}

// Their init_by_array, for a key that is no longer than the window.
static inline void prand_twister_from_key(uint32_t *x, size_t window, const uint32_t *key, size_t length) {
  prand_twister_from_word(x, window, 19650218);
  uint32_t last = x[0];
  for (size_t update = 0; update < 2 * window - 1; update++) {
    const size_t i = 1 + update % (window - 1), j = update % length;
    last = x[i] = update < window ? (x[i] ^ prand_scramble(last, 1664525)) + key[j] + (uint32_t)j
                                  : (x[i] ^ prand_scramble(last, 1566083941)) - (uint32_t)i;
  }
  x[0] = 0x80000000;
}

// A seed of 32 bits is the word of init_genrand, and a larger one is a key of two words. A list is a key.
static inline int prand_seed_twister(uint32_t *state, size_t window, const prand_seed *seed, uint64_t index) {
  static const uint32_t PUBLISHED[] = {0x123, 0x234, 0x345, 0x456};
  uint32_t key[PRAND_MOST_SEED_WORDS] = {(uint32_t)seed->words[0], (uint32_t)(seed->words[0] >> 32)};
  (void)index;
  if (seed->count == 0) {
    prand_twister_from_key(state, window, PUBLISHED, 4);
  } else if (seed->is_list) {
    for (int i = 0; i < seed->count; i++) key[i] = (uint32_t)seed->words[i];
    prand_twister_from_key(state, window, key, (size_t)seed->count);
  } else if (key[1] != 0) {
    prand_twister_from_key(state, window, key, 2);
  } else {
    prand_twister_from_word(state, window, key[0]);
  }
  return PRAND_OK;
}

// The constants after the window hold the sums of the recursion rows from their fifth word on.
static inline int prand_mtgp32_from_word(uint32_t *x, size_t window, uint32_t word) {
  const uint32_t *const recursion = x + window + 4;
  const uint32_t hidden = recursion[1 << 2] ^ recursion[1 << 3] << 16, folded = hidden + (hidden >> 16);
  const uint32_t filler = 0x01010101u * ((folded + (folded >> 8)) & 0xff);
  x[0] = word;
  for (size_t i = 1; i < window; i++) {
    x[i] = (i == 1 ? hidden : filler) ^ (prand_scramble(x[i - 1], 1812433253) + (uint32_t)i);
  }
  return PRAND_OK;
}

static inline int prand_seed_mtgp32(uint32_t *state, size_t window, const prand_seed *seed, uint64_t index) {
  (void)index;
  return prand_mtgp32_from_word(state, window, (uint32_t)seed->words[0]);
}

// cuRAND gives each row a different word of a 64-bit seed.
static inline int prand_seed_mtgp32_curand(uint32_t *state, size_t window, const prand_seed *seed, uint64_t index) {
  return prand_mtgp32_from_word(state, window, (uint32_t)((seed->words[0] ^ seed->words[0] >> 32) + index + 1));
}

// Whether hybridtaus-slide starts with a Tausworthe component at zero.
static inline bool prand_is_dead_thread(const prand_seed *seed, uint64_t index) {
  return (uint32_t)((seed->words[0] + index) * 1099087573) < 16;
}

// Whether mrg32k3a's six words are equal, which makes its state a multiple of seed 1's. L'Ecuyer's own seed is exempt.
static inline bool prand_is_multiple_seed(const prand_seed *seed, uint64_t index) {
  (void)index;
  for (int i = 1; i < seed->count; i++) {
    if (seed->words[i] != seed->words[0]) return false;
  }
  return seed->count > 0 && seed->words[0] != 12345;
}
