// The N-API addon: runs kernels on JavaScript's arrays. src/installation/addon.ts describes the calls.
#include <algorithm>
#include <vector>

#include "../creator/creator.h"
#include "../generators/kernel.h"
#include "call.h"
#include "descriptors.h"
#include "pool.h"

namespace {

const Kernel *kernelArgument(Call &call) {
  const Kernel *kernel = kernelById(call.integer(0));
  return call.check(kernel, "no such kernel") ? kernel : nullptr;
}

napi_value instructionSets(napi_env env, napi_callback_info) {
  napi_value names, name;
  napi_create_array(env, &names);
  for (uint32_t i = 0; instructionSetName(i); i++) {
    napi_create_string_utf8(env, instructionSetName(i), NAPI_AUTO_LENGTH, &name);
    napi_set_element(env, names, i, name);
  }
  return names;
}

napi_value kernel(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const size_t id = findKernel(call.name(0).c_str(), call.name(1).c_str());
  const Kernel *kernel = kernelById(id);
  if (!call.check(kernel, "no such kernel")) return nullptr;
  napi_value result;
  napi_create_object(env, &result);
  napi_set_named_property(env, result, "id", call.number(id));
  napi_set_named_property(env, result, "sections", call.number(kernel->sections));
  napi_set_named_property(env, result, "lengthUnit", call.number(kernel->lengthUnit));
  napi_set_named_property(env, result, "leastPerThread", call.number(kernel->leastPerThread));
  napi_set_named_property(env, result, "jumpCost", call.number(kernel->jumpCost));
  return result;
}

// A system call may make the processor forget where pages are. Here it looks many up at once; inside a kernel each
// would stall it, and halve the fastest one's rate. The word moves on by a line a page, to spread over the cache's
// sets.
void touchPages(volatile uint32_t *out, size_t words) {
  for (size_t i = 0; i < words; i += 1024) out[std::min(words - 1, i + i / 64 % 1024)] = 0;
}

// The arguments of every call that makes blocks.
struct Blocks {
  const Kernel *kernel;
  Words state;
  size_t length;
  Words out, table;
  size_t block;

  explicit Blocks(Call &call)
      : kernel(kernelArgument(call)),
        state(call.words(1)),
        length(call.integer(2)),
        out(call.words(3)),
        table(call.optionalWords(4)),
        block(kernel ? kernel->sections * length : 0) {
    call.check(kernel && length > 0 && length % kernel->lengthUnit == 0, "bad section length");
    call.check(kernel && table.size == tableWords(kernel), "bad jump table");
  }
};

// Those of a call that makes any number of blocks of one stream.
struct StreamBlocks : Blocks {
  // Few enough pages for the processor to remember them all.
  static constexpr size_t PIECE = 1 << 19;

  explicit StreamBlocks(Call &call) : Blocks(call) {
    call.check(call.good() && state.size == kernel->stateWords, "the state has the wrong size");
    call.check(call.good() && out.size % block == 0, "the output is not whole blocks");
  }

  void fill(uint32_t *from, size_t start, size_t end) const {
    const size_t most = std::max<size_t>(1, PIECE / block) * block;
    for (; start < end; start += most) {
      const size_t words = std::min(most, end - start);
      touchPages(out.data + start, words);
      kernel->fill(from, table.data, length, words / block, out.data + start);
    }
  }
};

napi_value fill(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const StreamBlocks given(call);
  if (call.good()) given.fill(given.state.data, 0, given.out.size);
  return nullptr;
}

napi_value fillShares(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const StreamBlocks given(call);
  const Words jumps = call.words(5);
  const size_t share = call.integer(6);
  if (!call.good()) return nullptr;
  const size_t jumpWords = given.kernel->jumpWords, others = jumps.size / jumpWords;
  call.check(jumps.size % jumpWords == 0 && others < 256, "bad jumps for the threads");
  if (!call.check(share % given.block == 0 && others * share <= given.out.size, "bad share")) return nullptr;

  const std::vector<uint32_t> first(given.state.data, given.state.data + given.state.size);
  Pool::run(1 + others, [&](size_t thread) {
    std::vector<uint32_t> own = first;
    if (thread > 0) given.kernel->advance(own.data(), jumps.data + (thread - 1) * jumpWords);
    const size_t end = given.out.size - (others - thread) * share;
    given.fill(own.data(), thread > 0 ? end - share : 0, end);
    if (thread == others) std::copy(own.begin(), own.end(), given.state.data);
  });
  return nullptr;
}

// The kernel, its state and a jump, if they fit each other.
struct Jumping {
  const Kernel *kernel;
  Words state, jump;

  explicit Jumping(Call &call) : kernel(kernelArgument(call)), state(call.words(1)), jump(call.words(2)) {
    call.check(kernel && state.size == kernel->stateWords && jump.size == kernel->jumpWords, "wrong sizes");
  }
};

napi_value advance(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const Jumping given(call);
  if (call.good()) given.kernel->advance(given.state.data, given.jump.data);
  return nullptr;
}

napi_value leap(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const Jumping given(call);
  const Words out = call.words(3);
  for (size_t n = 0; call.good() && n < out.size; n++) {
    out.data[n] = given.kernel->peek(given.state.data);
    given.kernel->advance(given.state.data, given.jump.data);
  }
  return nullptr;
}

napi_value interleave(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const Blocks given(call);
  if (!call.good()) return nullptr;
  const size_t count = given.state.size / given.kernel->stateWords;
  call.check(given.state.size % given.kernel->stateWords == 0, "the states have the wrong size");
  if (call.check(given.block <= MOST_ROWS && given.out.size == count * given.block,
                 "the output is not one block each")) {
    given.kernel->interleave(given.kernel, given.state.data, count, given.table.data, given.length, given.out.data);
  }
  return nullptr;
}

std::optional<MtgpSet> setArgument(Call &call) {
  const Words words = call.words(0);
  const auto set = MtgpSet::parse(words.data, words.size);
  call.check(set.has_value(), "not an MTGP32 parameter set");
  return set;
}

napi_value mtgpFullPeriod(napi_env env, napi_callback_info info) {
  Call call(env, info);
  napi_value result = nullptr;
  if (const auto set = setArgument(call)) napi_get_boolean(env, hasFullPeriod(*set), &result);
  return result;
}

napi_value mtgpDefect(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const auto set = setArgument(call);
  const bool reversed = call.integer(1) != 0;
  return call.good() ? call.number(equidistributionDefect(*set, reversed)) : nullptr;
}

void offer(napi_env env, napi_value exports, const char *name, napi_callback callback) {
  napi_value function;
  napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, nullptr, &function);
  napi_set_named_property(env, exports, name, function);
}

}  // namespace

NAPI_MODULE_INIT() {
  offer(env, exports, "instructionSets", instructionSets);
  offer(env, exports, "kernel", kernel);
  offer(env, exports, "fill", fill);
  offer(env, exports, "fillShares", fillShares);
  offer(env, exports, "advance", advance);
  offer(env, exports, "leap", leap);
  offer(env, exports, "interleave", interleave);
  offer(env, exports, "mtgpFullPeriod", mtgpFullPeriod);
  offer(env, exports, "mtgpDefect", mtgpDefect);
  offer(env, exports, "divertStdout", divertStdout);
  offer(env, exports, "writeNow", writeNow);
  offer(env, exports, "growPipe", growPipe);
  offer(env, exports, "writePipe", writePipe);
  return exports;
}
