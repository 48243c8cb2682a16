// The exclusive or of values a fixed lag apart, which is as random as the values: its bits and its Hamming weights.
#pragma once

#include <memory>

#include "../workspace.h"

class Differences {
 public:
  Differences(Workspace &work, Shape shape) : work(work), shape(shape) {
    for (uint64_t lag = 0; lag < BLOCK * shape.perFrame; lag += lag < 32 ? 1 : lag) near.emplace_back(lag);
  }

  void add(const uint64_t *frames, size_t count, uint64_t block) {
    // Lag 0 stands for the values themselves.
    if (sampled(block, 4, 1)) tally(near[0], frames, count);
    compare(near[1], frames, count);
    if (block < 256) {
      for (size_t i = 2; i < near.size(); i++) compare(near[i], frames, count);
    } else if (sampled(block, 2)) {
      // The lags 2, 3 and 4 share every other block, and the longer ones share the rest.
      const uint64_t turn = block / 2;
      compare(near[block % 2 ? 2 + turn % 3 : 5 + turn % (near.size() - 5)], frames, count);
    }
    compareDistant(frames, count, block);
  }

  void report(Json &json) const {
    json.open("differences", '[');
    for (const Lag &lag : near) describe(json, lag);
    for (const Lag &lag : distant) describe(json, lag);
    json.close();
  }

 private:
  struct Lag {
    uint64_t values, frames = 0, ones[64] = {};
    // The joint counts of the weights of a frame's two halves.
    uint64_t weights[33 * 33] = {};
    explicit Lag(uint64_t values) : values(values) {}
  };

  Workspace &work;
  const Shape shape;
  std::vector<Lag> near, distant;
  // kept[k] is the last block whose number ends in exactly k zero bits. Block 0 is in kept[0], as no odd one is needed.
  std::unique_ptr<Block> kept[64];

  void tally(Lag &lag, const uint64_t *frames, size_t count) {
    uint64_t *const pairs = work.second.words;
    work.loops.countColumns(frames, count, lag.ones);
    work.loops.weightPairs(frames, count, shape.bits / 2, pairs);
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) lag.weights[pairs[i]]++;
    lag.frames += count;
  }

  void compare(Lag &lag, const uint64_t *frames, size_t count) {
    const size_t whole = lag.values / shape.perFrame, shift = lag.values % shape.perFrame * shape.width;
    const size_t unpaired = whole + (shift > 0);
    if (count <= unpaired) return;
    work.loops.xorShifted(work.first.words, frames, frames + whole, count - unpaired, shift, shape.bits);
    tally(lag, work.first.words, count - unpaired);
  }

  // Compares a block with the one whose number lacks its lowest set bit, so that no block is used twice at one lag.
  void compareDistant(const uint64_t *frames, size_t count, uint64_t block) {
    const auto levelOf = [](uint64_t number) { return number == 0 ? 0 : __builtin_ctzll(number); };
    const size_t level = levelOf(block);
    if (block > 0 && (level >= 3 || sampled(block, 8 >> level, 1))) {
      if (level == distant.size()) distant.emplace_back(uint64_t(BLOCK * shape.perFrame) << level);
      work.loops.xorShifted(work.first.words, frames, kept[levelOf(block & (block - 1))]->words, count, 0, shape.bits);
      tally(distant[level], work.first.words, count);
    }
    if (block % 2 == 1) return;
    if (!kept[level]) kept[level] = std::make_unique<Block>();
    std::copy_n(frames, count, kept[level]->words);
  }

  void describe(Json &json, const Lag &lag) const {
    if (lag.frames == 0) return;
    uint64_t low[33] = {}, high[33] = {}, whole[65] = {};
    for (int i = 0; i < 33; i++) {
      for (int j = 0; j < 33; j++) {
        const uint64_t count = lag.weights[33 * i + j];
        low[i] += count, high[j] += count, whole[i + j] += count;
      }
    }
    json.open(nullptr, '{')
        .number("lag", lag.values)
        .number("frames", lag.frames)
        .numbers("ones", lag.ones, shape.bits);
    json.numbers("low", low, shape.bits / 2 + 1).numbers("high", high, (shape.bits + 1) / 2 + 1);
    json.numbers("whole", whole, shape.bits + 1).close();
  }
};
