#include "loops.h"

#include "../vector/vector.h"

namespace {

constexpr size_t WORDS = VECTOR_BYTES / 8;
constexpr uint64_t LOW_BYTES = 0x0101010101010101;

INLINE uint64_t lowMask(int bits) { return ~uint64_t(0) >> (64 - bits); }

// The next vector of words, with zeros in the place of those past the `left` that remain.
INLINE U64 loadUpTo(const uint64_t *words, size_t left) {
  static const uint64_t INDICES[] = {0, 1, 2, 3, 4, 5, 6, 7};
  return left >= WORDS ? load<U64>(words) : load<U64>(words) & U64(load<U64>(INDICES) < left);
}

INLINE uint64_t sumOf(U64 lanes) {
  uint64_t sum = 0;
  for (size_t i = 0; i < WORDS; i++) sum += lanes[i];
  return sum;
}

INLINE U64 byteWeights(U64 x) {
  x -= x >> 1 & 0x55 * LOW_BYTES;
  x = (x & 0x33 * LOW_BYTES) + (x >> 2 & 0x33 * LOW_BYTES);
  return (x + (x >> 4)) & 0x0f * LOW_BYTES;
}

INLINE U64 weightsOfHalves(U64 x, int split) {
  if (split != 32) x = (x & lowMask(split)) | x >> split << 32;
  U32 sums = U32(byteWeights(x));
  sums += sums >> 8;
  return U64((sums + (sums >> 16)) & 0xff);
}

void xorShifted(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t count, int shift, int bits) {
  const uint64_t mask = lowMask(bits);
  for (size_t i = 0; i < count; i += WORDS) {
    const U64 window = load<U64>(b + i) >> shift | load<U64>(b + i + 1) << 1 << (bits - 1 - shift);
    store(out + i, load<U64>(a + i) ^ (window & mask));
  }
}

void xorRows(uint64_t *const *rows, size_t count, const uint64_t *other, size_t first, size_t end) {
  for (size_t r = 0; r < count; r++) {
    uint64_t *const row = rows[r];
    for (size_t i = first; i < end; i += WORDS) store(row + i, load<U64>(row + i) ^ load<U64>(other + i));
  }
}

uint64_t differingBits(const uint64_t *a, const uint64_t *b, size_t count) {
  U64 total = {};
  for (size_t i = 0; i < count;) {
    // A byte holds the weights of 31 bytes.
    U64 bytes = {};
    for (int round = 0; round < 31 && i < count; round++, i += WORDS) {
      bytes += byteWeights(loadUpTo(a + i, count - i) ^ loadUpTo(b + i, count - i));
    }
    bytes = (bytes & 0x00ff00ff00ff00ff) + (bytes >> 8 & 0x00ff00ff00ff00ff);
    bytes += bytes >> 16;
    total += (bytes + (bytes >> 32)) & 0xffff;
  }
  return sumOf(total);
}

// Counts in nibbles for 15 vectors, and in bytes for 17 times as many.
void countColumns(const uint64_t *words, size_t count, uint64_t *ones) {
  for (size_t i = 0; i < count;) {
    U64 bytes[8] = {};
    for (int outer = 0; outer < 17 && i < count; outer++) {
      U64 nibbles[4] = {};
      for (int inner = 0; inner < 15 && i < count; inner++, i += WORDS) {
        const U64 x = loadUpTo(words + i, count - i);
        UNROLLED for (int bit = 0; bit < 4; bit++) nibbles[bit] += x >> bit & 0x11 * LOW_BYTES;
      }
      UNROLLED for (int bit = 0; bit < 8; bit++) bytes[bit] += nibbles[bit % 4] >> (bit & 4) & 0x0f * LOW_BYTES;
    }
    for (int bit = 0; bit < 16; bit++) {
      const uint64_t sums = sumOf(bytes[bit % 8] >> (bit & 8) & 0x00ff00ff00ff00ff);
      for (int at = 0; at < 64; at += 16) ones[at + bit] += sums >> at & 0xffff;
    }
  }
}

void halfWeights(const uint64_t *words, size_t count, int split, uint32_t *out) {
  for (size_t i = 0; i < count; i += WORDS) store(out + 2 * i, weightsOfHalves(load<U64>(words + i), split));
}

void weightPairs(const uint64_t *words, size_t count, int split, uint64_t *out) {
  for (size_t i = 0; i < count; i += WORDS) {
    const U64 both = weightsOfHalves(load<U64>(words + i), split);
    store(out + i, ((both << 5) + both + (both >> 32)) & 0xffff);
  }
}

void addPairs(const uint32_t *weights, size_t count, uint32_t *out) {
  typedef uint32_t Narrow __attribute__((vector_size(VECTOR_BYTES / 2)));
  size_t i = 0;
  for (; i + WORDS <= count; i += WORDS) {
    const U64 pairs = load<U64>(weights + 2 * i);
    store(out + i, __builtin_convertvector(pairs + (pairs >> 32), Narrow));
  }
  for (; i < count; i++) out[i] = weights[2 * i] + weights[2 * i + 1];
}

void summarise(const uint32_t *weights, size_t count, uint32_t bits, WeightSummary *summary) {
  WeightSummary sum = *summary;
  size_t i = 0;
  // The squares of a block add up to at most 2^17 bits, whatever the data, so that short sums fit in 32 bits.
  if (bits < 1 << 14 && count * bits <= 1 << 17 && count >= LANES) {
    U32 squares = {};
    I32 least = load<I32>(weights), most = least;
    for (; i + LANES <= count; i += LANES) {
      const I32 weight = load<I32>(weights + i), deviation = weight + weight - int32_t(bits);
      squares += U32(deviation * deviation);
      least = weight < least ? weight : least;
      most = weight > most ? weight : most;
    }
    for (int lane = 0; lane < LANES; lane++) {
      sum.squares += squares[lane];
      if (uint32_t(least[lane]) < sum.least) sum.least = least[lane];
      if (uint32_t(most[lane]) > sum.most) sum.most = most[lane];
    }
  }
  for (; i < count; i++) {
    const int64_t deviation = 2 * int64_t(weights[i]) - bits;
    sum.squares += deviation * deviation;
    if (weights[i] < sum.least) sum.least = weights[i];
    if (weights[i] > sum.most) sum.most = weights[i];
  }
  *summary = sum;
}

void classify(const uint32_t *weights, size_t count, uint32_t bits, uint32_t far, uint32_t *out) {
  for (size_t i = 0; i < count; i += LANES) {
    const I32 weight = load<I32>(weights + i), deviation = weight + weight - int32_t(bits);
    store(out + i, ((deviation > 0) & 1) | (((deviation > int32_t(far)) | (deviation < -int32_t(far))) & 2));
  }
}

// A float holds a gap below 2^24 exactly, with the class in its top bits. Longer gaps land in classes from 192 up.
void classifyGaps(uint32_t *gaps, size_t count) {
  for (size_t i = 0; i < count; i += LANES) {
    store(gaps + i, ((U32(__builtin_convertvector(load<I32>(gaps + i), F32)) >> 20) - 8 * 127) & 255);
  }
}

size_t fold(const uint64_t *frames, size_t count, int width, int perFrame, int shift, int bits, uint64_t *out) {
  const uint64_t mask = lowMask(bits);
  for (size_t i = 0; i < count; i += WORDS) {
    U64 rest = load<U64>(frames + i) >> shift, packed = rest & mask;
    for (int value = 1; value < perFrame; value++) packed |= ((rest >>= width) & mask) << value * bits;
    store(out + i, packed);
  }
  // Each round joins neighbours, which have at most 32 bits, by first narrowing them to the halves of one word.
  typedef uint32_t Narrow __attribute__((vector_size(VECTOR_BYTES / 2)));
  for (int filled = perFrame * bits; filled < 64; filled *= 2) {
    for (size_t i = 0; i < count; i += WORDS) {
      store(out + i / 2, __builtin_convertvector(load<U64>(out + i), Narrow));
    }
    count /= 2;
    for (size_t i = 0; filled < 32 && i < count; i += WORDS) {
      const U64 pair = load<U64>(out + i);
      store(out + i, (pair & 0xffffffff) | pair >> 32 << filled);
    }
  }
  return count;
}

size_t distinguish(const uint64_t *words, size_t count, int shift, int bits, uint64_t limit, uint64_t *out) {
  const uint64_t factor = SCRAMBLER << (64 - bits);
  size_t kept = 0, i = 0;
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
  for (; i + WORDS <= count; i += WORDS) {
    const __m512i keys = __m512i((load<U64>(words + i) >> shift) * factor);
    const __mmask8 chosen = _mm512_cmple_epu64_mask(keys, _mm512_set1_epi64(limit));
    store(out + kept, _mm512_maskz_compress_epi64(chosen, keys));
    kept += __builtin_popcount(chosen);
  }
#endif
  // Narrower vectors have no 64-bit product, and lose to this loop.
  for (; i < count; i++) {
    out[kept] = (words[i] >> shift) * factor;
    kept += out[kept] <= limit;
  }
  return kept;
}

void walsh(int64_t *values, size_t count) {
  for (int64_t *eight = values; eight < values + count; eight += 8) {
    int64_t x[8];
    UNROLLED for (int i = 0; i < 4; i++) x[i] = eight[i] + eight[i + 4], x[i + 4] = eight[i] - eight[i + 4];
    UNROLLED for (int i = 0; i < 8; i += 4) {
      const int64_t a = x[i] + x[i + 2], b = x[i + 1] + x[i + 3], c = x[i] - x[i + 2], d = x[i + 1] - x[i + 3];
      eight[i] = a + b, eight[i + 1] = a - b, eight[i + 2] = c + d, eight[i + 3] = c - d;
    }
  }
  for (size_t half = 8; half < count; half *= 2) {
    for (int64_t *low = values; low < values + count; low += 2 * half) {
      for (size_t i = 0; i < half; i += WORDS) {
        const I64 a = load<I64>(low + i), b = load<I64>(low + half + i);
        store(low + i, a + b);
        store(low + half + i, a - b);
      }
    }
  }
}

void transpose(uint64_t *rows) {
  uint64_t mask = 0xffffffff;
  for (int step = 32; step > 0; step /= 2, mask ^= mask << step) {
    for (int row = 0; row < 64; row = (row + step + 1) & ~step) {
      uint64_t *upper = rows + 32 * row, *lower = upper + 32 * step;
      for (size_t i = 0; i < 32; i += WORDS) {
        const U64 a = load<U64>(upper + i), b = load<U64>(lower + i), swapped = (a >> step ^ b) & mask;
        store(upper + i, a ^ swapped << step);
        store(lower + i, b ^ swapped);
      }
    }
  }
}

}  // namespace

extern const Loops LOOP_SET = {xorShifted, xorRows,  differingBits, countColumns, halfWeights, weightPairs, addPairs,
                               summarise,  classify, classifyGaps,  fold,         distinguish, walsh,       transpose};
