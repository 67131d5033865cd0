#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace detcert {

class Crew;

enum class Isa { avx512, avx2, sse4, neon, scalar };

/// The instruction sets that this CPU has, the fastest first.
const std::vector<Isa>& available_isas();
std::string isa_name(Isa isa);
/// Throws BadInput for a name that is unknown, or that this CPU lacks.
Isa isa_named(const std::string& name);

/// How a run is computed. No choice here changes a bit of the result.
struct Execution {
  int threads = 1;
  Isa isa = available_isas().front();
  /// A simulation keeps its own. Without one, each loop starts new threads.
  std::shared_ptr<Crew> crew = nullptr;
};

/// Splits the range from 0 up to `size` evenly among the threads, and calls task(first, end).
void parallel_ranges(int size, const std::function<void(int first, int end)>& task,
                     const Execution& execution);

/// The same for the rows of a field, in strips that start on cache lines.
void parallel_rows(int rows, const Execution& execution,
                   const std::function<void(int low, int high)>& task);

}  // namespace detcert
