// Vectors of VECTOR_BYTES bytes, in the vector extensions of GCC and Clang.
// Every intrinsic is in arithmetic.h, doubles.h, shuffles.h or gather.h.
//
// All kernel code has internal linkage and calls no library template at run time. Otherwise the linker could merge two
// copies of a function, and run the AVX-512 one on a processor without it.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#define INLINE inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 64")

namespace {

typedef uint16_t U16 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t U32 __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t I32 __attribute__((vector_size(VECTOR_BYTES)));
typedef float F32 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t U64 __attribute__((vector_size(VECTOR_BYTES)));
typedef int64_t I64 __attribute__((vector_size(VECTOR_BYTES)));
typedef double F64 __attribute__((vector_size(VECTOR_BYTES)));
__extension__ typedef unsigned __int128 uint128;

constexpr int LANES = VECTOR_BYTES / 4;

template <class Value = U32>
INLINE Value load(const void *from) {
  Value value;
  memcpy(&value, from, sizeof value);
  return value;
}

template <class Value>
INLINE void store(void *to, Value value) {
  memcpy(to, &value, sizeof value);
}

// The same value, but the compiler cannot reorder or replace the arithmetic on either side of it.
template <class Vector>
INLINE Vector opaque(Vector value) {
#if (VECTOR_BYTES == 64 && defined(__AVX512F__)) || (VECTOR_BYTES == 32 && defined(__AVX2__))
  if constexpr (sizeof value == VECTOR_BYTES) __asm__("" : "+v"(value));
#endif
  return value;
}

// As `opaque`, and the compiler also keeps these values in the order in which they are written.
template <class Vector>
INLINE Vector inOrder(Vector value) {
#if VECTOR_BYTES == 32 && defined(__AVX2__)
  __asm__ volatile("" : "+x"(value));
#endif
  return value;
}

// The compiler keeps nothing of the object in registers across this, and moves no access to it.
INLINE void reload(const void *object) { __asm__ volatile("" : : "r"(object) : "memory"); }

}  // namespace
