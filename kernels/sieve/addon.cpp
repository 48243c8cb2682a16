// The sieve as a Node addon. src/harness/batteries/sieve/counter.ts is the other side of these calls.
#include <time.h>

#include <cstring>
#include <thread>

#include "../addon/call.h"
#include "../generators/kernel.h"
#include "sieve.h"

namespace {

struct Handle {
  std::unique_ptr<Sieve> sieve;
  size_t valueBytes;
  bool busy = false;
  double cpuSeconds = 0;
};

constexpr napi_type_tag HANDLE_TAG = {0x7072616e64207369, 0x6576652068616e64};

const Loops *findLoops(const std::string &name) {
  size_t index = 0;
  while (instructionSetName(index) && name != instructionSetName(index)) index++;
#if defined(__x86_64__)
  if (instructionSetName(index) && name == "avx512") return &avx512Loops;
  if (instructionSetName(index) && name == "avx2") return &avx2Loops;
#endif
  return instructionSetName(index) || name == "baseline" ? &baselineLoops : nullptr;
}

Handle *idleHandle(Call &call) {
  napi_valuetype type = napi_undefined;
  bool tagged = false;
  void *data = nullptr;
  napi_typeof(call.env, call.value(0), &type);
  if (type == napi_object) napi_check_object_type_tag(call.env, call.value(0), &HANDLE_TAG, &tagged);
  if (tagged) napi_unwrap(call.env, call.value(0), &data);
  Handle *const handle = static_cast<Handle *>(data);
  return call.check(handle && handle->sieve && !handle->busy, "expected an open sieve at rest") ? handle : nullptr;
}

napi_value openSieve(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const Loops *const loops = findLoops(call.name(0));
  const size_t width = call.integer(1), bytes = call.integer(2);
  call.check(loops, "this processor does not run that instruction set");
  call.check(bytes == 1 || bytes == 2 || bytes == 4 || bytes == 8, "a value takes 1, 2, 4 or 8 bytes");
  if (!call.check(width >= 1 && width <= 8 * bytes, "the width does not fit")) return nullptr;
  napi_value object;
  napi_create_object(env, &object);
  napi_type_tag_object(env, object, &HANDLE_TAG);
  const auto destroy = [](napi_env, void *handle, void *) { delete static_cast<Handle *>(handle); };
  napi_wrap(env, object, new Handle{Sieve::create(*loops, width, bytes), bytes}, destroy, nullptr, nullptr);
  return object;
}

// One call of `add`. It has a thread of its own, because Node's pool would let only four sieves run at once.
struct Job {
  Handle *handle;
  napi_deferred deferred = nullptr;
  // These keep the handle and the bytes alive.
  napi_ref references[2] = {};
  std::thread thread = {};
  std::string counts = {};
};

void finish(napi_env env, void *data, void *) {
  const std::unique_ptr<Job> job(static_cast<Job *>(data));
  job->thread.join();
  job->handle->busy = false;
  napi_value counts = nullptr;
  napi_create_string_latin1(env, job->counts.data(), job->counts.size(), &counts);
  napi_resolve_deferred(env, job->deferred, counts);
  for (const napi_ref reference : job->references) napi_delete_reference(env, reference);
}

napi_value add(napi_env env, napi_callback_info info) {
  enum { COUNT, REPORT, REPORT_LAST };
  Call call(env, info);
  Handle *const handle = idleHandle(call);
  const Elements<uint8_t> bytes = call.bytes(1);
  const size_t then = call.integer(2);
  if (!call.check(handle && bytes.size % handle->valueBytes == 0, "expected whole values")) return nullptr;
  Job *const job = new Job{handle};
  napi_value promise, name;
  napi_create_promise(env, &job->deferred, &promise);
  for (int i = 0; i < 2; i++) napi_create_reference(env, call.value(i), 1, job->references + i);
  // Releasing the function is all that the thread does with it: Node then calls `finish` on its own thread.
  napi_threadsafe_function done;
  napi_create_string_latin1(env, "sieve", NAPI_AUTO_LENGTH, &name);
  const auto unused = [](napi_env, napi_value, void *, void *) {};
  napi_create_threadsafe_function(env, nullptr, nullptr, name, 0, 1, job, finish, nullptr, unused, &done);
  handle->busy = true;
  job->thread = std::thread([=] {
    handle->sieve->add(bytes.data, bytes.size / handle->valueBytes);
    if (then != COUNT) job->counts = handle->sieve->report(then == REPORT_LAST);
    timespec used;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    handle->cpuSeconds += used.tv_sec + 1e-9 * used.tv_nsec;
    napi_release_threadsafe_function(done, napi_tsfn_release);
  });
  return promise;
}

napi_value closeSieve(napi_env env, napi_callback_info info) {
  Call call(env, info);
  Handle *const handle = idleHandle(call);
  napi_value seconds = nullptr;
  if (handle) handle->sieve.reset(), napi_create_double(env, handle->cpuSeconds, &seconds);
  return seconds;
}

}  // namespace

NAPI_MODULE_INIT() {
  const struct {
    const char *name;
    napi_callback callback;
  } functions[] = {{"open", openSieve}, {"add", add}, {"close", closeSieve}};
  for (const auto &[name, callback] : functions) {
    napi_value function;
    napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, nullptr, &function);
    napi_set_named_property(env, exports, name, function);
  }
  return exports;
}
