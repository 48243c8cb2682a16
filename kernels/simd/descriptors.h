// What the addon does with file descriptors that Node cannot.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

#include "call.h"

namespace {

napi_value divertStdout(napi_env env, napi_callback_info info) {
  const int kept = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  return Call(env, info).number(kept >= 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0 ? kept : STDOUT_FILENO);
}

napi_value growPipe(napi_env env, napi_callback_info info) {
  [[maybe_unused]] const int fd = int(Call(env, info).integer(0));
#if defined(F_SETPIPE_SZ)
  // The most that a user may ask for by default.
  fcntl(fd, F_SETPIPE_SZ, 1 << 20);
#endif
  return nullptr;
}

// Linux locks a pipe for the whole of a write, so long writes keep a reader of short pieces waiting.
struct PipeWrite {
  static constexpr size_t PIECE = 1 << 14;

  int fd;
  Elements<uint8_t> bytes;
  size_t written = 0;
  // Keeps the bytes alive.
  napi_ref array = nullptr;
  napi_deferred promise = nullptr;
  napi_async_work work = nullptr;

  static void run(napi_env, void *data) {
    PipeWrite &self = *static_cast<PipeWrite *>(data);
    while (self.written < self.bytes.size) {
      const ssize_t count =
          write(self.fd, self.bytes.data + self.written, std::min(PIECE, self.bytes.size - self.written));
      if (count <= 0) return;
      self.written += count;
    }
  }

  static void finish(napi_env env, napi_status, void *data) {
    const PipeWrite *self = static_cast<PipeWrite *>(data);
    napi_value written;
    napi_create_double(env, double(self->written), &written);
    napi_resolve_deferred(env, self->promise, written);
    napi_delete_reference(env, self->array);
    napi_delete_async_work(env, self->work);
    delete self;
  }
};

napi_value writePipe(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const int fd = int(call.integer(0));
  const Elements<uint8_t> bytes = call.bytes(1);
  if (!call.good()) return nullptr;
  PipeWrite *const job = new PipeWrite{fd, bytes};
  napi_value promise, name;
  napi_create_reference(env, call.value(1), 1, &job->array);
  napi_create_promise(env, &job->promise, &promise);
  napi_create_string_utf8(env, "writePipe", NAPI_AUTO_LENGTH, &name);
  napi_create_async_work(env, nullptr, name, PipeWrite::run, PipeWrite::finish, job, &job->work);
  napi_queue_async_work(env, job->work);
  return promise;
}

}  // namespace
