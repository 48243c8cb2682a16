// Philox4x32-10; src/generators/philox4x32.ts is the reference.
// Each word lies in the low half of a 64-bit lane, where the multiplication wants it. The high halves hold rubbish.
#pragma once

#include "engines/counter.h"

namespace {

struct Philox4x32 {
  // Six groups hide the latency of a round, but only AVX-512 has the registers for them.
  static constexpr size_t GROUP = 2 * LANES, WORDS = 4 * GROUP, LONG = LANES == 16 ? 6 * GROUP : WORDS;

  template <class Wide, int Groups>
  static INLINE void rounds(Wide (&x)[Groups][4], const uint32_t *key) {
    UNROLLED for (uint32_t round = 0; round < 10; round++) {
      const uint64_t k0 = key[0] + round * 0x9e3779b9, k1 = key[1] + round * 0xbb67ae85;
      UNROLLED for (auto &y : x) {
        const Wide first = multiplyLow(y[0], 0xd2511f53u), second = multiplyLow(y[2], 0xcd9e8d57u);
        y[0] = xorAll(second >> 32, y[1], Wide{} + k0);
        y[2] = xorAll(first >> 32, y[3], Wide{} + k1);
        y[1] = second;
        y[3] = first;
      }
    }
  }

  static void block(const uint32_t *counter, const uint32_t *key, uint32_t *out) {
    uint64_t x[1][4] = {{counter[0], counter[1], counter[2], counter[3]}};
    rounds(x, key);
    for (int i = 0; i < 4; i++) out[i] = uint32_t(x[0][i]);
  }

  template <size_t Words>
  static INLINE void blocks(const uint32_t *counter, uint32_t first, const uint32_t *key, uint32_t *out) {
    constexpr int GROUPS = Words / GROUP;
    // In this order of the lanes, the shuffles below stay within 128 bits.
    U64 order = {};
    UNROLLED for (int lane = 0; lane < LANES / 2; lane++) order[lane] = lane % 2 * (LANES / 4) + lane / 2;
    U64 x[GROUPS][4];
    UNROLLED for (int g = 0; g < GROUPS; g++) {
      x[g][0] = order + (uint64_t{first} + g * LANES / 2);
      UNROLLED for (int i = 1; i < 4; i++) x[g][i] = U64{} + counter[i];
    }
    rounds(x, key);
    UNROLLED for (auto &y : x) {
      const U64 front = (U64)narrow<0>(y[0], y[1]), back = (U64)narrow<0>(y[2], y[3]);
      store(out, narrow<0>(front, back));
      store(out + LANES, narrow<1>(front, back));
      out += GROUP;
    }
  }
};

}  // namespace
