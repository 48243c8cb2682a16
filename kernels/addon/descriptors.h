// What the addon does with file descriptors that Node cannot.
#pragma once

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>

#include "call.h"

namespace {

napi_value divertStdout(napi_env env, napi_callback_info info) {
  const int kept = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  return Call(env, info).number(kept >= 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0 ? kept : STDOUT_FILENO);
}

// Sends descriptor 2 to /dev/null, and gives a new one for where it went, or -1 if nothing has changed.
napi_value muteStderr(napi_env env, napi_callback_info info) {
  const int kept = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
  const int nowhere = kept < 0 ? -1 : open("/dev/null", O_WRONLY | O_CLOEXEC);
  const bool muted = nowhere >= 0 && dup2(nowhere, STDERR_FILENO) >= 0;
  if (nowhere >= 0) close(nowhere);
  if (kept >= 0 && !muted) close(kept);
  return Call(env, info).number(muted ? kept : -1);
}

napi_value restoreStderr(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const int kept = int(call.integer(0));
  if (call.good() && dup2(kept, STDERR_FILENO) >= 0) close(kept);
  return nullptr;
}

napi_value writeNow(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const int fd = int(call.integer(0));
  const Elements<uint8_t> bytes = call.bytes(1);
  return call.good() ? call.number(std::max<ssize_t>(0, write(fd, bytes.data, bytes.size))) : nullptr;
}

// The most that a user may ask for by default.
[[maybe_unused]] constexpr int LARGE_PIPE = 1 << 20;

napi_value growPipe(napi_env env, napi_callback_info info) {
  [[maybe_unused]] const int fd = int(Call(env, info).integer(0));
#if defined(F_SETPIPE_SZ)
  fcntl(fd, F_SETPIPE_SZ, LARGE_PIPE);
#endif
  return nullptr;
}

// How many more bytes a pipe takes, or more than any write if the system does not tell.
ptrdiff_t roomIn([[maybe_unused]] int fd) {
#if defined(F_GETPIPE_SZ)
  int unread = 0;
  const int capacity = fcntl(fd, F_GETPIPE_SZ);
  // A pipe that did not grow would run empty during a nap.
  if (capacity >= LARGE_PIPE && ioctl(fd, FIONREAD, &unread) == 0) return capacity - unread;
#endif
  return PTRDIFF_MAX;
}

// Most readers take a few kilobytes at a time. Linux locks a pipe for the whole of a write, so long writes keep them
// waiting. And each of their reads wakes a writer that waits for room, so this one first tries a few naps.
struct PipeWrite {
  static constexpr size_t PIECE = 1 << 16, NAPS = 3, NAP_MICROSECONDS = 50;

  int fd;
  Elements<uint8_t> bytes;
  size_t written = 0;
  // Keeps the bytes alive.
  napi_ref array = nullptr;
  napi_deferred promise = nullptr;
  napi_async_work work = nullptr;

  static void run(napi_env, void *data) {
    PipeWrite &self = *static_cast<PipeWrite *>(data);
    for (ptrdiff_t room = 0; self.written < self.bytes.size; room -= PIECE) {
      for (size_t naps = 0; room <= ptrdiff_t{PIECE} && naps <= NAPS; naps++) {
        if (naps > 0) usleep(NAP_MICROSECONDS);
        room = roomIn(self.fd);
      }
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
