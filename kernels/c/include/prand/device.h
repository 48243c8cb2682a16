// prand's generators inside CUDA and HIP kernels, or in host code: plain structs and inline functions, with nothing to
// link. The words are those of `prand gen`. This header is tested as host code and compiled for GPUs, but it has not
// been run on one.
//
// For each exported generator G with a small state (all but the Mersenne Twisters), with `_` in place of `-`:
//
//   prand_G_state     A struct of words, which may be copied and stored.
//   PRAND_G_FAMILY    A constant for each family, such as PRAND_GM55_SHORT.
//
//   int prand_G_init(prand_G_state *state, int family, const uint64_t *seed, uint64_t index);
//     Starts stream `index`, and returns a status of prand.h. PRAND_DEFAULT_FAMILY and NULL are the defaults.
//   int prand_G_init_words(prand_G_state *state, int family, const uint64_t *seed, int count, uint64_t index);
//     The same, for a seed of `count` words.
//   void prand_G_skip(prand_G_state *state, uint64_t words);
//   void prand_G_skip_wide(prand_G_state *state, uint64_t highest, uint64_t high, uint64_t low);
//     Passes over highest * 2^128 + high * 2^64 + low words.
//   uint32_t prand_G_next(prand_G_state *state);
//
// A state does not know its position, so nothing checks the safe length: `prand info G --streams N --length L` does.
//
//   __global__ void fill(float *out) {
//     const uint64_t thread = blockIdx.x * uint64_t(blockDim.x) + threadIdx.x, seed = 1234;
//     prand_philox4x32_state state;
//     if (prand_philox4x32_init(&state, PRAND_DEFAULT_FAMILY, &seed, thread) != PRAND_OK) return;
//     out[thread] = prand_to_f32(prand_philox4x32_next(&state), PRAND_UNIT);
//   }
#ifndef PRAND_DEVICE_H
#define PRAND_DEVICE_H

#include "device/generators.h"

// The factor that turns a word into a float in [0, 1): 2^-32. A family with another has PRAND_G_FAMILY_UNIT.
#define PRAND_UNIT (1.0 / 4294967296.0)

// The types f64, f32 and f53 of `prand gen`. Draw the two words of an f53 in separate statements, since the order in
// which arguments are evaluated is unspecified.
PRAND_DEVICE double prand_to_f64(uint32_t word, double unit) { return word * unit; }

PRAND_DEVICE float prand_to_f32(uint32_t word, double unit) {
  // Scaling by a power of two is exact, so the usual unit needs no double, which many GPUs are slow at.
  const float value = unit == PRAND_UNIT ? (float)word * (float)PRAND_UNIT : (float)(word * unit);
  return value < 1 ? value : 1 - 1.0f / 16777216;
}

PRAND_DEVICE double prand_to_f53(uint32_t first, uint32_t second) {
  return (double)((uint64_t)(first >> 5) << 26 | second >> 6) * (1.0 / 9007199254740992.0);
}

#endif
