// The N-API addon: runs kernels on JavaScript's arrays. src/installation/addon.ts describes the calls.
#include "blocks.h"
#include "conversions.h"
#include "creators.h"
#include "descriptors.h"

namespace {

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

napi_value fill(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const StreamBlocks given(call);
  if (call.good()) given.fill(given.state.data, 0, given.out.size);
  return nullptr;
}

napi_value fillShares(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const StreamBlocks given(call);
  const Shares shares(call, given, given.out.size, 5);
  if (call.good())
    shares.run([&](size_t, uint32_t *state, size_t start, size_t end) { given.fill(state, start, end); });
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
  const Blocks given(call, 4);
  const Words out = call.words(3);
  if (!call.good()) return nullptr;
  const size_t count = given.state.size / given.kernel->stateWords;
  call.check(given.state.size % given.kernel->stateWords == 0, "the states have the wrong size");
  if (call.check(given.block <= MOST_ROWS && out.size == count * given.block, "the output is not one block each")) {
    given.kernel->interleave(given.kernel, given.state.data, count, given.table.data, given.length, out.data);
  }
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
  offer(env, exports, "fillShares", fillShares);
  offer(env, exports, "convert", convert);
  offer(env, exports, "fillValues", fillValuesOf);
  offer(env, exports, "fillValueShares", fillValueShares);
  offer(env, exports, "advance", advance);
  offer(env, exports, "leap", leap);
  offer(env, exports, "interleave", interleave);
  offer(env, exports, "irreducible", irreducible);
  offer(env, exports, "twisterEquidistribution", twisterEquidistribution);
  offer(env, exports, "mtgpFullPeriod", mtgpFullPeriod);
  offer(env, exports, "mtgpDefect", mtgpDefect);
  offer(env, exports, "divertStdout", divertStdout);
  offer(env, exports, "muteStderr", muteStderr);
  offer(env, exports, "restoreStderr", restoreStderr);
  offer(env, exports, "writeNow", writeNow);
  offer(env, exports, "growPipe", growPipe);
  offer(env, exports, "writePipe", writePipe);
  return exports;
}
