#include "detcert/numerics/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <mutex>
#include <thread>

namespace detcert {

/// Tasks that any number of threads take in turn.
class SharedLoop {
 public:
  SharedLoop(std::size_t count, const std::function<void(std::size_t)>& task)
      : task_(task), failures_(count) {}

  void work() {
    for (std::size_t i = next_++; i < failures_.size(); i = next_++) {
      try {
        task_(i);
      } catch (...) {
        failures_[i] = std::current_exception();
        next_ = failures_.size();
      }
    }
  }

  void rethrow() const {
    for (const std::exception_ptr& failure : failures_) {
      if (failure) std::rethrow_exception(failure);
    }
  }

 private:
  const std::function<void(std::size_t)>& task_;
  std::vector<std::exception_ptr> failures_;
  std::atomic<std::size_t> next_ = 0;
};

namespace {

/// Returns the new value. Sleeps only after longer than a run's output takes between two samples.
unsigned await_change(const std::atomic<unsigned>& value, unsigned old) {
  const auto bedtime = std::chrono::steady_clock::now() + std::chrono::milliseconds(5);
  while (value == old && std::chrono::steady_clock::now() < bedtime) std::this_thread::yield();
  value.wait(old);
  return value;
}

}  // namespace

int available_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task, int threads) {
  SharedLoop loop(count, task);
  {
    std::vector<std::jthread> helpers;
    for (std::size_t i = 1; i < std::min<std::size_t>(count, threads); ++i)
      helpers.emplace_back([&] { loop.work(); });
    loop.work();
  }
  loop.rethrow();
}

struct Crew::Helpers {
  ~Helpers() {
    dismissed = true;
    call(nullptr);
  }

  void call(SharedLoop* next) {
    {
      const std::scoped_lock lock(mutex);
      loop = next;
    }
    ++calls;
    calls.notify_all();
  }

  void serve() {
    for (unsigned seen = 0; seen = await_change(calls, seen), !dismissed;) {
      std::unique_lock lock(mutex);
      SharedLoop* const joined = loop;
      if (joined == nullptr) continue;
      ++working;
      lock.unlock();
      joined->work();
      --working;
      working.notify_all();
    }
  }

  std::mutex mutex;
  SharedLoop* loop = nullptr;  ///< that helpers may still join
  std::atomic<unsigned> calls = 0;
  std::atomic<unsigned> working = 0;
  std::atomic<bool> dismissed = false;
  std::vector<std::jthread> threads;
};

Crew::Crew(int threads) : helpers_(std::make_unique<Helpers>()) {
  for (int i = 1; i < threads; ++i)
    helpers_->threads.emplace_back([helpers = helpers_.get()] { helpers->serve(); });
}

Crew::~Crew() = default;

// A helper that comes late is not waited for.
void Crew::run(std::size_t count, const std::function<void(std::size_t)>& task) {
  SharedLoop loop(count, task);
  helpers_->call(&loop);
  loop.work();
  {
    const std::scoped_lock lock(helpers_->mutex);
    helpers_->loop = nullptr;
  }
  for (unsigned left = helpers_->working; left > 0;) left = await_change(helpers_->working, left);
  loop.rethrow();
}

}  // namespace detcert
