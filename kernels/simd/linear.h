// Generators that are linear over GF(2); src/generators/linear.ts is the reference, and explains the jump.
#pragma once

#include "sections.h"

namespace {

// A generator with a few words of state. The rule gives WORDS, DEGREE, and a step that works on words and on vectors.
template <class Rule>
class Register {
  static constexpr int WORDS = Rule::WORDS;

  // Each lane of `sum` has its own jump, with `coefficients` 32 at a time.
  template <class Word, size_t Jumps>
  static INLINE void combine(const uint32_t *state, const Word (&coefficients)[Jumps], Word (&sum)[WORDS]) {
    uint32_t stepped[WORDS];
    memcpy(stepped, state, sizeof stepped);
    UNROLLED for (Word &word : sum) word = Word{};
    for (int l = 0; l < Rule::DEGREE; l++) {
      const Word chosen = -(coefficients[l / 32] >> l % 32 & 1);
      UNROLLED for (int i = 0; i < WORDS; i++) sum[i] ^= chosen & stepped[i];
      Rule::step(stepped);
    }
  }

 public:
  static constexpr int GROUPS = 1;
  static constexpr size_t STATE_WORDS = WORDS, JUMP_WORDS = (Rule::DEGREE + 31) / 32, LEAST_SHARE = 1 << 17;

  static void advance(uint32_t *state, const uint32_t *jump) {
    uint32_t coefficients[JUMP_WORDS], sum[WORDS];
    memcpy(coefficients, jump, sizeof coefficients);
    combine(state, coefficients, sum);
    memcpy(state, sum, sizeof sum);
  }

  Register(const uint32_t *state, const uint32_t *table) {
    uint32_t columns[JUMP_WORDS][LANES];
    for (size_t i = 0; i < JUMP_WORDS * LANES; i++) columns[i % JUMP_WORDS][i / JUMP_WORDS] = table[i];
    U32 coefficients[JUMP_WORDS];
    memcpy(coefficients, columns, sizeof columns);
    combine(state, coefficients, lanes);
  }

  INLINE void step(U32 (&tile)[GROUPS][TILE]) {
    UNROLLED for (U32 &word : tile[0]) word = Rule::step(lanes);
  }

 private:
  U32 lanes[WORDS];
};

// A generator whose state is a window of one sequence. Its recurrence reaches far enough back to make a whole vector of
// consecutive words at once, so it needs no sections. The rule gives SIZE, and next(x) and temper(x, word) for the
// vector that follows the window at x.
template <class Rule>
struct Twister {
  static constexpr size_t SIZE = Rule::SIZE;
  static constexpr size_t PIECE = 2048;

  static void fill(uint32_t *state, const uint32_t *, size_t length, size_t blocks, uint32_t *out) {
    alignas(64) uint32_t sequence[SIZE + PIECE];
    memcpy(sequence, state, 4 * SIZE);
    for (size_t left = length * blocks; left > 0;) {
      const size_t piece = left < PIECE ? left : PIECE;
      for (size_t j = 0; j < piece; j += LANES) {
        const U32 word = Rule::next(sequence + j);
        store(sequence + SIZE + j, word);
        store(out + j, Rule::temper(word));
      }
      out += piece;
      left -= piece;
      memmove(left > 0 ? sequence : state, sequence + piece, 4 * SIZE);
    }
  }

  static void advance(uint32_t *state, const uint32_t *jump) {
    alignas(64) uint32_t sequence[SIZE + PIECE], sum[SIZE] = {};
    memcpy(sequence, state, 4 * SIZE);
    for (size_t first = 0; first < 32 * SIZE; first += PIECE) {
      for (size_t j = 0; j < PIECE; j += LANES) store(sequence + SIZE + j, Rule::next(sequence + j));
      uint16_t terms[PIECE];
      size_t count = 0;
      for (size_t l = 0; l < PIECE && first + l < 32 * SIZE; l++) {
        terms[count] = uint16_t(l);
        count += jump[(first + l) / 32] >> l % 32 & 1;
      }
      for (size_t i = 0; i < SIZE; i += LANES) {
        U32 part = load(sum + i);
        for (size_t t = 0; t < count; t++) part ^= load(sequence + i + terms[t]);
        store(sum + i, part);
      }
      memmove(sequence, sequence + PIECE, 4 * SIZE);
    }
    memcpy(state, sum, sizeof sum);
  }

  static constexpr Kernel kernel(const char *name) { return {name, SIZE, SIZE, 1, TILE, 1 << 20, advance, fill}; }
};

}  // namespace
