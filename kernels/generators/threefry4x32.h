// Threefry4x32-20; src/generators/threefry4x32.ts is the reference.
#pragma once

#include "engines/counter.h"

namespace {

class Threefry4x32 {
  template <class Word>
  static INLINE void addKeys(Word (&x)[4], const uint32_t (&keys)[5], int turn) {
    UNROLLED for (int i = 0; i < 4; i++) x[i] += keys[(turn + i) % 5] + (i == 3 ? turn : 0);
  }

  // Half a round of each block.
  template <int Count, class Word>
  static INLINE void mix(Word (*x)[4], int round, int half) {
    constexpr int ROTATIONS[8][2] = {{10, 26}, {11, 21}, {13, 27}, {23, 5}, {6, 20}, {17, 11}, {25, 10}, {18, 20}};
    const int by = ROTATIONS[round % 8][half], a = 2 * half, b = (round + half) % 2 ? 3 : 1;
    // AVX2 cannot rotate, and has the fewest units for shifts, so all of those come first. Much of two rounds is
    // constant.
    if constexpr (sizeof(Word) == 32) {
      if (round >= 2) {
        Word up[Count + 1];
        UNROLLED for (int i = 0; i < Count; i++) {
          up[i] = inOrder(x[i][b] << by);
          x[i][a] = inOrder(x[i][a] + x[i][b]);
          x[i][b] = inOrder(x[i][b] >> (32 - by));
        }
        UNROLLED for (int i = 0; i < Count; i++) x[i][b] = inOrder(inOrder(up[i] ^ x[i][a]) ^ x[i][b]);
        return;
      }
    }
    UNROLLED for (int i = 0; i < Count; i++) {
      x[i][a] += x[i][b];
      x[i][b] = (x[i][b] << by | x[i][b] >> (32 - by)) ^ x[i][a];
    }
  }

  // The blocks of so many vectors of counters, and then of so many single ones, which the scalar units make meanwhile.
  template <int Vectors, int Singles>
  static INLINE void together(const uint32_t *counter, uint32_t first, const uint32_t *key, uint32_t *out) {
    const uint32_t keys[5] = {key[0], key[1], 0, 0, 0x1bd11bda ^ key[0] ^ key[1]};
    // In this order of the lanes, transposing within 128 bits is enough.
    U32 order = {};
    UNROLLED for (int lane = 0; lane < LANES; lane++) order[lane] = lane % 4 * (LANES / 4) + lane / 4;
    U32 vectors[Vectors + 1][4];
    uint32_t singles[Singles + 1][4];
    const auto each = [&](auto work) __attribute__((always_inline)) {
      UNROLLED for (int v = 0; v < Vectors; v++) work(vectors[v]);
      UNROLLED for (int s = 0; s < Singles; s++) work(singles[s]);
    };
    UNROLLED for (int i = 0; i < 4; i++) {
      UNROLLED for (int v = 0; v < Vectors; v++) vectors[v][i] = i ? U32{} + counter[i] : order + (first + v * LANES);
      UNROLLED for (int s = 0; s < Singles; s++) singles[s][i] = i ? counter[i] : first + Vectors * LANES + s;
    }
    UNROLLED for (int round = 0; round <= 20; round++) {
      if (round % 4 == 0) each([&](auto &x) __attribute__((always_inline)) { addKeys(x, keys, round / 4); });
      UNROLLED for (int half = 0; half < 2; half++) {
        if (round == 20) break;
        mix<Vectors>(vectors, round, half);
        mix<Singles>(singles, round, half);
      }
    }
    UNROLLED for (int v = 0; v < Vectors; v++) {
      transposeSquares(vectors[v]);
      UNROLLED for (int i = 0; i < 4; i++) store(out + (4 * v + i) * LANES, vectors[v][i]);
    }
    UNROLLED for (int i = 0; i < 4 * Singles; i++) out[4 * Vectors * LANES + i] = singles[i / 4][i % 4];
  }

 public:
  // AVX-512 rotates in one instruction, which leaves the scalar units nothing to add.
  static constexpr size_t WORDS = 8 * LANES, LONG = 4 * (3 * LANES + (LANES < 16 ? 2 : 0));

  static void block(const uint32_t *counter, const uint32_t *key, uint32_t *out) {
    together<0, 1>(counter, counter[0], key, out);
  }

  template <size_t Words>
  static INLINE void blocks(const uint32_t *counter, uint32_t first, const uint32_t *key, uint32_t *out) {
    together<Words / 4 / LANES, Words / 4 % LANES>(counter, first, key, out);
  }
};

}  // namespace
