// Moving words between lanes.
#pragma once

#include "arithmetic.h"

namespace {

// Lane i of the result is lane Pick::at(i) of a and b laid end to end.
template <class Pick, class Vector, int... Done>
INLINE Vector shuffle(Vector a, Vector b) {
  if constexpr (sizeof...(Done) < LANES) {
    return shuffle<Pick, Vector, Done..., Pick::at(sizeof...(Done))>(a, b);
  } else {
#if defined(__clang__)
    return __builtin_shufflevector(a, b, Done...);
#else
    return __builtin_shuffle(a, b, I32{Done...});
#endif
  }
}

// Within every 128 bits: alternates runs of Run lanes from the low or high half of a and of b.
template <int Run, int Half>
struct Zip {
  static constexpr int at(int i) {
    const int run = i % 4 / Run;
    return run % 2 * LANES + i / 4 * 4 + 2 * Half + run / 2 * Run + i % Run;
  }
};

// Within every 128 bits: the low or high halves of a's two 64-bit lanes, then those of b's.
template <int Half>
struct Halves {
  static constexpr int at(int i) { return i % 4 / 2 * LANES + i / 4 * 4 + i % 2 * 2 + Half; }
};

// Two vectors of 64-bit lanes stand for one of 32-bit lanes. Lane `lane` of vector `part` is this lane of that one,
// in the order in which `narrow` is a single instruction.
constexpr int narrowLane(int part, int lane) { return lane / 2 * 4 + part * 2 + lane % 2; }

template <int Half>
INLINE U32 narrow(U64 a, U64 b) {
  return (U32)shuffle<Halves<Half>>((F32)a, (F32)b);
}

// Transposes the 4 × 4 square inside each 128 bits. GCC 12 finds the cheapest second step only for floats.
INLINE void transposeSquares(U32 (&rows)[4]) {
  const F32 low01 = (F32)shuffle<Zip<1, 0>>(rows[0], rows[1]), high01 = (F32)shuffle<Zip<1, 1>>(rows[0], rows[1]);
  const F32 low23 = (F32)shuffle<Zip<1, 0>>(rows[2], rows[3]), high23 = (F32)shuffle<Zip<1, 1>>(rows[2], rows[3]);
  rows[0] = (U32)shuffle<Zip<2, 0>>(low01, low23);
  rows[1] = (U32)shuffle<Zip<2, 1>>(low01, low23);
  rows[2] = (U32)shuffle<Zip<2, 0>>(high01, high23);
  rows[3] = (U32)shuffle<Zip<2, 1>>(high01, high23);
}

// The same 128 bits of rows 0, 4, 8 and so on, which start `pitch` vectors apart.
INLINE U32 loadParts(const U32 *rows, size_t pitch, int part) {
  const auto of = [&](int row) { return (const uint32_t *)(rows + row * pitch) + 4 * part; };
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
  __m512i parts = _mm512_castsi128_si512(load<__m128i>(of(0)));
  parts = _mm512_inserti32x4(parts, load<__m128i>(of(4)), 1);
  parts = _mm512_inserti32x4(parts, load<__m128i>(of(8)), 2);
  return (U32)_mm512_inserti32x4(parts, load<__m128i>(of(12)), 3);
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  return (U32)_mm256_loadu2_m128i((const __m128i *)of(4), (const __m128i *)of(0));
#else
  static_assert(LANES == 4, "a vector is one part");
  return load(of(0));
#endif
}

// Stores lane l of the rows, a multiple of LANES of them, as one run at out + l·stride. Loading parts does the slow
// half of the transposition. It also fills only four runs at a time, which matters because all share a set of the
// cache.
INLINE void storeColumns(const U32 *rows, size_t count, uint32_t *out, size_t stride, size_t pitch = 1) {
  UNROLLED for (int part = 0; part < LANES / 4; part++) {
    for (size_t t = 0; t < count; t += LANES) {
      U32 four[4];
      UNROLLED for (int i = 0; i < 4; i++) four[i] = loadParts(rows + (t + i) * pitch, pitch, part);
      transposeSquares(four);
      UNROLLED for (int i = 0; i < 4; i++) store(out + (4 * part + i) * stride + t, four[i]);
    }
  }
}

// 0, 1, 2 and so on.
INLINE U32 laneNumbers() {
  constexpr uint32_t NUMBERS[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(NUMBERS);
}

// Lane i of the result is lane i − `by` of the value, or zero.
INLINE U32 shiftLanesUp(U32 value, uint32_t by) {
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
  return (U32)_mm512_permutex2var_epi32((__m512i)value, (__m512i)(laneNumbers() - by), (__m512i)U32{});
#else
  const U32 padded[] = {U32{}, value};
  return load((const uint32_t *)padded + LANES - by);
#endif
}

// The words that start `back` words before `end`, behind which whole vectors have just been stored. A load that spans
// two stores waits until both reach the cache, so AVX-512 loads them as they were stored, and joins them. It reads up
// to a vector more on either side.
template <class Word>
INLINE Word loadRecent(const uint32_t *end, size_t back) {
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
  if constexpr (sizeof(Word) == 64) {
    const uint32_t skipped = -back % LANES, *const first = end - (back + skipped);
    const U32 lanes = laneNumbers() + skipped;
    return (U32)_mm512_permutex2var_epi32((__m512i)load(first), (__m512i)lanes, (__m512i)load(first + LANES));
  }
#endif
  return load<Word>(end - back);
}

// The upper 16 bits of each lane of a, and above them those of b.
INLINE U16 upperHalves(U32 a, U32 b) {
#if VECTOR_BYTES == 32 && defined(__AVX2__)
  return (U16)_mm256_blend_epi16((__m256i)(a >> 16), (__m256i)b, 0xaa);
#elif VECTOR_BYTES == 64 && defined(__AVX512BW__)
  const U32 upper = U32{0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3} * 0x0404 + 0x0302;
  return (U16)_mm512_mask_shuffle_epi8((__m512i)b, 0x3333333333333333, (__m512i)a, (__m512i)upper);
#else
  return (U16)(a >> 16 | (b & 0xffff0000));
#endif
}

#if VECTOR_BYTES == 64 && defined(__AVX512BW__)
#define HAS_WIDE_SHUFFLES

// Entry (index mod 32) of a table.
INLINE U32 lookUp32(const uint32_t *table, U32 index) {
  return (U32)_mm512_permutex2var_epi32((__m512i)load(table), (__m512i)index, (__m512i)load(table + LANES));
}

// Sets one byte of the lanes that `narrowLane` gives for `part`, to the lowest byte of each lane of `wide`.
INLINE U32 insertBytes(U32 into, int byte, int part, U64 wide) {
  const uint64_t places = uint64_t{0x0011001100110011} << (8 * part + byte);
  return (U32)_mm512_mask_shuffle_epi8((__m512i)into, places, (__m512i)wide, (__m512i)(U64{} + 0x0808080800000000));
}
#endif

}  // namespace
