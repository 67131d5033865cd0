// Whatever the bytes, the readers throw BadInput or return finite columns that survive a round
// trip.

#include <cstdint>
#include <cstdlib>

#include "ci/tools/fuzzing/made_netcdf.hpp"
#include "verification/grading/formats/read.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace detcert;
  static const bool of_netcdf = std::getenv("DETCERT_FUZZ_NETCDF") != nullptr;
  const std::string input = of_netcdf ? made_netcdf(bytes, size) : std::string(bytes, bytes + size);
  if (!of_netcdf && (input.starts_with("CDF") || input.starts_with("\x89HDF"))) return 0;
  const std::vector<std::string> names{"x", "u"};
  ColumnRequest request = ColumnRequest::of(names);
  request.columns.push_back({"t", {"time"}, true});
  Columns columns;
  try {
    columns = parse_any_format(input, {request, {"u"}, {}}, "input").columns;
  } catch (const BadInput&) {
    return 0;
  }
  if (!columns[2].empty() && columns[2].size() != columns[0].size()) std::abort();
  columns.pop_back();
  if (columns[0].size() != columns[1].size() ||
      (columns[0].size() < 1000 &&
       parse_table(format_table(names, columns), names, "copy") != columns))
    std::abort();
  return 0;
}
