// The tests that run alike on whole values and on a field: a few bits of each value, packed into frames of their own.
#pragma once

#include "tests/autocorrelation.h"
#include "tests/frequencies.h"
#include "tests/gaps.h"
#include "tests/rank.h"
#include "tests/repeats.h"
#include "tests/weights.h"

class Field {
 public:
  // The field is `bits` bits from bit `shift` of the values, whose shape is `source`.
  Field(Workspace &work, Shape source, int shift, int bits)
      : work(work),
        source(source),
        shape(bits),
        shift(shift),
        whole(bits == source.width),
        frequencies(work, shape.bits),
        gaps(work, shape.bits),
        weights(work, shape.bits),
        autocorrelation(work, shape) {
    const int half = shape.bits / 2;
    const size_t capacity = whole ? 1 << 18 : 1 << 16;
    if (whole) repeats.emplace_back(work, 0, shape.bits, false, capacity);
    if (shape.perFrame > 1) {
      repeats.emplace_back(work, 0, half, true, capacity);
    } else {
      for (const int from : {0, shape.bits - 32}) repeats.emplace_back(work, from, 32, false, capacity / 2);
    }
    ranks.emplace_back(work, shape.bits, 4, 0);
    ranks.emplace_back(work, shape.bits, 16, 0);
    // A row must be a little longer than the degree of a recurrence, which is often 64 or 128 frames.
    if (whole) ranks.emplace_back(work, shape.bits, 72, uint64_t(1) << 25);
    if (whole) ranks.emplace_back(work, shape.bits, 136, uint64_t(1) << 27);
  }

  void add(const uint64_t *frames, size_t count, uint64_t block) {
    if (whole) return test(frames, count, block);
    // A wider field sees fewer of the blocks, and the top bits fewer than the low ones, where more flaws are.
    const unsigned every = std::max(1, (shift > 0 ? 192 : 64) * shape.width / source.width);
    if (!sampled(block, every, shift > 0 ? 4 + shape.width / 4 : 0)) return;
    if (waiting + count * source.perFrame / shape.perFrame > BLOCK) flush();
    uint64_t *const folded = work.first.words;
    const size_t words = work.loops.fold(frames, count, source.width, source.perFrame, shift, shape.width, folded);
    std::copy_n(folded, words, packed.words + waiting);
    waiting += words;
  }

  void report(Json &json) {
    flush();
    json.open(nullptr, '{').number("shift", shift).number("width", shape.width);
    frequencies.report(json);
    gaps.report(json);
    weights.report(json);
    autocorrelation.report(json);
    json.open("repeats", '[');
    for (Repeats &each : repeats) each.report(json);
    json.close().open("ranks", '[');
    for (const Ranks &each : ranks) each.report(json);
    json.close().close();
  }

 private:
  Workspace &work;
  const Shape source, shape;
  const int shift;
  const bool whole;
  Block packed;
  size_t waiting = 0;
  Frequencies frequencies;
  Gaps gaps;
  Weights weights;
  Autocorrelation autocorrelation;
  std::vector<Repeats> repeats;
  std::vector<Ranks> ranks;

  void flush() {
    if (waiting > 0) test(packed.words, waiting, 0);
    waiting = 0;
  }

  void test(const uint64_t *frames, size_t count, uint64_t block) {
    // A 32-bit state shows in pieces that are too even only after some hundreds of MiB, so more of those are counted.
    if (block < 8192 || sampled(block, 2, 1)) frequencies.add(frames, count, whole && sampled(block, 8, 1));
    if (sampled(block, 8, 2)) gaps.add(frames, count);
    weights.add(frames, count, sampled(block, 4, 3));
    autocorrelation.add(frames, count);
    for (Repeats &each : repeats) each.add(frames, count);
    for (Ranks &each : ranks) each.add(frames, count);
  }
};
