// Makes each system call on the way to disk fail in turn, with strace, which also reaches the calls
// of HDF5 and of the C library. Of many like calls on one file only the first two, the middle one
// and the last two are tried, and of those that only look the middle one. That takes minutes, so
// unless DETCERT_ALL_FAULTS is set, as ci/nightly does, ten of them are taken at even steps.

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>
#include <regex>
#include <set>

#include "detcert/io/text/text.hpp"
#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

/// A command that writes to the folder `disk`.
struct Scenario {
  std::string name;
  std::string command;
  std::vector<std::string> markers;  ///< the files by which a result looks whole
  std::string prepare = "true";
  std::string mend = "";  ///< flags with which the command then gives the clean result
  bool timed = false;     ///< its files hold times, so their numbers are not compared
};

void PrintTo(const Scenario& scenario, std::ostream* out) { *out << scenario.name; }

struct Call {
  std::string name;
  std::size_t number;  ///< from 1, among the calls of this name on this file
  std::string line;
  std::string file;

  [[nodiscard]] bool is_one_of(const std::set<std::string>& names) const {
    return names.contains(name);
  }
  /// The failure of another call, such as a probe or a closing after reading, may do no harm.
  [[nodiscard]] bool stores_data() const {
    return is_one_of({"write", "pwrite64", "fsync", "fallocate", "rename"});
  }
  [[nodiscard]] int error() const { return stores_data() || name == "mkdir" ? ENOSPC : EIO; }
};

using Files = std::map<std::string, std::string>;

class DiskFault : public Sandbox, public testing::WithParamInterface<Scenario> {
 protected:
  /// With `flags` for strace, from the prepared folder.
  [[nodiscard]] Finished traced(const std::string& flags) const {
    return shell(fmt::format(
        "rm -rf disk; [[ ! -e start ]] || cp -r start disk; strace -o trace {} detcert {} --json",
        flags, GetParam().command));
  }

