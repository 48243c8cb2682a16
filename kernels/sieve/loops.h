// The sieve's vector loops. loops.cpp is compiled once for each instruction set, and all its arithmetic is on integers,
// so every set gives the same counts.
#pragma once

#include <stddef.h>
#include <stdint.h>

// A loop may read this many words past the end of its input, and write as many past the end of its output, unless its
// comment says that it is exact.
constexpr size_t SLACK = 16;

struct WeightSummary {
  uint64_t squares;  // The sum of (2 weight - bits)^2.
  uint32_t least, most;
};

struct Loops {
  // out[i] = a[i] ^ (the `bits` bits that start at bit `shift` of b[i] and go on in b[i + 1]).
  void (*xorShifted)(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t count, int shift, int bits);
  // Each row ^= other, from word `first` up to `end`, both multiples of 8. It is exact.
  void (*xorRows)(uint64_t *const *rows, size_t count, const uint64_t *other, size_t first, size_t end);
  uint64_t (*differingBits)(const uint64_t *a, const uint64_t *b, size_t count);
  // Adds to ones[j] the number of words whose bit j is set.
  void (*countColumns)(const uint64_t *words, size_t count, uint64_t *ones);
  // Writes two Hamming weights for each word: of the bits below `split`, and of the others. Neither part exceeds 32.
  void (*halfWeights)(const uint64_t *words, size_t count, int split, uint32_t *out);
  // Writes 33 times the first of those weights plus the second.
  void (*weightPairs)(const uint64_t *words, size_t count, int split, uint64_t *out);
  // Writes the sums of `count` pairs. `out` may be `weights`. It is exact.
  void (*addPairs)(const uint32_t *weights, size_t count, uint32_t *out);
  void (*summarise)(const uint32_t *weights, size_t count, uint32_t bits, WeightSummary *summary);
  // Writes for each weight whether 2 weight - bits is positive (bit 0), and whether its size exceeds `far` (bit 1).
  void (*classify)(const uint32_t *weights, size_t count, uint32_t bits, uint32_t far, uint32_t *out);
  // Replaces each gap by its class: 8 times its binary exponent, plus the three bits after its leading one.
  void (*classifyGaps)(uint32_t *gaps, size_t count);
  // Packs `bits` bits from bit `shift` of each value, and gives the number of whole words. `out` holds `count` words.
  size_t (*fold)(const uint64_t *frames, size_t count, int width, int perFrame, int shift, int bits, uint64_t *out);
  // Scrambles `bits` bits from bit `shift` of each word one to one into the top of a word, and keeps the results up to
  // `limit`. Gives their number.
  size_t (*distinguish)(const uint64_t *words, size_t count, int shift, int bits, uint64_t limit, uint64_t *out);
  // The Walsh-Hadamard transform, in place, of a power of two from 64 up. It is exact.
  void (*walsh)(int64_t *values, size_t count);
  // Transposes 64 rows of 32 words each, as 32 matrices of 64 by 64 bits side by side. It is exact.
  void (*transpose)(uint64_t *rows);
};

extern const Loops baselineLoops, avx2Loops, avx512Loops;

// 2^64 divided by the golden ratio. It is odd, so multiplying by it is one to one modulo any power of two.
constexpr uint64_t SCRAMBLER = 0x9e3779b97f4a7c15;
