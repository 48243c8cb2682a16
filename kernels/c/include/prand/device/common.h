// What the generators of device.h share. Nothing in this folder is for direct use.
#ifndef PRAND_DEVICE_COMMON_H
#define PRAND_DEVICE_COMMON_H

#include "../../prand.h"

// A PRAND_STEP is always inlined, so that its constant arguments are folded away.
#if defined(__clang__) && (defined(__CUDA__) || defined(__HIP__))
#define PRAND_DEVICE static inline __attribute__((host, device))
#define PRAND_STEP PRAND_DEVICE __attribute__((always_inline))
#elif defined(__CUDACC__)
#define PRAND_DEVICE static inline __host__ __device__
#define PRAND_STEP static __forceinline__ __host__ __device__
#elif defined(__GNUC__)
#define PRAND_DEVICE static inline
#define PRAND_STEP PRAND_DEVICE __attribute__((always_inline))
#else
#define PRAND_DEVICE static inline
#define PRAND_STEP PRAND_DEVICE
#endif

enum { PRAND_DEFAULT_FAMILY = 0 };

// Distances are so many words, the least significant first.
enum { PRAND_DISTANCE_WORDS = 6 };

PRAND_DEVICE void prand_copy_words(uint32_t *to, const uint32_t *from, int count) {
  for (int i = 0; i < count; i++) to[i] = from[i];
}

// Two words, the low one first, as one integer. A copy lets the compiler use one access of 64 bits where it may.
#if defined(__GNUC__) && !defined(__CUDACC__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
PRAND_STEP uint64_t prand_load_pair(const uint32_t *words) {
  uint64_t pair;
  __builtin_memcpy(&pair, words, sizeof pair);
  return pair;
}
PRAND_STEP void prand_store_pair(uint32_t *words, uint64_t pair) { __builtin_memcpy(words, &pair, sizeof pair); }
#else
PRAND_STEP uint64_t prand_load_pair(const uint32_t *words) { return (uint64_t)words[1] << 32 | words[0]; }
PRAND_STEP void prand_store_pair(uint32_t *words, uint64_t pair) {
  words[0] = (uint32_t)pair;
  words[1] = (uint32_t)(pair >> 32);
}
#endif

// sum += number * factor, in `count` words.
PRAND_DEVICE void prand_add_product(uint32_t *sum, const uint32_t *number, uint32_t factor, int count) {
  uint64_t carry = 0;
  for (int i = 0; i < count; i++, carry >>= 32) {
    carry += (uint64_t)number[i] * factor + sum[i];
    sum[i] = (uint32_t)carry;
  }
}

// sum += value * 2^(32 * at), in `count` words. The value is below 2^62 in size.
PRAND_DEVICE void prand_add_signed(uint32_t *sum, int64_t value, int at, int count) {
  for (int i = at; i < count; i++) {
    value += sum[i];
    sum[i] = (uint32_t)value;
    value = (value - sum[i]) / 4294967296;
  }
}

// The rules for where a stream starts, each in `count` words.

PRAND_DEVICE void prand_start_spaced(uint32_t *start, const uint32_t *stride, uint64_t index, int count) {
  for (int i = 0; i < count; i++) start[i] = 0;
  prand_add_product(start, stride, (uint32_t)index, count);
  prand_add_product(start + 1, stride, (uint32_t)(index >> 32), count - 1);
}

// For gm61's family standard: PRAND's 64-bit product overflows, so the start falls back by 2^64 four times.
PRAND_DEVICE void prand_start_overflowing(uint32_t *start, const uint32_t *stride, uint64_t index, int count) {
  const uint64_t turns = index / 892447987, rest = 4193950067u;
  const uint64_t lost = ((turns >> 32) * rest + ((turns & 0xffffffffu) * rest >> 32)) >> 32;
  prand_start_spaced(start, stride, index, count);
  prand_add_signed(start, -(int64_t)lost, 2, count);
}

// For mrg32k3a's family standard: two 32-bit digits of PRAND's product come out complemented.
PRAND_DEVICE void prand_start_complemented(uint32_t *start, const uint32_t *stride, uint64_t index, int count) {
  prand_start_spaced(start, stride, index, count);
  for (int at = 1; at <= 3; at += 2) {
    const uint32_t digit = (uint32_t)(index >> 32) * stride[at - 1] + (uint32_t)index * stride[at];
    prand_add_signed(start, 4294967295 - 2 * (int64_t)digit, at, count);
  }
}

// Output `step`, from 1, of SplitMix64 (Steele, Lea and Flood, 2014), which expands one integer into a state.
PRAND_DEVICE uint64_t prand_split_mix(uint64_t seed, unsigned step) {
  uint64_t word = seed + step * UINT64_C(0x9e3779b97f4a7c15);
  word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
  return word ^ word >> 31;
}

// Whether the seed is one integer up to `largest`, or else `words` integers of 32 bits.
PRAND_DEVICE int prand_seed_fits(const uint64_t *seed, int count, uint64_t largest, int words) {
  if (count == 1) return seed[0] <= largest;
  if (count != words) return 0;
  for (int i = 0; i < count; i++) {
    if (seed[i] >> 32) return 0;
  }
  return 1;
}

// The skips of generator G. Its prand_G_jump applies one jump, and prand_G_jumps holds those by 1, 2, 4, ... words.
#define PRAND_DEVICE_SKIPS(G, JUMP_WORDS)                                                                            \
  PRAND_DEVICE void prand_##G##_move(prand_##G##_state *state, const uint32_t *distance) {                           \
    for (int i = 0; i < PRAND_DISTANCE_WORDS; i++) {                                                                 \
      const uint32_t *jump = prand_##G##_jumps() + 32 * i * JUMP_WORDS;                                              \
      for (uint32_t bits = distance[i]; bits != 0; bits >>= 1, jump += JUMP_WORDS) {                                 \
        if (bits & 1) prand_##G##_jump(state, jump);                                                                 \
      }                                                                                                              \
    }                                                                                                                \
  }                                                                                                                  \
  PRAND_DEVICE void prand_##G##_skip_wide(prand_##G##_state *state, uint64_t highest, uint64_t high, uint64_t low) { \
    const uint32_t distance[PRAND_DISTANCE_WORDS] = {(uint32_t)low,     (uint32_t)(low >> 32),                       \
                                                     (uint32_t)high,    (uint32_t)(high >> 32),                      \
                                                     (uint32_t)highest, (uint32_t)(highest >> 32)};                  \
    prand_##G##_move(state, distance);                                                                               \
  }                                                                                                                  \
  PRAND_DEVICE void prand_##G##_skip(prand_##G##_state *state, uint64_t words) {                                     \
    prand_##G##_skip_wide(state, 0, 0, words);                                                                       \
  }

#endif
