// Birthday spacings (Marsaglia 1985): points are sorted, and the repeats among the spacings between them are counted.
#pragma once

#include "../workspace.h"

// A point takes `bits` bits, from bit `shift`, of each of `dimensions` values that lie `stride` apart. A round takes
// `points` points. The first round starts at value `start`, and another follows each `period` values.
struct BirthdayPlan {
  int dimensions, bits, shift;
  uint64_t stride, points, start, period;
};

class Birthdays {
 public:
  Birthdays(Workspace &work, Shape shape, BirthdayPlan plan)
      : work(work), shape(shape), plan(plan), run(std::min(plan.stride, plan.points)), roundStart(plan.start) {}

  // `first` is the number of the block's first value.
  void add(const uint64_t *frames, uint64_t first, uint64_t values) {
    while (next() < first + values) {
      if (keys.empty()) keys.resize(plan.points);
      const uint64_t at = next() - first;
      plan.stride == 1 ? takeNeighbours(frames, at, values) : takeRun(frames, at, values);
      if (taken == plan.points * plan.dimensions) finishRound();
    }
  }

  void report(Json &json) const {
    if (rounds == 0) return;
    json.open(nullptr, '{').number("dimensions", plan.dimensions).number("bits", plan.bits).number("shift", plan.shift);
    json.number("stride", plan.stride).number("points", plan.points).number("rounds", rounds);
    json.number("repeats", repeats).close();
  }

 private:
  Workspace &work;
  const Shape shape;
  const BirthdayPlan plan;
  // Neighbouring values go to this many different points, so that a long stride wastes no data.
  const uint64_t run;
  uint64_t roundStart, taken = 0, rounds = 0, repeats = 0;
  std::vector<uint64_t> keys;

  uint64_t next() const { return roundStart + taken / run * plan.stride + taken % run; }

  uint64_t field(const uint64_t *frames, uint64_t index) const {
    const uint64_t frame = frames[index >> __builtin_ctz(shape.perFrame)];
    return frame >> ((index & (shape.perFrame - 1)) * shape.width + plan.shift) & lowMask(plan.bits);
  }

  void takeNeighbours(const uint64_t *frames, uint64_t at, uint64_t values) {
    const uint64_t count = std::min(values - at, plan.points * plan.dimensions - taken);
    uint64_t *point = &keys[taken / plan.dimensions], key = *point;
    int left = plan.dimensions - taken % plan.dimensions;
    for (uint64_t i = 0; i < count; i++) {
      *point = key = key << plan.bits | field(frames, at + i);
      if (--left == 0) left = plan.dimensions, point++;
    }
    taken += count;
  }

  void takeRun(const uint64_t *frames, uint64_t at, uint64_t values) {
    const uint64_t count = std::min(values - at, run - taken % run);
    uint64_t *const points = &keys[taken / run / plan.dimensions * run + taken % run];
    for (uint64_t i = 0; i < count; i++) points[i] = points[i] << plan.bits | field(frames, at + i);
    taken += count;
  }

  void finishRound() {
    const int spare = 64 - plan.dimensions * plan.bits;
    for (uint64_t &key : keys) key <<= spare;
    work.sorter.sort(keys.data(), keys.size());
    // Scrambling keeps equal spacings equal and others apart, and spreads them evenly for the sort.
    for (size_t i = 0; i + 1 < keys.size(); i++) keys[i] = (keys[i + 1] - keys[i]) * SCRAMBLER;
    repeats += work.sorter.repeats(keys.data(), keys.size() - 1);
    std::vector<uint64_t>().swap(keys);
    rounds++, taken = 0, roundStart += plan.period;
  }
};

// The rounds are placed so that their cost is spread over the doublings, and is a fixed share of a long run.
inline std::vector<BirthdayPlan> birthdayPlans(Shape shape) {
  std::vector<BirthdayPlan> plans;
  const uint64_t mebibyte = (uint64_t(1) << 17) * shape.perFrame;
  const auto plan = [&](int total, int dimensions, bool top, uint64_t stride, int logPoints, uint64_t start,
                        uint64_t period) {
    const int bits = total / dimensions;
    // Bits that are the whole value are both its lowest and its highest.
    if (bits > shape.width || (bits == shape.width && top)) return;
    const uint64_t points = uint64_t(1) << logPoints, span = dimensions * std::max(stride, points);
    plans.push_back({dimensions, bits, top ? shape.width - bits : 0, stride, points, start * mebibyte,
                     std::max(period * mebibyte, span)});
  };
  for (const bool top : {false, true}) {
    for (const int dimensions : {1, 2, 3, 5, 10, 30}) plan(30, dimensions, top, 1, 11, 0, 8);
    for (const int dimensions : {1, 2, 3, 4, 6, 8, 16}) plan(48, dimensions, top, 1, 17, 2 * dimensions, 1024);
    for (int logStride = 4; logStride <= 28; logStride += 2) {
      for (const int dimensions : {4, 8}) {
        if (!top || logStride % 4 == 0) plan(32, dimensions, top, uint64_t(1) << logStride, 12, 0, 128);
      }
    }
  }
  plan(63, 3, shape.width > 21, 1, 22, 1024, 8192);
  plan(64, 2, shape.width > 32, 1, 22, 2048, 8192);
  plan(64, 4, shape.width > 16, 1, 22, 3072, 8192);
  plan(64, 8, shape.width > 8, 1, 22, 5120, 8192);
  if (shape.width > 8) plan(64, 8, false, 1, 22, 6144, 8192);
  return plans;
}
