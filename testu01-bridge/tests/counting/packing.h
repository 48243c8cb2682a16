// Tests of a string of bits, which is made of s bits of each word. It is packed 64 bits to a word, the first on top.
#pragma once

#include "kind.h"

namespace {

// Words are packed this many at a time. They fill a whole number of packed words, whatever s is.
constexpr long PACKING_WORDS = 2048;

// Room for the bits of PACKING_WORDS words, and for a look beyond them.
typedef uint64_t PackedBits[PACKING_WORDS / 2 + 2];

struct EvenLanes {
  static constexpr int at(int i) { return 2 * i; }
};

// Joins each two neighbouring fields of `width` bits in their 64-bit lane.
INLINE U64 joinPairs(U32 fields, int width) {
  const Wide<U64> wide = widen(fields);
  return wide.even << width | wide.odd;
}

// Packs up to PACKING_WORDS words, and fills the last packed word with zeros. Vectors join neighbouring fields until
// they are wider than 32 bits, which leaves few to be appended one by one.
inline void packBits(const uint32_t *words, long count, int r, int s, uint64_t *out) {
  alignas(64) static uint32_t narrow[PACKING_WORDS / 2 + 2 * LANES];
  alignas(64) static uint64_t wide[PACKING_WORDS / 2 + LANES];
  const long bits = count * s;
  int width = s;
  for (; width <= 16; width *= 2, count = (count + 1) / 2, words = narrow, r = 32 - width) {
    for (long i = 0; i < count; i += 2 * LANES) {
      const U64 first = joinPairs(field(load(words + i), r, width), width);
      const U64 second = joinPairs(field(load(words + i + LANES), r, width), width);
      store(narrow + i / 2, shuffle<EvenLanes>((U32)first, (U32)second));
    }
  }
  for (long i = 0; i < count; i += LANES) {
    store(wide + i / 2, joinPairs(field(load(words + i), r, width), width) << (64 - 2 * width));
  }
  width *= 2;

  uint64_t *next = out, *const end = out + divideUp(bits, 64), open = 0;
  int filled = 0;
  for (long i = 0; i < (count + 1) / 2; i++) {
    open |= wide[i] >> filled;
    filled += width;
    if (filled < 64) continue;
    *next++ = open;
    filled -= 64;
    open = wide[i] << 1 << (width - filled - 1);
  }
  if (next < end) *next = open;
  if (bits % 64) end[-1] &= UINT64_MAX << (64 - bits % 64);
}

// Uses `count` words, and packs them all.
inline void takeBits(long count, int r, int s, uint64_t *out) {
  for (; count > 0; count -= PACKING_WORDS) {
    const long some = least(count, PACKING_WORDS);
    packBits(takeInput(some), some, r, s, out);
    out += some * s / 64;
  }
}

// Uses the words that hold `bits` bits, and calls `visit(packed, size)` for the bits of each PACKING_WORDS of them.
// The bits after the last are zeros.
template <class Visit>
INLINE void forPackedBits(long bits, int r, int s, Visit visit) {
  PackedBits packed;
  for (; bits > 0; bits -= PACKING_WORDS * s) {
    const long some = least(bits, PACKING_WORDS * s);
    takeBits(divideUp(some, s), r, s, packed);
    if (some % 64) packed[some / 64] &= UINT64_MAX << (64 - some % 64);
    visit(packed, some);
  }
}

// The 64 bits that start `offset` bits into `first`, for an offset below 64. It takes words and vectors alike.
template <class Word>
INLINE Word funnel(Word first, Word second, int offset) {
  return first << offset | second >> 1 >> (63 - offset);
}

// The 64 bits from a position on. It reads the packed word after that position's.
INLINE uint64_t bitsAt(const uint64_t *packed, size_t position) {
  return funnel(packed[position / 64], packed[position / 64 + 1], position % 64);
}

}  // namespace
