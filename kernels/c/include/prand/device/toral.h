// The toral generators, one word at a time: orbits of x(j) = k*x(j-1) - q*x(j-2) modulo p = 2^bits - deficit, each of
// which gives one digit of every word.
//
// A state is rows of one word an orbit, so that a compiler can step the orbits as vectors: the older terms, the newer
// ones, and for p above 2^32 the high words of both.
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

// An orbit's older term, 0, or its newer one, 1.
PRAND_STEP uint64_t prand_toral_term(prand_toral rule, const uint32_t *state, int orbit, int which) {
  const uint64_t high = rule.bits > 32 ? state[(2 + which) * rule.orbits + orbit] : 0;
  return high << 32 | state[which * rule.orbits + orbit];
}

PRAND_STEP void prand_toral_place(prand_toral rule, uint32_t *state, int orbit, uint64_t older, uint64_t newer) {
  state[orbit] = (uint32_t)older;
  state[rule.orbits + orbit] = (uint32_t)newer;
  if (rule.bits <= 32) return;
  state[2 * rule.orbits + orbit] = (uint32_t)(older >> 32);
  state[3 * rule.orbits + orbit] = (uint32_t)(newer >> 32);
}

// A smaller number with the same residue, since 2^bits = deficit modulo p.
PRAND_STEP uint64_t prand_toral_fold(prand_toral rule, uint64_t value) {
  return (value & prand_toral_mask(rule)) + (value >> rule.bits) * rule.deficit;
}

// The residue of a value below 2p.
PRAND_STEP uint64_t prand_toral_settle(prand_toral rule, uint64_t value) {
  return (value + (((value + rule.deficit) >> rule.bits) * rule.deficit)) & prand_toral_mask(rule);
}

// The term after two.
PRAND_STEP uint64_t prand_toral_following(prand_toral rule, uint64_t older, uint64_t newer) {
  const uint64_t negated = prand_toral_modulus(rule) - older;
  if (rule.k + rule.q <= UINT64_MAX >> rule.bits) {
    return prand_toral_settle(rule, prand_toral_fold(rule, rule.k * newer + rule.q * negated));
  }
  // The sum passes 64 bits, so its halves are made apart.
  const uint64_t low = rule.k * (newer & 0xffffffffu) + rule.q * (negated & 0xffffffffu);
  const uint64_t high = rule.k * (newer >> 32) + rule.q * (negated >> 32);
  const uint64_t wraps = high >> (rule.bits & 31);
  return prand_toral_settle(rule, (high << 32 & prand_toral_mask(rule)) + wraps * rule.deficit + low);
}

PRAND_STEP uint32_t prand_toral_digit(prand_toral rule, uint64_t x) {
  if (rule.digit == PRAND_DIGIT_TOP) return (uint32_t)(x >> (rule.bits - 1));
  if (rule.digit == PRAND_DIGIT_TOP_OR_ZERO) return (uint32_t)(x >> (rule.bits - 1) | (x - 1) >> 63);
  // The quotient by p is that by 2^bits, or 1 more.
  const uint64_t scaled = x << rule.digit_bits;
  return (uint32_t)((scaled + ((scaled >> rule.bits) + 1) * rule.deficit) >> rule.bits);
}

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
    const uint64_t newer = prand_toral_term(rule, state, orbit, 1);
    const uint64_t x = prand_toral_following(rule, prand_toral_term(rule, state, orbit, 0), newer);
    prand_toral_place(rule, state, orbit, newer, x);
    word |= prand_toral_field(rule, (uint32_t)orbit, prand_toral_digit(rule, x));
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
  const uint64_t alpha = (uint64_t)jump[1] << 32 | jump[0], beta = (uint64_t)jump[3] << 32 | jump[2];
  const uint64_t x[3] = {terms[0], terms[1], prand_toral_following(rule, terms[0], terms[1])};
  for (int i = 0; i < 2; i++) {
    terms[i] =
        prand_toral_settle(rule, prand_toral_product(rule, alpha, x[i]) + prand_toral_product(rule, beta, x[i + 1]));
  }
}

PRAND_STEP void prand_toral_jump(prand_toral rule, uint32_t *state, const uint32_t *jump) {
  for (int orbit = 0; orbit < rule.orbits; orbit++) {
    uint64_t terms[2] = {prand_toral_term(rule, state, orbit, 0), prand_toral_term(rule, state, orbit, 1)};
    prand_toral_move(rule, terms, jump);
    prand_toral_place(rule, state, orbit, terms[0], terms[1]);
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
    prand_toral_place(rule, state, orbit, terms[0], terms[1]);
  }
  return PRAND_OK;
}

// The state as the SIMD kernels hold it: each orbit's two terms, of two words each.
PRAND_STEP void prand_toral_unpack(prand_toral rule, const uint32_t *state, uint32_t *words) {
  for (int i = 0; i < 2 * rule.orbits; i++) {
    const uint64_t term = prand_toral_term(rule, state, i / 2, i % 2);
    words[2 * i] = (uint32_t)term;
    words[2 * i + 1] = (uint32_t)(term >> 32);
  }
}

// The inverse of prand_toral_unpack.
PRAND_STEP void prand_toral_pack(prand_toral rule, uint32_t *state, const uint32_t *words) {
  for (int orbit = 0; orbit < rule.orbits; orbit++, words += 4) {
    prand_toral_place(rule, state, orbit, (uint64_t)words[1] << 32 | words[0], (uint64_t)words[3] << 32 | words[2]);
  }
}

#endif
