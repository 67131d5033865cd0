#include "detcert/flow/parallel/execution.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hwy/targets.h>

#include <algorithm>
#include <array>

#include "detcert/flow/field.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/parallel.hpp"

namespace detcert {

const std::vector<Isa>& available_isas() {
  static const std::vector<Isa> available = [] {
    const std::int64_t usable = hwy::SupportedTargets() & HWY_TARGETS;
    std::vector<Isa> found;
    if ((usable & HWY_AVX3) != 0) found.push_back(Isa::avx512);
    if ((usable & HWY_AVX2) != 0) found.push_back(Isa::avx2);
    if ((usable & HWY_SSE4) != 0) found.push_back(Isa::sse4);
    if ((usable & HWY_NEON) != 0) found.push_back(Isa::neon);
    found.push_back(Isa::scalar);
    return found;
  }();
  return available;
}

std::string isa_name(Isa isa) {
  return std::array{"avx512", "avx2", "sse4", "neon", "scalar"}.at(static_cast<std::size_t>(isa));
}

Isa isa_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Isa isa : available_isas()) {
    if (isa_name(isa) == name) return isa;
    names.push_back(isa_name(isa));
  }
  throw BadInput(fmt::format("isa = '{}' is not an instruction set of this CPU; use one of {}",
                             name, fmt::join(names, ", ")));
}

void parallel_ranges(int size, const std::function<void(int, int)>& task,
                     const Execution& execution) {
  const int parts = std::min(size, execution.threads);
  if (parts == 1) return task(0, size);
  const auto edge = [&](std::size_t part) { return static_cast<int>(part * size / parts); };
  const auto run_part = [&](std::size_t part) { task(edge(part), edge(part + 1)); };
  if (execution.crew) {
    execution.crew->run(parts, run_part);
  } else {
    parallel_for(parts, run_part, parts);
  }
}

void parallel_rows(int rows, const Execution& execution,
                   const std::function<void(int, int)>& task) {
  constexpr int line = padded(1);
  const auto strip = [&](int first, int end) { task(first * line, std::min(end * line, rows)); };
  parallel_ranges(static_cast<int>(padded(rows) / line), strip, execution);
}

}  // namespace detcert
