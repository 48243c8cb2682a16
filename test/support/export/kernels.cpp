// A GPU kernel for each generator of device.h, for Clang to compile as CUDA and as HIP with neither toolkit.
#include <prand/device.h>

#define KERNEL(G, NAME)                                                                                         \
  extern "C" __attribute__((global)) void draw_##G(double *out, uint64_t seed, uint64_t index, uint64_t skip) { \
    prand_##G##_state state;                                                                                    \
    if (prand_##G##_init(&state, PRAND_DEFAULT_FAMILY, seed ? &seed : nullptr, index) != PRAND_OK) return;      \
    prand_##G##_skip(&state, skip);                                                                             \
    const uint32_t word = prand_##G##_next(&state);                                                             \
    out[index] = prand_to_f32(word, PRAND_UNIT) + prand_to_f64(word, PRAND_UNIT) + prand_to_f53(word, word);    \
  }
PRAND_DEVICE_GENERATORS(KERNEL)
