// Counter-based generators; src/generators/engines/counter.ts is the reference, and gives the layout of states and
// jumps.
//
// A rule gives block(counter, key, out) for one counter, and blocks<Words>(counter, first, key, out) for consecutive
// ones whose lowest word starts at `first`. Words is LONG, at which the rule is fastest, or WORDS, a power of two.
#pragma once

#include <numeric>

#include "interleave.h"

namespace {

template <class Rule>
struct Counter {
  static constexpr size_t WORDS = Rule::WORDS;

  static void advance(uint32_t *state, const uint32_t *jump) {
    const uint32_t place = state[0] + jump[0];
    state[0] = place % 4;
    store(state + 1, load<uint128>(state + 1) + load<uint128>(jump + 1) + place / 4);
  }

  static uint32_t peek(const uint32_t *state) {
    uint32_t block[4];
    Rule::block(state + 1, state + 5, block);
    return block[state[0] % 4];
  }

  // A multiple of WORDS, from counters that differ only in their lowest word.
  static INLINE void withoutCarry(const uint32_t *counter, const uint32_t *key, size_t count, uint32_t *out) {
    constexpr size_t LONG = Rule::LONG, CYCLE = std::lcm(LONG, WORDS);
    size_t done = 0;
    for (; LONG != WORDS && done < count / CYCLE * CYCLE; done += LONG)
      Rule::template blocks<LONG>(counter, counter[0] + done / 4, key, out + done);
    for (; done < count; done += WORDS) Rule::template blocks<WORDS>(counter, counter[0] + done / 4, key, out + done);
  }

  // Whole blocks, from the first word of the counter's.
  static __attribute__((noinline)) void generate(uint128 counter, const uint32_t *key, size_t count, uint32_t *out) {
    const uint32_t ownKey[2] = {key[0], key[1]};
    while (count > 0) {
      uint32_t words[4];
      store(words, counter);
      // As far as the lowest word goes without a carry, the other three are constants.
      const size_t clear = 4 * ((uint64_t{1} << 32) - words[0]), run = (count < clear ? count : clear) / WORDS * WORDS;
      if (run > 0) withoutCarry(words, ownKey, run, out);
      if (run == 0) Rule::block(words, ownKey, out);
      const size_t made = run == 0 ? 4 : run;
      counter += made / 4;
      out += made;
      count -= made;
    }
  }

  static void fill(uint32_t *state, const uint32_t *, size_t length, size_t blocks, uint32_t *out) {
    const size_t count = length * blocks, place = state[0] % 4;
    const uint128 counter = load<uint128>(state + 1);
    store(state + 1, counter + count / 4);
    if (place == 0 || count == 0) return generate(counter, state + 5, count, out);
    // A read that starts inside a block also ends inside one.
    uint32_t edge[WORDS];
    generate(counter, state + 5, 4, edge);
    memcpy(out, edge + place, 4 * (4 - place));
    generate(counter + 1, state + 5, count - WORDS, out + 4 - place);
    generate(counter + 1 + (count - WORDS) / 4, state + 5, WORDS, edge);
    memcpy(out + count - WORDS + 4 - place, edge, 4 * (WORDS - 4 + place));
  }

  static constexpr Kernel kernel(const char *name) {
    return {name, 7, 5, 1, WORDS, 1 << 17, 0, advance, peek, fill, interleave};
  }
};

}  // namespace
