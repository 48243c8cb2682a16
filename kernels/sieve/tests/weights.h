// The Hamming weights of stretches of bits, at many scales: their spread, their extremes, and how each depends on the
// six before it.
#pragma once

#include <cmath>

#include "../workspace.h"

// Stretches of one length.
class WeightScale {
 public:
  WeightScale(Workspace &work, uint32_t bits) : work(work), bits(bits), far(uint32_t(0.6745 * std::sqrt(bits) + 0.5)) {}

  void add(const uint32_t *weights, size_t count, bool withPatterns) {
    work.loops.summarise(weights, count, bits, &summary);
    seen += count;
    if (!withPatterns) return;
    if (patterns.empty()) patterns.resize(PATTERNS);
    work.loops.classify(weights, count, bits, far, work.symbols);
    const uint32_t *const symbols = work.symbols;
    uint32_t *const counts = patterns.data();
    uint64_t recent = history;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) counts[(recent = 4 * recent + symbols[i]) % PATTERNS]++;
    history = recent;
    classified += count;
  }

  void report(Json &json) {
    if (seen == 0) return;
    json.open(nullptr, '{')
        .number("bits", bits)
        .number("count", seen)
        .number("squares", std::min<uint64_t>(summary.squares, INT64_MAX));
    json.number("least", summary.least).number("most", summary.most);
    if (classified >= LEAST_CLASSIFIED) reportDependence(json);
    json.close();
  }

 private:
  static constexpr size_t PATTERNS = 1 << 14, LEAST_CLASSIFIED = 128;
  Workspace &work;
  // About half of all weights are further than `far` / 2 from the middle.
  const uint32_t bits, far;
  WeightSummary summary = {0, UINT32_MAX, 0};
  uint64_t seen = 0, classified = 0, history = 0;
  // The counts of seven symbols in a row, the newest lowest. Loops::classify defines a symbol.
  std::vector<uint32_t> patterns;

  // For each mask of a symbol, the mean of +1 or -1 by the parity of the masked bits, from the binomial distribution.
  void symbolMeans(double *means) const {
    double chances[4] = {}, term = 1;
    for (uint32_t weight = (bits + 1) / 2; term > 1e-20; weight++) {
      const uint32_t deviation = 2 * weight - bits, outer = deviation > far ? 2 : 0;
      chances[outer] += term;
      if (deviation > 0) chances[outer + 1] += term;
      term = term * (bits - weight) / (weight + 1);
    }
    for (int mask = 0; mask < 4; mask++) {
      means[mask] = 0;
      for (int symbol = 0; symbol < 4; symbol++) {
        means[mask] += __builtin_parity(mask & symbol) ? -chances[symbol] : chances[symbol];
      }
    }
    for (int mask = 3; mask >= 0; mask--) means[mask] /= means[0];
  }

  // Finds the largest sum of (a sign from the earlier symbols) times (a sign from the newest, less its mean).
  void reportDependence(Json &json) {
    int64_t *const sums = work.table;
    std::copy(patterns.begin(), patterns.end(), sums);
    work.loops.walsh(sums, PATTERNS);
    double means[4], largest = -1;
    symbolMeans(means);
    size_t found = 0;
    for (size_t earlier = 0; earlier < PATTERNS; earlier += 4) {
      for (size_t newest = 1; newest < 4; newest++) {
        const double size = std::fabs(sums[earlier + newest] - means[newest] * sums[earlier]);
        if (size > largest) largest = size, found = earlier + newest;
      }
    }
    json.open("dependence", '{').number("count", classified).number("mask", found).number("sum", int64_t(largest));
    json.close();
  }
};

class Weights {
 public:
  Weights(Workspace &work, int bits) : work(work), bits(bits) {
    for (int level = 0; level < LEVELS; level++) scales.emplace_back(work, (bits << level) / 2);
  }

  // The shortest stretches cost the most, and their patterns are counted only with `fine`.
  void add(const uint64_t *frames, size_t count, bool fine) {
    uint32_t *const weights = work.weights;
    work.loops.halfWeights(frames, count, bits / 2, weights);
    count *= 2;
    for (int level = 0; level < LEVELS && count > 0; level++) {
      if (tested(level)) scales[level].add(weights, count, fine || level > 3);
      // A weight that was left without a partner joins the end of this lot: the order of a scale's weights hardly
      // changes, and they stay independent.
      if (waiting[level]) weights[count++] = leftOver[level];
      if ((waiting[level] = count % 2)) leftOver[level] = weights[count - 1];
      work.loops.addPairs(weights, count /= 2, weights);
    }
  }

  void report(Json &json) {
    json.open("weights", '[');
    for (WeightScale &scale : scales) scale.report(json);
    json.close();
  }

 private:
  // Level 0 is half a frame, and each level is twice the one before.
  static constexpr int LEVELS = 18;
  Workspace &work;
  const int bits;
  std::vector<WeightScale> scales;
  bool waiting[LEVELS] = {};
  uint32_t leftOver[LEVELS] = {};

  bool tested(int level) const { return level == 0 ? bits % 2 == 0 : level == 2 || level % 2 == 1; }
};
