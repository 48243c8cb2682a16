// The N-API addon: runs kernels on JavaScript's arrays. src/backends/addon.ts describes the calls.
#include <algorithm>
#include <vector>

#include "call.h"
#include "kernel.h"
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
  napi_set_named_property(env, result, "granule", call.number(kernel->granule));
  napi_set_named_property(env, result, "leastShare", call.number(kernel->leastShare));
  return result;
}

napi_value fill(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const Kernel *kernel = kernelArgument(call);
  const Words state = call.words(1), table = call.words(2), out = call.words(4), shares = call.words(5);
  const size_t length = call.integer(3);
  if (!kernel || !call.check(length > 0 && length % kernel->granule == 0, "bad section length")) return nullptr;

  const size_t threads = 1 + shares.size / kernel->jumpWords, block = kernel->sections * length;
  call.check(state.size == kernel->stateWords, "the state has the wrong size");
  call.check(table.size == tableWords(kernel), "bad jump table");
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
