#include "sieve.h"

#include "field.h"
#include "tests/birthdays.h"
#include "tests/columns.h"
#include "tests/differences.h"

namespace {

class AllTests final : public Sieve {
 public:
  AllTests(const Loops &loops, int width, int valueBytes)
      : work(loops), shape(width), valueBytes(valueBytes), differences(work, shape), columns(work, shape) {
    const auto field = [&](int shift, int bits) {
      fields.push_back(std::make_unique<Field>(work, shape, shift, bits));
    };
    field(0, width);
    for (const int bits : {1, 4, 8}) {
      if (2 * bits <= width) field(0, bits), field(width - bits, bits);
    }
    for (const BirthdayPlan &plan : birthdayPlans(shape)) birthdays.emplace_back(work, shape, plan);
  }

  void add(const uint8_t *bytes, size_t values) override {
    const size_t full = BLOCK * shape.perFrame;
    while (values > 0 && !ended) {
      const size_t count = std::min(values, full - waiting);
      pack(bytes, count);
      bytes += count * valueBytes, values -= count;
      if ((waiting += count) == full) testBlock();
    }
  }

  std::string report(bool last) override {
    if (last && waiting >= size_t(shape.perFrame)) testBlock();
    ended = ended || last;
    Json json;
    json.open(nullptr, '{').number("width", shape.width).number("perFrame", shape.perFrame).open("fields", '[');
    for (const auto &field : fields) field->report(json);
    json.close();
    differences.report(json);
    columns.report(json);
    json.open("birthdays", '[');
    for (const Birthdays &each : birthdays) each.report(json);
    return json.close().close().text;
  }

 private:
  Workspace work;
  const Shape shape;
  const int valueBytes;
  Block block;
  // The values in `block`, and the blocks before it.
  size_t waiting = 0;
  uint64_t blocks = 0;
  bool ended = false;
  std::vector<std::unique_ptr<Field>> fields;
  Differences differences;
  Columns columns;
  std::vector<Birthdays> birthdays;

  void pack(const uint8_t *bytes, size_t count) {
    if (shape.width == 8 * valueBytes) {
      memcpy(reinterpret_cast<uint8_t *>(block.words) + waiting * valueBytes, bytes, count * valueBytes);
    } else if (valueBytes <= 2) {
      valueBytes == 1 ? packNarrow<uint8_t>(bytes, count) : packNarrow<uint16_t>(bytes, count);
    } else {
      valueBytes == 4 ? packNarrow<uint32_t>(bytes, count) : packNarrow<uint64_t>(bytes, count);
    }
  }

  template <class Value>
  void packNarrow(const uint8_t *bytes, size_t count) {
    const int width = shape.width, bits = shape.bits;
    uint64_t *frame = block.words + waiting / shape.perFrame;
    int filled = waiting % shape.perFrame * width;
    uint64_t packed = filled > 0 ? *frame : 0;
    for (size_t i = 0; i < count; i++) {
      Value value;
      memcpy(&value, bytes + i * sizeof value, sizeof value);
      packed |= (value & lowMask(width)) << filled;
      if ((filled += width) == bits) *frame++ = packed, packed = 0, filled = 0;
    }
    *frame = packed;
  }

  void testBlock() {
    const size_t count = waiting / shape.perFrame;
    for (const auto &field : fields) field->add(block.words, count, blocks);
    differences.add(block.words, count, blocks);
    columns.add(block.words, count, blocks);
    for (Birthdays &each : birthdays) each.add(block.words, blocks * BLOCK * shape.perFrame, count * shape.perFrame);
    blocks++, waiting = 0;
  }
};

}  // namespace

std::unique_ptr<Sieve> Sieve::create(const Loops &loops, int width, int valueBytes) {
  return std::make_unique<AllTests>(loops, width, valueBytes);
}
