#pragma once

#include <functional>
#include <memory>
#include <type_traits>
#include <vector>

namespace detcert {

/// The number of cores that this process may use.
int available_cores();

/// Calls task(0) to task(count - 1) on `threads` threads, in ascending order of start. Once a task
/// has thrown no more are started, and the exception of the lowest index is passed on.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task,
                  int threads = available_cores());

/// The same for tasks of different kinds.
inline void parallel_invoke(const std::vector<std::function<void()>>& tasks, int threads) {
  parallel_for(
      tasks.size(), [&](std::size_t i) { tasks[i](); }, threads);
}

/// Threads that stay awake between short parallel loops. To start a thread, or to wake an idle core
/// of a virtual machine, can take as long as the loop.
class Crew {
 public:
  /// The caller of `run` counts as one of the threads.
  explicit Crew(int threads);
  ~Crew();

  /// As parallel_for. One call at a time.
  void run(std::size_t count, const std::function<void(std::size_t)>& task);

 private:
  struct Helpers;
  std::unique_ptr<Helpers> helpers_;
};

/// The results of task(item), in the order of the items.
template <class Item, class Task>
auto parallel_map(const std::vector<Item>& items, const Task& task,
                  int threads = available_cores()) {
  std::vector<std::invoke_result_t<Task, Item>> results(items.size());
  parallel_for(
      items.size(), [&](std::size_t i) { results[i] = task(items[i]); }, threads);
  return results;
}

}  // namespace detcert
