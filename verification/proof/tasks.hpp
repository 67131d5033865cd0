#pragma once

#include <functional>

#include "verification/proof/ball.hpp"
#include "verification/proof/theorem.hpp"

namespace detcert::proof {

/// Runs tasks on the effort's threads, each at this thread's precision.
inline void run_tasks(std::size_t count, const Effort& effort,
                      const std::function<void(std::size_t)>& task) {
  effort.for_each(count, [&, bits = Precision::current()](std::size_t i) {
    const Precision precision(bits);
    task(i);
  });
}

}  // namespace detcert::proof
