// Generators whose state is a window of one sequence; src/generators/engines/linear.ts explains the jump.
// The recurrence reaches far enough back to make a whole vector of consecutive words at once, so it needs no sections.
//
// A rule is made from the CONSTANTS words after the window, and gives, for words or vectors:
//   next(x), the word that follows the window at x, and temper(x, word), its output;
//   VECTORS, how many of them to make at each turn, as its constants leave registers free;
//   shortLag(), how many words after the window can be made without one of them.
#pragma once

#include "interleave.h"
#include "windows.h"

namespace {

template <class Rule>
class Window {
  static constexpr size_t PAGE = 1024, PIECE = 3 * PAGE, LARGEST = 6753, TURN = Rule::VECTORS * LANES;
  static_assert(PIECE % TURN == 0, "a piece is whole turns");

  // Makes as many whole Words as lie between `from` and `to`, and gives where they end.
  template <bool Tempers, class Word>
  static INLINE size_t extendBy(const Rule &rule, uint32_t *x, size_t size, size_t from, size_t to, uint32_t *out) {
    for (; from + sizeof(Word) / 4 <= to; from += sizeof(Word) / 4) {
      const Word word = rule.template next<Word>(x + from);
      if (Tempers) store(out + from, rule.temper(x + from, word));
      store(x + size + from, word);
    }
    return from;
  }

  // Each vector is tempered a turn after it is made, so that tempering never waits for the recurrence.
  // If it `slides` a whole piece, the last window is also stored at x, which is cheaper than copying it afterwards.
  template <bool Tempers>
  static INLINE void extend(const Rule rule, uint32_t *x, size_t size, size_t count, uint32_t *out, bool slides) {
    const size_t wide = rule.shortLag() >= LANES ? count : 0, whole = wide / TURN * TURN;
    const auto turn = [&](size_t j, bool makes, bool tempers, bool twice = false) __attribute__((always_inline)) {
      UNROLLED for (size_t v = 0; v < Rule::VECTORS; v++) {
        const U32 word = makes ? rule.template next<U32>(x + j) : U32{};
        const U32 tempered = tempers ? rule.temper(x + (j - TURN), load(x + size + (j - TURN))) : U32{};
        if (makes) store(x + size + j, word);
        if (twice) store(x + size + j - PIECE, word);
        if (tempers) store(out + (j - TURN), tempered);
        j += LANES;
      }
    };
    if (whole > 0) {
      turn(0, true, false);
      const size_t once = slides ? (PIECE - size) / TURN * TURN : whole;
      for (size_t j = TURN; j < once; j += TURN) turn(j, true, Tempers);
      for (size_t j = once; j < whole; j += TURN) turn(j, true, Tempers, true);
      turn(whole, false, Tempers);
    }
    const size_t done = extendBy<Tempers, U32>(rule, x, size, whole, wide, out);
    extendBy<Tempers, uint32_t>(rule, x, size, done, count, out);
  }

 public:
  static __attribute__((noinline)) void fill(uint32_t *state, size_t size, size_t count, uint32_t *out) {
    if (count == 0) return;
    const Rule rule(state + size, size);
    alignas(64) uint32_t buffer[TURN + PAGE + LANES + LARGEST + PIECE];
    // A store that straddles two cache lines is slow. After a few single words, both stores of a vector are aligned.
    const size_t head = -(uintptr_t(out) / 4) % LANES;
    // A load waits for recent stores to the same place in any page. Level with `out`, the loads stay ahead of those.
    const size_t level = (uintptr_t(out + head) - uintptr_t(buffer + TURN)) / 4 % PAGE;
    uint32_t *const x = buffer + TURN + level + -size % LANES;
    memcpy(x - head, state, 4 * size);
    extendBy<true, uint32_t>(rule, x - head, size, 0, head, out);
    // Sliding makes only vectors, and overwrites words that must be behind every read.
    const bool slides = rule.shortLag() >= LANES && size + 2 * TURN <= PIECE;
    for (size_t done = head;; done += PIECE) {
      const bool last = count - done <= PIECE;
      extend<true>(rule, x, size, last ? count - done : PIECE, out + done, slides && !last);
      if (last) return (void)memcpy(state, x + count - done, 4 * size);
      if (!slides) memmove(x, x + PIECE, 4 * size);
    }
  }

  static __attribute__((noinline)) void advance(uint32_t *state, size_t size, const uint32_t *jump) {
    constexpr size_t MOST = WindowSum::MOST_BYTES, PADDING = WindowSum::PADDING;
    const Rule rule(state + size, size);
    alignas(64) uint32_t buffer[LANES + LARGEST + 8 * MOST + PADDING], padded[PADDING + LARGEST + PADDING];
    uint32_t *const x = buffer + LANES, *const sum = padded + PADDING;
    memcpy(x, state, 4 * size);
    memset(padded, 0, 4 * (PADDING + size + PADDING));
    const uint8_t *const bytes = (const uint8_t *)jump;
    size_t length = 4 * size;
    while (length > 0 && bytes[length - 1] == 0) length--;
    for (size_t first = 0; first < length; first += MOST) {
      const size_t count = length - first < MOST ? length - first : MOST;
      extend<false>(rule, x, size, 8 * count, nullptr, false);
      memset(x + size + 8 * count, 0, 4 * PADDING);
      WindowSum(bytes + first, count).addTo(sum, size, x);
      memmove(x, x + 8 * count, 4 * size);
    }
    memcpy(state, sum, 4 * size);
  }

  static constexpr bool holds(size_t size) { return size <= LARGEST; }
};

template <class Rule, size_t Size>
struct Twister {
  static_assert(Window<Rule>::holds(Size), "the window fits its buffers");
  static_assert(TILE >= LANES, "a fill is no shorter than the words that align it");

  static void fill(uint32_t *state, const uint32_t *, size_t length, size_t blocks, uint32_t *out) {
    Window<Rule>::fill(state, Size, length * blocks, out);
  }

  static void advance(uint32_t *state, const uint32_t *jump) { Window<Rule>::advance(state, Size, jump); }

  static uint32_t peek(const uint32_t *state) {
    const Rule rule(state + Size, Size);
    return rule.temper(state, rule.template next<uint32_t>(state));
  }

  static constexpr Kernel kernel(const char *name) {
    // Measured. A jump is bound by loads, so it gains less than a fill from wider vectors.
    constexpr size_t worth = Size * Size * (LANES == 16 ? 5 : 3) / 4;
    return {name, Size + Rule::CONSTANTS, Size, 1, TILE, (1 << 17) + worth, worth, advance, peek, fill, interleave};
  }
};

}  // namespace
