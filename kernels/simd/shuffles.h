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

// Within every Span lanes: alternates runs of Run lanes from the low or high half of a and of b.
template <int Run, int Span, int Half>
struct Zip {
  static constexpr int at(int i) {
    const int run = i % Span / Run;
    return run % 2 * LANES + i / Span * Span + Half * Span / 2 + run / 2 * Run + i % Run;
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

// Transposes the 4 × 4 squares inside each 128 bits.
template <int Rows>
INLINE void transposeSquares(U32 (&rows)[Rows]) {
  UNROLLED for (int r = 0; r < Rows; r += 4) {
    const U32 low01 = shuffle<Zip<1, 4, 0>>(rows[r], rows[r + 1]);
    const U32 high01 = shuffle<Zip<1, 4, 1>>(rows[r], rows[r + 1]);
    const U32 low23 = shuffle<Zip<1, 4, 0>>(rows[r + 2], rows[r + 3]);
    const U32 high23 = shuffle<Zip<1, 4, 1>>(rows[r + 2], rows[r + 3]);
    rows[r] = shuffle<Zip<2, 4, 0>>(low01, low23);
    rows[r + 1] = shuffle<Zip<2, 4, 1>>(low01, low23);
    rows[r + 2] = shuffle<Zip<2, 4, 0>>(high01, high23);
    rows[r + 3] = shuffle<Zip<2, 4, 1>>(high01, high23);
  }
}

INLINE void transpose(U32 (&rows)[LANES]) {
  transposeSquares(rows);
  if constexpr (LANES > 4) {
    UNROLLED for (int squares = 1; squares < LANES / 4; squares *= 2) {
      U32 zipped[LANES];
      UNROLLED for (int r = 0; r < LANES / 2; r++) {
        zipped[r / 4 * 8 + r % 4] = shuffle<Zip<4, LANES, 0>>(rows[r], rows[r + LANES / 2]);
        zipped[r / 4 * 8 + r % 4 + 4] = shuffle<Zip<4, LANES, 1>>(rows[r], rows[r + LANES / 2]);
      }
      UNROLLED for (int r = 0; r < LANES; r++) rows[r] = zipped[r];
    }
  }
}

// Stores lane l of the rows, a multiple of LANES of them, as one run at out + l·stride.
INLINE void storeColumns(const U32 *rows, size_t count, uint32_t *out, size_t stride) {
#if VECTOR_BYTES == 32 && defined(__AVX2__)
  // Loading halves does the slow part of the transposition. It also fills only four cache lines at a time.
  UNROLLED for (int half = 0; half < 2; half++) {
    for (size_t t = 0; t < count; t += LANES) {
      const auto halfOf = [&](size_t row) { return (const __m128i *)(rows + t + row) + half; };
      U32 four[4];
      UNROLLED for (int i = 0; i < 4; i++) four[i] = (U32)_mm256_loadu2_m128i(halfOf(4 + i), halfOf(i));
      transposeSquares(four);
      UNROLLED for (int i = 0; i < 4; i++) store(out + (4 * half + i) * stride + t, four[i]);
    }
  }
#else
  for (size_t t = 0; t < count; t += LANES) {
    U32 square[LANES];
    UNROLLED for (int row = 0; row < LANES; row++) square[row] = rows[t + row];
    transpose(square);
    UNROLLED for (int lane = 0; lane < LANES; lane++) store(out + lane * stride + t, square[lane]);
  }
#endif
}

// The upper 16 bits of each lane of a, and above them those of b.
INLINE U16 upperHalves(U32 a, U32 b) {
#if VECTOR_BYTES == 32 && defined(__AVX2__)
  return (U16)_mm256_blend_epi16((__m256i)(a >> 16), (__m256i)b, 0xaa);
#else
  return (U16)(a >> 16 | (b & 0xffff0000));
#endif
}

}  // namespace
