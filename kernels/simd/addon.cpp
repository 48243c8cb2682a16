// The N-API addon: picks instruction sets at run time and runs their kernels. src/backends/addon.ts describes the calls.
#include <algorithm>
#include <vector>

#include "call.h"
#include "kernel.h"
#include "pool.h"

namespace {

struct InstructionSet {
  const char *name;
  const KernelSet *set;
};

// Fastest first.
const std::vector<InstructionSet> &supported() {
  static const std::vector<InstructionSet> sets = [] {
    std::vector<InstructionSet> found;
#if defined(__x86_64__)
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#if defined(EMULATE_AVX512)
    const bool avx512 = avx2;
#else
    const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
#endif
    if (avx512) found.push_back({"avx512", &avx512Kernels});
    if (avx2) found.push_back({"avx2", &avx2Kernels});
    found.push_back({"sse2", &sse2Kernels});
#elif defined(__aarch64__)
    found.push_back({"neon", &neonKernels});
#endif
    return found;
  }();
  return sets;
}

// A kernel's id is its set's index times this, plus its own.
constexpr size_t IDS_A_SET = 256;

const Kernel *kernelArgument(Call &call) {
  const size_t id = call.integer(0), set = id / IDS_A_SET, index = id % IDS_A_SET;
  if (!call.check(set < supported().size() && index < supported()[set].set->count, "no such kernel")) return nullptr;
  return supported()[set].set->kernels + index;
}

napi_value instructionSets(napi_env env, napi_callback_info) {
  napi_value names, name;
  napi_create_array(env, &names);
  for (uint32_t i = 0; i < supported().size(); i++) {
    napi_create_string_utf8(env, supported()[i].name, NAPI_AUTO_LENGTH, &name);
    napi_set_element(env, names, i, name);
  }
  return names;
}

napi_value describe(const Call &call, const Kernel &kernel, size_t id) {
  napi_value result;
  napi_create_object(call.env, &result);
  napi_set_named_property(call.env, result, "id", call.number(id));
  napi_set_named_property(call.env, result, "sections", call.number(kernel.sections));
  napi_set_named_property(call.env, result, "granule", call.number(kernel.granule));
  napi_set_named_property(call.env, result, "leastShare", call.number(kernel.leastShare));
  return result;
}

napi_value kernel(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const std::string setName = call.name(0), name = call.name(1);
  for (size_t s = 0; s < supported().size(); s++) {
    const KernelSet &set = *supported()[s].set;
    for (size_t k = 0; k < set.count && setName == supported()[s].name; k++) {
      if (name == set.kernels[k].name) return describe(call, set.kernels[k], s * IDS_A_SET + k);
    }
  }
  call.check(false, "no such kernel");
  return nullptr;
}

napi_value fill(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const Kernel *kernel = kernelArgument(call);
  const Words state = call.words(1), table = call.words(2), out = call.words(4), shares = call.words(5);
  const size_t length = call.integer(3);
  if (!kernel || !call.check(length > 0 && length % kernel->granule == 0, "bad section length")) return nullptr;

  const size_t threads = 1 + shares.size / kernel->jumpWords, block = kernel->sections * length;
  call.check(state.size == kernel->stateWords, "the state has the wrong size");
  call.check(kernel->sections == 1 || table.size == (kernel->sections + 1) * kernel->jumpWords, "bad jump table");
  call.check(shares.size % kernel->jumpWords == 0 && threads <= 256, "bad jumps for the threads");
  if (!call.check(out.size % (threads * block) == 0, "the output is not whole blocks")) return nullptr;

  const size_t blocks = out.size / threads / block;
  if (threads == 1) {
    kernel->fill(state.data, table.data, length, blocks, out.data);
    return nullptr;
  }
  const std::vector<uint32_t> start(state.data, state.data + state.size);
  Pool::run(threads, [&](size_t thread) {
    std::vector<uint32_t> own = start;
    if (thread > 0) kernel->advance(own.data(), shares.data + (thread - 1) * kernel->jumpWords);
    kernel->fill(own.data(), table.data, length, blocks, out.data + thread * blocks * block);
    if (thread == threads - 1) std::copy(own.begin(), own.end(), state.data);
  });
  return nullptr;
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
  return exports;
}
