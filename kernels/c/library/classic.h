// PRAND's own interface (Barash and Shchur, Computer Physics Communications 185 (2014) 1343). generated/classic.c makes
// each generator's functions from these macros, and is compiled once for C and once for Fortran.
//
// A program's state has room for no buffer, so single words come from the steps of device.h and arrays from the
// kernels.
#pragma once

#include <prand/device.h>
#include <stdio.h>
#include <string.h>

#include "stream.h"

// Fortran passes scalars by reference.
#ifdef PRAND_CLASSIC_FORTRAN
#define PRAND_SCALAR(type, name) const type *name
#define PRAND_VALUE(name) (*name)
#else
#define PRAND_SCALAR(type, name) type name
#define PRAND_VALUE(name) (name)
#endif

// The public headers declare the functions as C calls them, so the build for Fortran cannot include those.
#define PRAND_CLASSIC_TYPES(G, WORDS) \
  typedef struct {                    \
    uint32_t words[WORDS];            \
  } G##_state, G##_sse_state;

// The kernel of the fastest instruction set.
static inline const Kernel *prand_classic_kernel(const prand_engine *engine) {
  return kernelById(findKernel(instructionSetName(0), engine->kernel));
}

static inline void prand_classic_print(const char *name, const uint32_t *words, size_t count) {
  printf("%s state:", name);
  for (size_t i = 0; i < count; i++) printf("%s%u", i % 8 == 0 ? "\n  " : " ", (unsigned)words[i]);
  printf("\n");
}

// Defines `next`, which runs a step that is compiled for the widest vectors that the processor has. The library's own
// dispatcher would cost more than the step.
#if defined(__x86_64__) && !defined(PORTABLE_KERNELS)
#define PRAND_CLASSIC_VECTOR_NEXT(G, next)                                                                         \
  __attribute__((target("avx512f,avx512dq,avx512vl"))) static uint32_t G##_next_avx512(prand_##G##_state *state) { \
    return prand_##G##_next(state);                                                                                \
  }                                                                                                                \
  __attribute__((target("avx2"))) static uint32_t G##_next_avx2(prand_##G##_state *state) {                        \
    return prand_##G##_next(state);                                                                                \
  }                                                                                                                \
  __attribute__((noinline)) static uint32_t G##_next_sse2(prand_##G##_state *state) {                              \
    return prand_##G##_next(state);                                                                                \
  }                                                                                                                \
  static inline uint32_t next(prand_##G##_state *state) {                                                          \
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) return G##_next_avx512(state);   \
    return __builtin_cpu_supports("avx2") ? G##_next_avx2(state) : G##_next_sse2(state);                           \
  }
#else
#define PRAND_CLASSIC_VECTOR_NEXT PRAND_CLASSIC_SCALAR_NEXT
#endif

#define PRAND_CLASSIC_SCALAR_NEXT(G, next) \
  static inline uint32_t next(prand_##G##_state *state) { return prand_##G##_next(state); }

// The four operations on a program's words, for a generator of device.h. classic-twister.h has those of mt19937.
#define PRAND_CLASSIC_SMALL(G, NEXT)                                                                      \
  NEXT(G, G##_next_state)                                                                                 \
  static inline uint32_t G##_next(uint32_t *words) { return G##_next_state((prand_##G##_state *)words); } \
  static void G##_publish(uint32_t *words) { prand_##G##_published((prand_##G##_state *)words); }         \
  static void G##_move(uint32_t *words, const prand_wide *distance) {                                     \
    prand_##G##_move((prand_##G##_state *)words, distance->words);                                        \
  }                                                                                                       \
  static void G##_array(const uint32_t *words, uint32_t *out, size_t count) {                             \
    const prand_engine *const engine = prand_find_generator(#G)->engines;                                 \
    prand_##G##_state rest;                                                                               \
    memcpy(&rest, words, sizeof rest);                                                                    \
    uint32_t unpacked[2 * sizeof rest / sizeof(uint32_t)];                                                \
    prand_##G##_unpack(&rest, unpacked);                                                                  \
    size_t done = prand_make_blocks(engine, prand_classic_kernel(engine), unpacked, out, count, 1);       \
    if (done < count) prand_##G##_skip(&rest, done);                                                      \
    for (; done < count; done++) out[done] = G##_next_state(&rest);                                       \
  }

// The functions that every generator has. USED is the type that the words of a state hold. PRAND's float is the word
// rounded and scaled, so unlike prand's f32 it can be 1.
#define PRAND_CLASSIC_FUNCTIONS(G, USED)                                                                      \
  _Static_assert(sizeof(USED) <= sizeof(G##_state), "the state fits the size that Fortran programs declare"); \
  PRAND_API void G##_init_(G##_state *state) {                                                                \
    memset(state, 0, sizeof *state);                                                                          \
    G##_publish(state->words);                                                                                \
  }                                                                                                           \
  PRAND_API unsigned G##_generate_(G##_state *state) { return G##_next(state->words); }                       \
  PRAND_API float G##_generate_uniform_float_(G##_state *state) {                                             \
    return (float)G##_next(state->words) * (float)PRAND_UNIT;                                                 \
  }                                                                                                           \
  PRAND_API void G##_get_sse_state_(const G##_state *state, G##_sse_state *copy) {                            \
    memmove(copy, state, sizeof(USED));                                                                       \
  }                                                                                                           \
  PRAND_API unsigned G##_sse_generate_(G##_sse_state *state) { return G##_next(state->words); }               \
  PRAND_API void G##_generate_array_(const G##_state *state, unsigned *out, PRAND_SCALAR(long, count)) {      \
    if (PRAND_VALUE(count) > 0) G##_array(state->words, out, (size_t)PRAND_VALUE(count));                     \
  }                                                                                                           \
  PRAND_API void G##_print_state_(const G##_state *state) {                                                   \
    prand_classic_print(#G, state->words, sizeof(USED) / sizeof(uint32_t));                                   \
  }                                                                                                           \
  PRAND_API void G##_print_sse_state_(const G##_sse_state *state) {                                           \
    prand_classic_print(#G, state->words, sizeof(USED) / sizeof(uint32_t));                                   \
  }

// Like PRAND, this does not check the index against the family's count.
#define PRAND_CLASSIC_SEQUENCE(G, FUNCTION, FAMILY, INDEX)                                  \
  PRAND_API void G##_##FUNCTION(G##_state *state, PRAND_SCALAR(INDEX, index)) {             \
    const prand_family *const family = prand_find_generator(#G)->families + FAMILY;         \
    prand_wide start;                                                                       \
    family->start(start.words, family->stride.words, PRAND_VALUE(index), PRAND_WIDE_WORDS); \
    G##_init_(state);                                                                       \
    G##_move(state->words, &start);                                                         \
  }

// The number with three digits in base 2^64.
static inline prand_wide prand_classic_digits(uint64_t highest, uint64_t high, uint64_t low) {
  return (prand_wide){{(uint32_t)low, (uint32_t)(low >> 32), (uint32_t)high, (uint32_t)(high >> 32), (uint32_t)highest,
                       (uint32_t)(highest >> 32)}};
}
