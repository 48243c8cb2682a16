// Mersenne Twisters from the Dynamic Creator; src/generators/engines/dcmt-set.ts is the reference.
#pragma once

#include "engines/twister.h"

namespace {

// How long before its use the middle word of the recurrence is stored: in the same vector, just before, or long before.
enum class Reach { Within, Recent, Far };

template <Reach reach>
class Dcmt {
  uint32_t twist, maskB, maskC, upper;
  size_t size;

  template <class Word>
  INLINE Word at(const uint32_t *x, size_t index) const {
    return reach == Reach::Far ? opaque(load<Word>(x + index)) : loadRecent<Word>(x + size, size - index);
  }

 public:
  static constexpr size_t CONSTANTS = 4, VECTORS = 4;

  Dcmt(const uint32_t *constants, size_t size)
      : twist(constants[0]), maskB(constants[1]), maskC(constants[2]), upper(constants[3]), size(size) {}

  size_t shortLag() const { return reach == Reach::Within ? LANES : size - size / 2; }

  template <class Word>
  INLINE Word next(const uint32_t *x) const {
    // No exponent is a multiple of 32, so the lowest bit always comes from the following word.
    const Word following = at<Word>(x, 1), joined = mergeBits(at<Word>(x, 0), upper, following);
    const Word middle = at<Word>(x, size / 2), twisted = joined >> 1 ^ byParity(following, 0, twist);
    if constexpr (reach == Reach::Within && sizeof(Word) > 4) {
      // The upper lanes' middle words are what the lower lanes make, and those are at least half of them.
      const size_t lag = size - size / 2;
      const U32 lower = twisted ^ (middle & (U32)(laneNumbers() < uint32_t(lag)));
      return lower ^ shiftLanesUp(lower, lag);
    } else {
      return twisted ^ middle;
    }
  }

  template <class Word>
  INLINE Word temper(const uint32_t *, Word z) const {
    z ^= z >> 12;
    z = maskThenXor(z << 7, maskB, z);
    z = maskThenXor(z << 15, maskC, z);
    return z ^ z >> 18;
  }
};

template <size_t Exponent>
constexpr Kernel dcmtKernel(const char *name) {
  constexpr size_t size = Exponent / 32 + 1, lag = size - size / 2;
  static_assert(size > LANES && 2 * lag >= LANES, "only the middle word is within a vector, and only once");
  return Twister<Dcmt<(lag < LANES ? Reach::Within : size < 256 ? Reach::Recent : Reach::Far)>, size>::kernel(name);
}

}  // namespace
