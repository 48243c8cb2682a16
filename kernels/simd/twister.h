// Generators whose state is a window of one sequence; src/generators/linear.ts explains the jump.
// The recurrence reaches far enough back to make a whole vector of consecutive words at once, so it needs no sections.
//
// A rule is made from the CONSTANTS words after the window, and gives, for words or vectors:
//   next(x), the word that follows the window at x, and temper(x, word), its output;
//   reach(), how many words after the window can be made without one of them.
#pragma once

#include "interleave.h"

namespace {

template <class Rule>
class Window {
  static constexpr size_t PIECE = 2048, LARGEST = 6753;

  template <bool Tempered, class Word>
  static INLINE void extendBy(const Rule rule, uint32_t *x, size_t size, size_t count, uint32_t *out) {
    _Pragma("GCC unroll 2") for (size_t j = 0; j < count; j += sizeof(Word) / 4) {
      const Word word = rule.template next<Word>(x + j);
      if (Tempered) store(out + j, rule.temper(x + j, word));
      store(x + size + j, word);
    }
  }

  template <bool Tempered>
  static INLINE void extend(const Rule &rule, uint32_t *x, size_t size, size_t count, uint32_t *out) {
    if (rule.reach() >= LANES) return extendBy<Tempered, U32>(rule, x, size, count, out);
    extendBy<Tempered, uint32_t>(rule, x, size, count, out);
  }

  // Adds to `sum` the Vectors vectors at each of the offsets from x.
  template <int Vectors>
  static INLINE void addWindows(uint32_t *sum, const uint32_t *x, const uint16_t *offsets, size_t count) {
    U32 parts[Vectors];
    memcpy(parts, sum, sizeof parts);
    for (size_t t = 0; t < count; t++) {
      UNROLLED for (int v = 0; v < Vectors; v++) parts[v] ^= load(x + offsets[t] + v * LANES);
    }
    memcpy(sum, parts, sizeof parts);
  }

 public:
  static __attribute__((noinline)) void fill(uint32_t *state, size_t size, size_t count, uint32_t *out) {
    const Rule rule(state + size, size);
    alignas(64) uint32_t buffer[TILE + LARGEST + PIECE];
    // New words are stored aligned.
    uint32_t *x = buffer + -size % TILE;
    memcpy(x, state, 4 * size);
    while (count > 0) {
      const size_t piece = count < PIECE ? count : PIECE;
      extend<true>(rule, x, size, piece, out);
      out += piece;
      count -= piece;
      memmove(count > 0 ? x : state, x + piece, 4 * size);
    }
  }

  static __attribute__((noinline)) void advance(uint32_t *state, size_t size, const uint32_t *jump) {
    constexpr size_t BAND = 8 * LANES;
    const Rule rule(state + size, size);
    alignas(64) uint32_t x[LARGEST + PIECE + BAND], sum[LARGEST + BAND];
    memcpy(x, state, 4 * size);
    memset(x + size + PIECE, 0, 4 * BAND);
    memset(sum, 0, 4 * (size + BAND));
    size_t words = size;
    while (words > 0 && jump[words - 1] == 0) words--;
    for (size_t first = 0; first < words; first += PIECE / 32) {
      extend<false>(rule, x, size, PIECE, nullptr);
      uint16_t offsets[PIECE];
      size_t count = 0;
      for (size_t w = 0; w < PIECE / 32 && first + w < words; w++) {
        for (uint32_t bits = jump[first + w]; bits; bits &= bits - 1) offsets[count++] = 32 * w + __builtin_ctz(bits);
      }
      for (size_t i = 0; i < size; i += BAND) addWindows<BAND / LANES>(sum + i, x + i, offsets, count);
      memmove(x, x + PIECE, 4 * size);
    }
    memcpy(state, sum, 4 * size);
  }

  static constexpr bool holds(size_t size) { return size <= LARGEST; }
};

template <class Rule, size_t Size>
struct Twister {
  static_assert(Window<Rule>::holds(Size), "the window fits its buffers");

  static void fill(uint32_t *state, const uint32_t *, size_t length, size_t blocks, uint32_t *out) {
    Window<Rule>::fill(state, Size, length * blocks, out);
  }

  static void advance(uint32_t *state, const uint32_t *jump) { Window<Rule>::advance(state, Size, jump); }

  static uint32_t peek(const uint32_t *state) {
    const Rule rule(state + Size, Size);
    return rule.temper(state, rule.template next<uint32_t>(state));
  }

  static constexpr Kernel kernel(const char *name) {
    return {name, Size + Rule::CONSTANTS, Size, 1, TILE, (1 << 17) + 2 * Size * Size, advance, peek, fill, interleave};
  }
};

}  // namespace
