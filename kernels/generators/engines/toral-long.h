// gm55 in lanes of 64 bits, for AVX-512, which can multiply, shift and compare them. Each lane is a section.
//
// A lane holds y ≡ 2^v·x modulo p. If 0 ≤ y < p, its low bits are the digit, as toral-step.h explains. A step takes off
// p for each 2^n of its sum, which misses that range by under 2^16, about once in 2^36 times. So a round only watches
// for that, and is then done again with a full reduction.
#pragma once

#include "../../vector/gather.h"
#include "sections.h"
#include "toral-state.h"

#if defined(HAS_WIDE_SHUFFLES)
namespace {

template <class T>
class LongOrbits : public T {
  static_assert(T::RULE == Digit::Floor && T::V == 4 && T::C % 16 == 1, "a digit is the low half of a byte");
  static_assert(T::N + 9 < 63 && T::K + T::Q < 1 << 9, "a sum fits its lane");
  // The orbits that share the lower or the upper halves of a word's bytes.
  static constexpr int TOGETHER = 4;

  // One term of each of those orbits, in the two vectors that stand for LANES lanes.
  struct Terms {
    U64 y[TOGETHER][2];
  };
  Terms older[2], newer[2];

  // Gives the lowest bytes of the new terms.
  template <bool Reduces>
  static INLINE U32 stepAll(Terms &older, const Terms &newer, U64 (&largest)[2]) {
    U32 bytes = {};
    UNROLLED for (int i = 0; i < TOGETHER; i++) {
      UNROLLED for (int part = 0; part < 2; part++) {
        const U64 sum = times<T::K>(newer.y[i][part]) - times<T::Q>(older.y[i][part]);
        U64 y = sum - (U64)((I64)sum >> T::N) * opaque(U64{} + T::P);
        if (Reduces) y = (I64)y < 0 ? y + T::P : y >= T::P ? y - T::P : y;
        largest[part] = y > largest[part] ? y : largest[part];
        bytes = insertBytes(bytes, i, part, older.y[i][part] = y);
      }
    }
    return bytes;
  }

  // Steps the orbits of one half, and adds their digits to the words. It keeps the new terms, and says so, only if all
  // were in range.
  template <bool Reduces>
  __attribute__((noinline)) bool stepHalf(int half, U32 *words, size_t count) {
    Terms a = older[half], b = newer[half];
    U64 largest[2] = {};
    const auto add = [&](U32 &word, U32 bytes) { word = half == 0 ? bytes : mergeBits(word, 0x0f0f0f0f, bytes << 4); };
    _Pragma("GCC unroll 1") for (size_t t = 0; t < count; t += 2) {
      add(words[t], stepAll<Reduces>(a, b, largest));
      add(words[t + 1], stepAll<Reduces>(b, a, largest));
    }
    if (gatherBits<0>({(U32)(largest[0] >= T::P), (U32)(largest[1] >= T::P)})) return false;
    older[half] = a;
    newer[half] = b;
    return true;
  }

 public:
  static constexpr int GROUPS = 1;
  static constexpr size_t ROUND = 128;

  LongOrbits(const uint32_t *state, const uint32_t *table) {
    uint32_t scaled[T::STATE_WORDS];
    for (size_t i = 0; i < T::STATE_WORDS; i += 2)
      store(scaled + i, T::combine(1 << T::V, load<uint64_t>(state + i), 0, 0));
    for (int part = 0; part < 2; part++) {
      for (int lane = 0; lane < LANES / 2; lane++) {
        const SectionState<T> section(scaled, table, narrowLane(part, lane));
        for (int orbit = 0; orbit < T::ORBITS; orbit++) {
          older[orbit / TOGETHER].y[orbit % TOGETHER][part][lane] = section.term(orbit, 0);
          newer[orbit / TOGETHER].y[orbit % TOGETHER][part][lane] = section.term(orbit, 1);
        }
      }
    }
  }

  INLINE void step(Rows<ROUND> (&rows)[GROUPS], size_t count) {
    for (int half = 0; half < 2; half++) {
      if (!stepHalf<false>(half, &rows[0][0], count)) stepHalf<true>(half, &rows[0][0], count);
    }
  }

  static void finish(uint32_t *state, const uint32_t *jump) { T::advance(state, jump); }
};

}  // namespace
#endif
