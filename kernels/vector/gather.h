// Making a word of one bit from each of 32 lanes.
#pragma once

#include "arithmetic.h"

namespace {

// The bit of `gatherBits` that comes from a lane of a vector: the order in which it takes the fewest instructions.
template <class Vector>
constexpr int gatheredBit(int vector, int lane) {
  constexpr int lanes = sizeof(Vector) / sizeof(Vector{}[0]), half = lanes / 2;
  return LANES == 8 ? lane / half * 16 + vector * half + lane % half : vector * lanes + lane;
}

// `gatherBits` for any instruction set.
template <int Bit, class Vector, int Count>
INLINE uint32_t gatherColumns(const Vector (&vectors)[Count]) {
  uint32_t word = 0;
  // As many vectors as have room for their bits in one lane.
  constexpr int TOGETHER = sizeof(Vector{}[0]) == 4 || Count == 1 ? Count : Count / 2;
  UNROLLED for (int first = 0; first < Count; first += TOGETHER) {
    Vector columns = {};
    UNROLLED for (int v = 0; v < TOGETHER; v++) columns |= (vectors[first + v] >> Bit & 1) << gatheredBit<Vector>(v, 0);
    UNROLLED for (int lane = 0; lane < 32 / Count; lane++) word |= uint32_t{columns[lane]}
                                                                   << gatheredBit<Vector>(first, lane);
  }
  return word;
}

// One bit of each of 32 lanes. Saturation keeps a sign, so packing gathers signs.
template <int Bit>
INLINE uint32_t gatherBits(const U16 (&vectors)[16 / LANES]) {
#if VECTOR_BYTES == 64 && defined(__AVX512BW__)
  return _mm512_test_epi16_mask((__m512i)vectors[0], (__m512i)(U16{} + uint16_t{1 << Bit}));
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  return _mm256_movemask_epi8(
      _mm256_packs_epi16((__m256i)times<1u << (15 - Bit)>(vectors[0]), (__m256i)times<1u << (15 - Bit)>(vectors[1])));
#elif VECTOR_BYTES == 16 && defined(__SSE2__)
  const auto half = [&](int v) -> uint32_t {
    return _mm_movemask_epi8(
        _mm_packs_epi16((__m128i)(vectors[v] << (15 - Bit)), (__m128i)(vectors[v + 1] << (15 - Bit))));
  };
  return half(0) | half(2) << 16;
#else
  return gatherColumns<Bit>(vectors);
#endif
}

template <int Bit>
INLINE uint32_t gatherBits(const U32 (&vectors)[32 / LANES]) {
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
  const auto half = [&](int v) -> uint32_t {
    return _mm512_test_epi32_mask((__m512i)vectors[v], (__m512i)(U32{} + (1u << Bit)));
  };
  return half(0) | half(1) << 16;
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  const auto pair = [&](int v) {
    return (U16)_mm256_packs_epi32((__m256i)times<1u << (31 - Bit)>(vectors[v]),
                                   (__m256i)times<1u << (31 - Bit)>(vectors[v + 1]));
  };
  return gatherBits<15>({pair(0), pair(2)});
#elif VECTOR_BYTES == 16 && defined(__SSE2__)
  const auto pair = [&](int v) {
    return (U16)_mm_packs_epi32((__m128i)(vectors[v] << (31 - Bit)), (__m128i)(vectors[v + 1] << (31 - Bit)));
  };
  return gatherBits<15>({pair(0), pair(2), pair(4), pair(6)});
#else
  return gatherColumns<Bit>(vectors);
#endif
}

}  // namespace
