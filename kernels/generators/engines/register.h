// Generators with a few words of state, linear over GF(2); src/generators/engines/linear.ts explains the jump.
#pragma once

#include "sections.h"

namespace {

// One step of a Tausworthe component in the upper k bits, with L'Ecuyer's parameters.
template <int k, int q, int s, class Word>
INLINE Word tausworthe(Word z) {
  return maskThenXor(z << s, ~0u << (32 - k + s), (z << q ^ z) >> (k - s));
}

// The rule gives WORDS, of which the first LINEAR hold DEGREE bits and any other is congruential, and a step that works
// on words and on vectors.
template <class Rule>
class Register {
  static constexpr int WORDS = Rule::WORDS;

  // Each lane of `sum` has its own jump, with `coefficients` 32 at a time.
  template <class Word, size_t Jumps>
  static INLINE void combine(const uint32_t *state, const Word (&coefficients)[Jumps], Word (&sum)[WORDS]) {
    Word stepped[WORDS];
    UNROLLED for (int i = 0; i < WORDS; i++) stepped[i] = Word{} + state[i], sum[i] = Word{};
    for (int l = 0; l < Rule::DEGREE; l++) {
      const Word chosen = -(coefficients[l / 32] >> l % 32 & 1);
      UNROLLED for (int i = 0; i < Rule::LINEAR; i++) sum[i] ^= chosen & stepped[i];
      Rule::step(stepped);
    }
    if (WORDS > Rule::LINEAR) sum[WORDS - 1] = coefficients[Jumps - 2] * state[WORDS - 1] + coefficients[Jumps - 1];
  }

 public:
  static constexpr int GROUPS = 1;
  static constexpr size_t STATE_WORDS = WORDS, JUMP_WORDS = (Rule::DEGREE + 31) / 32 + 2 * (WORDS - Rule::LINEAR);
  static constexpr size_t LEAST_SHARE = 1 << 17, ROUND = 128;

  static void advance(uint32_t *state, const uint32_t *jump) {
    uint32_t coefficients[JUMP_WORDS], sum[WORDS];
    memcpy(coefficients, jump, sizeof coefficients);
    combine(state, coefficients, sum);
    memcpy(state, sum, sizeof sum);
  }

  static uint32_t peek(const uint32_t *state) {
    uint32_t copy[WORDS];
    memcpy(copy, state, sizeof copy);
    return Rule::step(copy);
  }

  Register(const uint32_t *state, const uint32_t *table) {
    uint32_t columns[JUMP_WORDS][LANES];
    for (size_t i = 0; i < JUMP_WORDS * LANES; i++) columns[i % JUMP_WORDS][i / JUMP_WORDS] = table[i];
    U32 coefficients[JUMP_WORDS];
    memcpy(coefficients, columns, sizeof columns);
    combine(state, coefficients, lanes);
  }

  INLINE void step(Rows<ROUND> (&rows)[GROUPS], size_t count) {
    for (size_t done = 0; done < count; done += TILE) {
      UNROLLED for (int t = 0; t < TILE; t++) rows[0][done + t] = Rule::step(lanes);
    }
  }

  INLINE void finish(uint32_t *state, const uint32_t *) const {
    UNROLLED for (int i = 0; i < WORDS; i++) state[i] = lanes[i][LANES - 1];
  }

 private:
  U32 lanes[WORDS];
};

}  // namespace
