// The calls that make floats and distributions.
#pragma once

#include <cstring>
#include <memory>

#include "../values/values.h"
#include "blocks.h"

namespace {

// Four arguments: the output, then a conversion's kind and parameters. An alias table's entries stand for the second.
struct Values {
  Conversion conversion = {};
  Elements<char> out;

  Values(Call &call, size_t index) {
    const size_t kind = call.integer(index + 1);
    if (!call.check(kind < VALUE_KINDS, "no such kind of value")) return;
    conversion = {ValueKind(kind), call.real(index + 2), 0, nullptr};
    if (kind == VALUES_ALIAS) {
      const Words entries = call.words(index + 3);
      call.check(entries.size == 2 * conversion.first, "the table has the wrong size");
      conversion.entries = entries.data;
    } else {
      conversion.second = call.real(index + 3);
    }
    call.check(conversionIsValid(&conversion), "the parameters are out of range");
    const napi_typedarray_type narrow = kind == VALUES_F32 ? napi_float32_array : napi_uint32_array;
    out = call.array(index, valueBytes(&conversion) == 8 ? napi_float64_array : narrow);
  }

  // Those of an attempt at each value of the output.
  size_t words() const { return out.size * attemptWords(&conversion); }
};

// That of the kernel's instruction set. Looking one up takes as long as making a few hundred values.
Converter *converterFor(const Call &call, size_t id) {
  static const auto CONVERTERS = [] {
    std::vector<Converter *> all;
    while (const char *name = instructionSetName(all.size())) all.push_back(findConverter(name));
    return all;
  }();
  return call.good() ? CONVERTERS[id / IDS_A_SET] : nullptr;
}

napi_value convert(napi_env env, napi_callback_info info) {
  Call call(env, info);
  kernelArgument(call);
  const Words words = call.words(1);
  const Values values(call, 2);
  const size_t each = attemptWords(&values.conversion);
  call.check(words.size % each == 0 && words.size <= values.words(), "the output has no room for the words' values");
  Converter *const converter = converterFor(call, call.integer(0));
  return converter ? call.number(converter(&values.conversion, words.data, words.size / each, values.out.data))
                   : nullptr;
}

// The arguments of a call that makes an attempt at each value of its output, from whole blocks of one stream.
struct ValueBlocks : Blocks {
  const Values values;
  const ValueMaker maker;

  explicit ValueBlocks(Call &call)
      : Blocks(call, 7),
        values(call, 3),
        maker{kernel, table.data, length, converterFor(call, call.integer(0)), values.conversion} {
    checkStream(call, values.words());
    call.check(block <= VALUE_SCRATCH_WORDS, "the block is too long");
  }

  // Where the value of the attempt that starts at this word goes, if no earlier one fails.
  char *placeOf(size_t word) const {
    return values.out.data + word / attemptWords(&maker.conversion) * valueBytes(&maker.conversion);
  }

  // Gives how many values came of the words from `start` to `end`.
  size_t fill(uint32_t *from, size_t start, size_t end) const {
    // A thread's stack may be too small for this beside a twister's own buffers.
    struct alignas(64) Scratch {
      uint32_t words[VALUE_SCRATCH_WORDS];
    };
    thread_local const std::unique_ptr<Scratch> scratch(new Scratch);
    return fillValues(&maker, from, (end - start) / block, scratch->words, placeOf(start));
  }
};

napi_value fillValuesOf(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const ValueBlocks given(call);
  return call.good() ? call.number(given.fill(given.state.data, 0, given.values.words())) : nullptr;
}

napi_value fillValueShares(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const ValueBlocks given(call);
  const Shares shares(call, given, given.values.words(), 8);
  if (!call.good()) return nullptr;
  size_t made[Shares::MOST], total = 0;
  shares.run(
      [&](size_t thread, uint32_t *state, size_t start, size_t end) { made[thread] = given.fill(state, start, end); });
  // Rejected words leave a gap at the end of each share.
  const size_t bytes = valueBytes(&given.maker.conversion);
  for (size_t thread = 0; thread < shares.count; total += made[thread++]) {
    char *const to = given.values.out.data + total * bytes, *const from = given.placeOf(shares.start(thread));
    if (to != from) memmove(to, from, made[thread] * bytes);
  }
  return call.number(total);
}

}  // namespace
