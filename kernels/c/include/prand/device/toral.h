// The toral generators, one word at a time: orbits of x(j) = k*x(j-1) - q*x(j-2) modulo p = 2^bits - deficit, each of
// which gives one digit of every word.
//
// A state is a row of the older terms and a row of the newer ones, so that a compiler can step the orbits as vectors.
// For p above 2^32 a term takes two words.
#ifndef PRAND_DEVICE_TORAL_H
#define PRAND_DEVICE_TORAL_H

#include "common.h"

enum prand_digit { PRAND_DIGIT_FLOOR, PRAND_DIGIT_TOP, PRAND_DIGIT_TOP_OR_ZERO };

typedef struct prand_toral {
  int orbits, bits, digit_bits;
  enum prand_digit digit;
  uint32_t deficit, k, q;
  // The published modulus is 2^twos * p. Every term is a multiple of 2^twos, and a state holds the rest.
  int twos;
} prand_toral;

PRAND_STEP uint64_t prand_toral_mask(prand_toral rule) { return (UINT64_C(1) << rule.bits) - 1; }
PRAND_STEP uint64_t prand_toral_modulus(prand_toral rule) { return prand_toral_mask(rule) + 1 - rule.deficit; }

// Term `at` of a state: an orbit's older one is at its own number, and its newer one a row further on.
PRAND_STEP uint64_t prand_toral_term(prand_toral rule, const uint32_t *state, int at) {
  if (rule.bits <= 32) return state[at];
  return prand_load_pair(state + 2 * at);
}

PRAND_STEP void prand_toral_place(prand_toral rule, uint32_t *state, int at, uint64_t term) {
  if (rule.bits <= 32) state[at] = (uint32_t)term;
  if (rule.bits > 32) prand_store_pair(state + 2 * at, term);
}

// A smaller number with the same residue, since 2^bits = deficit modulo p.
PRAND_STEP uint64_t prand_toral_fold(prand_toral rule, uint64_t value) {
  return (value & prand_toral_mask(rule)) + (value >> rule.bits) * rule.deficit;
}

// The residue of a value below 2p.
PRAND_STEP uint64_t prand_toral_settle(prand_toral rule, uint64_t value) {
  const uint64_t less = value - prand_toral_modulus(rule);
  return less < value ? less : value;
}

// Defines the term after two, and a term's digit, in integers of a type that holds twice a residue.
#define PRAND_TORAL_ARITHMETIC(NAME, TYPE)                                                                            \
  PRAND_STEP TYPE prand_toral_following_##NAME(prand_toral rule, TYPE older, TYPE newer) {                            \
    const TYPE mask = (TYPE)prand_toral_mask(rule), p = (TYPE)prand_toral_modulus(rule), negated = p - older;         \
    const TYPE sum = rule.k * newer + rule.q * negated;                                                               \
    /* Where the sum overflows, the terms' upper parts give its wraps past 2^bits, or 1 too few. */                   \
    const TYPE upper = (rule.k * (newer >> 8) + rule.q * (negated >> 8)) >> (rule.bits - 8);                          \
    const TYPE folded = rule.k + rule.q <= (TYPE) - 1 >> rule.bits ? (sum & mask) + (sum >> rule.bits) * rule.deficit \
                                                                   : sum - upper * p;                                 \
    return folded - p < folded ? folded - p : folded;                                                                 \
  }                                                                                                                   \
  PRAND_STEP uint32_t prand_toral_digit_##NAME(prand_toral rule, TYPE x) {                                            \
    if (rule.digit == PRAND_DIGIT_TOP) return (uint32_t)(x >> (rule.bits - 1));                                       \
    if (rule.digit == PRAND_DIGIT_TOP_OR_ZERO) return (uint32_t)(x >> (rule.bits - 1)) | (x == 0);                    \
    /* The quotient of x * 2^digit_bits by p is x's top bits, or 1 more. */                                           \
    const int rest = rule.bits - rule.digit_bits;                                                                     \
    return (uint32_t)((x + ((((x >> rest) + 1) * rule.deficit) >> rule.digit_bits)) >> rest);                         \
  }

PRAND_TORAL_ARITHMETIC(narrow, uint32_t)
PRAND_TORAL_ARITHMETIC(wide, uint64_t)

// An orbit's digit at its place in the word. It loses the bits that would leave its byte.
PRAND_STEP uint32_t prand_toral_field(prand_toral rule, uint32_t orbit, uint32_t digit) {
  if (rule.digit_bits == 1) return digit << orbit;
  const uint32_t within = rule.digit_bits == 3 ? 6 - orbit / 4 * 3 : orbit / 4 * 4;
  return (digit << within & 0xff) << orbit % 4 * 8;
}