  [[nodiscard]] std::vector<Call> calls_on_disk() const {
    // netCDF opens its files by their descriptors.
    const std::regex on_disk(
        fmt::format(R"([<"]({}/disk[^<>"]*|/proc/self/fd/\d+))", folder.string()));
    std::map<std::string, std::vector<Call>> alike;
    const std::string trace = bytes_of("trace");
    for (const std::string_view whole : split(trace, '\n')) {
      const std::string line(whole.substr(0, whole.rfind(" = ")));
      const std::string name = line.substr(0, line.find('('));
      std::smatch found;
      if (!std::regex_search(line, found, on_disk) || name == "execve") continue;
      const std::string file = found[1];
      if (file.find("/.probe-") != std::string::npos) continue;  // its name is random
      std::vector<Call>& group = alike[name + file];
      group.push_back({name, group.size() + 1, line, file});
    }
    std::vector<Call> calls;
    for (const auto& [key, group] : alike) {
      for (std::size_t i = 0; i < group.size(); ++i) {
        const bool is_sampled = group[i].is_one_of({"newfstatat", "read", "fcntl"})
                                    ? i == group.size() / 2
                                    : i < 2 || i == group.size() / 2 || i + 2 >= group.size();
        if (is_sampled) calls.push_back(group[i]);
      }
    }
    return calls;
  }

  [[nodiscard]] Files files_in(const std::string& name) const {
    Files files;
    if (!exists(folder / name)) return files;
    for (const Path& path : std::filesystem::recursive_directory_iterator(folder / name)) {
      if (is_directory(path) || path.string().find("/.") != std::string::npos) continue;
      std::string& bytes = files[path.lexically_relative(folder / name)] = bytes_of(path);
      // The point goes too: one time is written as 6.2e-06, and the next as 6e-06.
      if (GetParam().timed)
        std::erase_if(bytes, [](char c) { return std::strchr("0123456789.e-", c); });
    }
    return files;
  }

  [[nodiscard]] testing::AssertionResult disk_is_clean() const {
    const Files files = files_in("disk");
    if (files == clean) return testing::AssertionSuccess();
    testing::AssertionResult failure = testing::AssertionFailure() << files.size() << " files";
    for (const auto& [name, bytes] : files) {
      if (!clean.contains(name)) return failure << "; " << name << " is left over";
      const std::string rest(std::ranges::mismatch(bytes, clean.at(name)).in1, bytes.end());
      if (bytes != clean.at(name)) failure << "; " << name << " differs at " << rest.substr(0, 60);
    }
    return failure;
  }

  void expect_honest_failure(const Finished& run, int error) const {
    ASSERT_TRUE(run.ended(3, std::strerror(error)));
    EXPECT_NE(run.json()["error"].text().find("disk"), std::string::npos) << run.err;
    const Files files = files_in("disk");
    for (const auto& [name, bytes] : start) {
      EXPECT_TRUE(files.contains(name) && files.at(name) == bytes) << name << " is lost";
    }
    for (const auto& [name, bytes] : files) {
      if (start.contains(name) && bytes == start.at(name)) continue;
      EXPECT_EQ(std::ranges::count(GetParam().markers, name), 0) << name << " looks whole";
      const bool is_for_resuming = name.find("checkpoint") != std::string::npos ||
                                   name == "frames.nc" || name.find(".part") != std::string::npos;
      EXPECT_TRUE(is_for_resuming || (clean.contains(name) && bytes == clean.at(name))) << name;
    }
    ASSERT_TRUE(detcert(GetParam().command + GetParam().mend).ended(0));
  }

  void SetUp() override {
    ASSERT_TRUE(shell(GetParam().prepare).ended(0));
    start = files_in("start");
    ASSERT_TRUE(traced("-y -s 0").ended(0));
    clean = files_in("disk");
    for (const std::string& marker : GetParam().markers) ASSERT_TRUE(clean.contains(marker));
  }

  Files start, clean;
};

TEST_P(DiskFault, GivesAClearErrorAndNoResultThatLooksWhole) {
  const std::vector<Call> calls = calls_on_disk();
  ASSERT_TRUE(std::ranges::any_of(calls, &Call::stores_data));
  // The fast way to trace follows children too, and would make gnuplot's calls fail.
  const std::string fast = holds("trace", "SIGCHLD") ? "" : "-f --seccomp-bpf";
  const std::size_t stride = std::getenv("DETCERT_ALL_FAULTS") ? 1 : (calls.size() + 9) / 10;
  for (std::size_t i = 0; i < calls.size(); i += stride) {
    const Call& call = calls[i];
    SCOPED_TRACE(call.line);
    const Finished run =
        traced(fmt::format("{0} -P {1} -e trace={2} -e inject={2}:error={3}:when={4}", fast,
                           call.file, call.name, call.error(), call.number));
    ASSERT_TRUE(holds("trace", "(INJECTED)"));
    if (run.exit_code != 0 || call.stores_data()) expect_honest_failure(run, call.error());
    EXPECT_TRUE(disk_is_clean());
  }
}

TEST_P(DiskFault, IsNotTakenForACallThatTheFileSystemLacks) {
  for (const char* lack : {"fallocate:error=EOPNOTSUPP", "fsync:error=EINVAL", "flock:error=ENOLCK",
                           "flock:error=ENOSYS"}) {
    const bool warns = lack[1] == 'l' && holds("trace", "flock(");
    EXPECT_TRUE(traced(fmt::format("-e inject={}", lack)).ended(0, warns ? "cannot be locked" : ""))
        << lack;
    EXPECT_TRUE(disk_is_clean()) << lack;
  }
}

const std::string small =
    "simulate --width 2 --length 6 --dx 0.2 --dy 1 --t-end 1 --threads 1 --no-pictures";
const std::vector<std::string> certificate{"certificate.json", "index.html", "junit.xml"};

INSTANTIATE_TEST_SUITE_P(
    Of, DiskFault,
    testing::Values(
        Scenario{"simulate", small + " --out $PWD/disk", {"summary.json"}, "true", " --resume"},

        Scenario{"extend",
                 "simulate --resume --t-end 1 --threads 1 --no-pictures --out $PWD/disk",
                 {"summary.json"},
                 "detcert " + small + " --t-end 0.6 --frames 0.5 --out start"},
        Scenario{"overwrite",
                 small + " --overwrite --out $PWD/disk",
                 {"summary.json"},
                 "detcert " + small + " --alpha 3 --out start"},
        Scenario{"sweep",
                 "sweep plan.toml --threads 1 --out $PWD/disk",
                 {"table.csv"},
                 R"(printf 'task = "spectrum"\nell = [0.5, 0.6]' > plan.toml)"},
        Scenario{"verify", "verify --only znd.jump --out $PWD/disk", certificate, "true", "", true},
        Scenario{"grade", "grade znd $PWD/disk/u.csv --tolerance 1 --out $PWD/disk", certificate,
                 "detcert exact znd --x -5:0:40 --out start/u.csv", "", true},
        Scenario{"exact", "exact znd --x -5:0:40 --out $PWD/disk/u.csv", {"u.csv"}},
        Scenario{"figures", "figures znd-profiles --ledger none --out $PWD/disk", {"index.html"}},
        Scenario{"bless",
                 "bless stable --reason test --reference $PWD/disk",
                 {"baselines/stable.json"},
                 R"(mkdir -p start/cases
                 printf 'alpha = 1\nwidth = 2\ndx = 0.2\ndy = 1\nt_end = 2' > start/cases/stable.toml)"}),
    testing::PrintToStringParamName());

}  // namespace
}  // namespace detcert
