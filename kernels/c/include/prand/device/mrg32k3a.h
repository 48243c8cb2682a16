// MRG32k3a (L'Ecuyer, Operations Research 47 (1999) 159), one word at a time. A state is three terms of each component,
// the oldest first.
#ifndef PRAND_DEVICE_MRG32K3A_H
#define PRAND_DEVICE_MRG32K3A_H

#include "common.h"

#define PRAND_MRG_M1 UINT64_C(4294967087)
#define PRAND_MRG_M2 UINT64_C(4294944443)

PRAND_STEP uint32_t prand_mrg32k3a_step(uint32_t *state) {
  const uint32_t x = (uint32_t)((UINT64_C(1403580) * state[1] + 810728 * (PRAND_MRG_M1 - state[0])) % PRAND_MRG_M1);
  const uint32_t y = (uint32_t)((UINT64_C(527612) * state[5] + 1370589 * (PRAND_MRG_M2 - state[3])) % PRAND_MRG_M2);
  for (int i = 0; i < 2; i++) {
    state[i] = state[i + 1];
    state[3 + i] = state[4 + i];
  }
  state[2] = x;
  state[5] = y;
  return x - y + ((uint32_t)PRAND_MRG_M1 & (0 - (uint32_t)(x <= y)));
}

// A jump has, for each component, the weights of the states 0, 1 and 2 steps on.
PRAND_DEVICE void prand_mrg32k3a_advance(uint32_t *state, const uint32_t *jump) {
  uint64_t sums[6] = {0};
  for (int step = 0; step < 3; step++) {
    for (int i = 0; i < 3; i++) {
      sums[i] += (uint64_t)jump[step] * state[i] % PRAND_MRG_M1;
      sums[3 + i] += (uint64_t)jump[3 + step] * state[3 + i] % PRAND_MRG_M2;
    }
    prand_mrg32k3a_step(state);
  }
  for (int i = 0; i < 3; i++) {
    state[i] = (uint32_t)(sums[i] % PRAND_MRG_M1);
    state[3 + i] = (uint32_t)(sums[3 + i] % PRAND_MRG_M2);
  }
}

// The seed is the six words, or one for all of them.
PRAND_DEVICE int prand_mrg32k3a_expand(uint32_t *state, const uint64_t *seed, int count) {
  for (int i = 0; i < 6; i++) {
    if (seed[i % count] >= (i < 3 ? PRAND_MRG_M1 : PRAND_MRG_M2)) return PRAND_ERROR_SEED;
    state[i] = (uint32_t)seed[i % count];
  }
  return (state[0] | state[1] | state[2]) && (state[3] | state[4] | state[5]) ? PRAND_OK : PRAND_ERROR_SEED;
}

#endif