PRAND_STEP uint32_t prand_toral_step(prand_toral rule, uint32_t *state) {
  uint32_t word = 0;
#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__) && __GNUC__ >= 8
  // GCC would unroll a short loop before it tries vectors.
#pragma GCC unroll 4
#endif
  for (int orbit = 0; orbit < rule.orbits; orbit++) {
    const int at = rule.orbits + orbit;
    const uint64_t older = prand_toral_term(rule, state, orbit), newer = prand_toral_term(rule, state, at);
    uint32_t digit;
    prand_toral_place(rule, state, orbit, newer);
    if (rule.bits <= 32) {
      state[at] = prand_toral_following_narrow(rule, (uint32_t)older, (uint32_t)newer);
      digit = prand_toral_digit_narrow(rule, state[at]);
    } else {
      const uint64_t x = prand_toral_following_wide(rule, older, newer);
      prand_toral_place(rule, state, at, x);
      digit = prand_toral_digit_wide(rule, x);
    }
    word |= prand_toral_field(rule, (uint32_t)orbit, digit);
  }
  return word;
}

// The product of two residues, made of 32-bit halves because device code may have no 128-bit integers.
PRAND_STEP uint64_t prand_toral_product(prand_toral rule, uint64_t a, uint64_t b) {
  if (rule.bits <= 32) return prand_toral_settle(rule, prand_toral_fold(rule, prand_toral_fold(rule, a * b)));
  const uint64_t a0 = a & 0xffffffffu, a1 = a >> 32, b0 = b & 0xffffffffu, b1 = b >> 32;
  const uint64_t high = a1 * b1 + ((a0 * b1 + a1 * b0 + (a0 * b0 >> 32)) >> 32), low = a * b;
  const uint64_t wraps = high << (64 - rule.bits) | low >> rule.bits;
  return prand_toral_settle(rule, prand_toral_fold(rule, (low & prand_toral_mask(rule)) + wraps * rule.deficit));
}

// Moves two consecutive terms on. The jump is alpha and beta, two words each, of x(j+n) = alpha*x(j) + beta*x(j+1).
PRAND_STEP void prand_toral_move(prand_toral rule, uint64_t *terms, const uint32_t *jump) {
  const uint64_t alpha = prand_load_pair(jump), beta = prand_load_pair(jump + 2);
  const uint64_t x[3] = {terms[0], terms[1], prand_toral_following_wide(rule, terms[0], terms[1])};
  for (int i = 0; i < 2; i++) {
    terms[i] =
        prand_toral_settle(rule, prand_toral_product(rule, alpha, x[i]) + prand_toral_product(rule, beta, x[i + 1]));
  }
}

PRAND_STEP void prand_toral_jump(prand_toral rule, uint32_t *state, const uint32_t *jump) {
  for (int orbit = 0; orbit < rule.orbits; orbit++) {
    uint64_t terms[2] = {prand_toral_term(rule, state, orbit), prand_toral_term(rule, state, rule.orbits + orbit)};
    prand_toral_move(rule, terms, jump);
    for (int i = 0; i < 2; i++) prand_toral_place(rule, state, i * rule.orbits + orbit, terms[i]);
  }
}

// The seed gives the first two terms of a master sequence, and `spacing` jumps from there to each orbit in turn.
PRAND_STEP int prand_toral_seed(prand_toral rule, const uint32_t *spacing, uint32_t *state, uint64_t seed) {
  const uint64_t p = prand_toral_modulus(rule);
  uint64_t terms[2] = {prand_split_mix(seed, 1) % p, prand_split_mix(seed, 2) % p};
  if (terms[0] == 0 && terms[1] == 0) return PRAND_ERROR_SEED;
  for (int halving = 0; halving < 2 * rule.twos; halving++) {
    terms[halving % 2] = (terms[halving % 2] + (terms[halving % 2] & 1) * p) / 2;
  }
  for (int orbit = 0; orbit < rule.orbits; orbit++) {
    prand_toral_move(rule, terms, spacing);
    for (int i = 0; i < 2; i++) prand_toral_place(rule, state, i * rule.orbits + orbit, terms[i]);
  }
  return PRAND_OK;
}

// The state as the SIMD kernels hold it: each orbit's two terms, of two words each.
PRAND_STEP void prand_toral_unpack(prand_toral rule, const uint32_t *state, uint32_t *words) {
  for (int i = 0; i < 2 * rule.orbits; i++) {
    prand_store_pair(words + 2 * i, prand_toral_term(rule, state, i % 2 * rule.orbits + i / 2));
  }
}

// The inverse of prand_toral_unpack.
PRAND_STEP void prand_toral_pack(prand_toral rule, uint32_t *state, const uint32_t *words) {
  for (int i = 0; i < 2 * rule.orbits; i++) {
    prand_toral_place(rule, state, i % 2 * rule.orbits + i / 2, prand_load_pair(words + 2 * i));
  }
}

#endif
