#include "verification/grading/reference_store.hpp"

#include <fmt/format.h>

#include "detcert/io/files/ownership.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/text/document.hpp"

namespace detcert {

Json ReferenceStore::keep(const std::string& kind, const Json& inputs,
                          const std::function<Json()>& compute) const {
  constexpr int most_megabytes = 256;
  // Any change to the program may change a reference.
  static const std::string program = Sha256().add_file("/proc/self/exe").hex();
  const std::string key = Sha256().add(program).add(inputs.dump()).hex();
  const Path path = folder / fmt::format("{}-{:.20}.json", kind, key);
  const auto seal = [&](const Json& value) { return Sha256().add(key).add(value.dump()).hex(); };
  try {
    const Json kept = Json::parse(read_text(path, most_megabytes));
    if (kept["sha256"].text() == seal(kept["value"])) return kept["value"];
  } catch (const BadInput&) {
    // It is missing or damaged.
  }
  const Json value = compute();
  try {
    require_writable(folder);
    require_ours(folder, {path.filename()}, false);
    write_file(path, document("detcert-computed-reference")
                         .add("inputs", inputs)
                         .add("sha256", seal(value))
                         .add("value", value)
                         .dump());
  } catch (const std::runtime_error&) {
    // Another grade may be writing the same file, or a user's is in the way. One that is not kept
    // costs only time.
  }
  return value;
}

std::vector<double> numbers_in(const Json& list) {
  std::vector<double> numbers;
  for (const Json& item : list.array()) numbers.push_back(item.number());
  return numbers;
}

}  // namespace detcert
