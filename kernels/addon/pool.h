// Threads that wait between fills, because starting one costs as much as a small fill.
#pragma once

#include <pthread.h>
#include <sched.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>

class Pool {
 public:
  // Runs task(0) … task(count − 1), on the calling thread too, and returns when all are done.
  static void run(size_t count, const std::function<void(size_t)> &task) {
    // Never destroyed: its threads still wait on it when the process exits.
    static Pool &pool = *new Pool;
    pool.share(count, task);
  }

 private:
  // Worker threads of Node share the pool, and take turns.
  std::mutex turn, guard;
  std::condition_variable posted, finished;
  const std::function<void(size_t)> *current = nullptr;
  size_t threads = 0;
  // Changed only under the guard, but also watched without it.
  std::atomic<size_t> unclaimed{0}, unfinished{0};

  // Waking a sleeping thread takes as long as a small fill, so a thread watches for a moment before it sleeps. Even
  // giving way is a system call, so at first it does not.
  template <class Ready>
  static void await(std::condition_variable &signal, std::unique_lock<std::mutex> &lock, Ready ready) {
    lock.unlock();
    const auto start = std::chrono::steady_clock::now();
    for (std::chrono::duration<double, std::micro> waited{}; !ready() && waited.count() < 100;) {
      if (waited.count() > 25) sched_yield();
      waited = std::chrono::steady_clock::now() - start;
    }
    lock.lock();
    signal.wait(lock, ready);
  }

  void share(size_t count, const std::function<void(size_t)> &task) {
    const std::lock_guard<std::mutex> myTurn(turn);
    // If the system refuses a thread, the others take its share.
    for (pthread_t thread; threads + 1 < count && pthread_create(&thread, nullptr, serve, this) == 0; threads++) {
      pthread_detach(thread);
    }
    std::unique_lock<std::mutex> lock(guard);
    current = &task;
    unclaimed = unfinished = count;
    posted.notify_all();
    work(lock);
    await(finished, lock, [this] { return unfinished == 0; });
  }

  void work(std::unique_lock<std::mutex> &lock) {
    while (unclaimed > 0) {
      const size_t index = --unclaimed;
      lock.unlock();
      (*current)(index);
      lock.lock();
      if (--unfinished == 0) finished.notify_one();
    }
  }

  static void *serve(void *self) {
    Pool &pool = *static_cast<Pool *>(self);
    std::unique_lock<std::mutex> lock(pool.guard);
    for (;;) {
      pool.work(lock);
      await(pool.posted, lock, [&] { return pool.unclaimed > 0; });
    }
  }
};
