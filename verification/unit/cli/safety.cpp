// Two rules, for every command that writes: it loses no byte that it did not write, and a finished
// result gives way only to a whole new one.

#include <fmt/format.h>

#include <map>
#include <set>

#include "detcert/io/files/ownership.hpp"
#include "detcert/numerics/random.hpp"
#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

/// Arguments of detcert, which write to the folder `disk`.
struct Writer {
  std::string name;
  std::string first;    ///< makes a result
  std::string again;    ///< replaces it
  std::string failing;  ///< would replace it, but fails; a check may crash it
  std::string endless;  ///< would replace it, but takes minutes
  std::string prepare = "true";
};

void PrintTo(const Writer& writer, std::ostream* out) { *out << writer.name; }

class Safety : public Sandbox, public testing::WithParamInterface<Writer> {
 protected:
  using Contents = std::map<Path, std::string>;

  void SetUp() override {
    ASSERT_TRUE(shell("mkdir disk; " + GetParam().prepare + "; cp -a disk blank").ended(0));
    ASSERT_TRUE(detcert(GetParam().first).ended(0));
    ASSERT_TRUE(shell("cp -a disk finished").ended(0));
  }

  void restore(const std::string& copy) const {
    remove_all(folder / "disk");
    std::filesystem::copy(folder / copy, folder / "disk", std::filesystem::copy_options::recursive);
  }

  /// Without our hidden files, and those that were there before the first result.
  [[nodiscard]] Contents contents() const {
    Contents found;
    for (const Path& name : files_under(folder / "disk")) {
      if (name.string().find(".detcert") == std::string::npos && !exists(folder / "blank" / name))
        found[name] = bytes_of("disk" / name);
    }
    return found;
  }

  /// As a file, or as a link to one.
  std::string plant(const Path& name) {
    std::string bytes =
        fmt::format("x,u\n{},{}\n", random_.uniform(0.1, 1), random_.uniform(0.1, 1));
    const Path path = folder / "disk" / name;
    create_directories(path.parent_path());
    remove(path);
    const Path own = file(fmt::format("planted-{}", ++planted_), bytes);
    if (random_.uniform(0, 1) < 0.25) {
      create_symlink(own, path);
    } else {
      rename(own, path);
    }
    return bytes;
  }

  Finished interrupt() {
    const char* signal =
        std::array{"INT", "TERM", "HUP"}.at(static_cast<int>(random_.uniform(0, 3)));
    return stopped(GetParam().endless + " --json", signal, random_.uniform(0.1, 0.4));
  }

 private:
  Random random_{42};
  int planted_ = 0;
};

TEST_P(Safety, LosesNoForeignFileUnderAnyOfItsNames) {
  Contents used = contents();
  EXPECT_TRUE(interrupt().ended(3));
  used.merge(contents());
  ASSERT_FALSE(used.empty());
  int refusals = 0;
  for (const auto& [state, arguments] :
       {std::pair{"blank", GetParam().first}, {"finished", GetParam().again}}) {
    for (const auto& entry : used) {
      const Path& name = entry.first;
      SCOPED_TRACE(fmt::format("{} in the {} folder", name.string(), state));
      restore(state);
      const std::string bytes = plant(name);
      const Contents before = contents();
      const Finished run = detcert(arguments);
      EXPECT_EQ(bytes_of("disk" / name), bytes);
      if (run.exit_code == 0) continue;
      ++refusals;
      EXPECT_TRUE(run.ended(2, "--overwrite"));
      EXPECT_TRUE(run.ended(2, ("disk" / *name.begin())));
      EXPECT_TRUE(contents() == before) << "it was refused only after it had begun";
    }
  }
  EXPECT_GT(refusals, 0);
}

TEST_P(Safety, ReplacesForeignFilesIfToldTo) {
  const Contents whole = contents();
  restore("blank");
  for (const auto& entry : whole) plant(entry.first);
  ASSERT_TRUE(detcert(GetParam().first + " --overwrite").ended(0));
  for (const auto& [name, bytes] : contents()) EXPECT_FALSE(bytes.starts_with("x,u\n0.")) << name;
  for (const Path& name : files_under(folder)) {
    if (name.string().starts_with("planted-")) {
      EXPECT_TRUE(bytes_of(name).starts_with("x,u\n0.")) << "it wrote through a link";
    }
  }
}

TEST_P(Safety, KeepsItsResultAndAllBesideItUntilANewOneIsWhole) {
  const Contents whole = contents();
  Contents beside;
  for (const auto& entry : whole) {
    for (const Path& name : {entry.first.parent_path() / "notes", Path(entry.first) += ".tmp"}) {
      if (name.filename() != "result.tmp") beside[name] = plant(name);  // which would fit {out}
    }
  }
  const auto expect_kept = [&](const Contents& kept, const char* after) {
    const Contents now = contents();
    for (const auto& [name, bytes] : kept) {
      // A certificate, and the solver's runs with it, are set aside.
      std::set<std::string> found;
      for (const Path& place : {name, "previous-certificate" / name,
                                "solver-runs/previous" / name.lexically_relative("solver-runs")}) {
        if (now.contains(place)) found.insert(now.at(place));
      }
      EXPECT_TRUE(found.contains(bytes)) << name << " is lost after " << after;
    }
  };
  EXPECT_NE(shell("detcert_faulty " + GetParam().failing).exit_code, 0);
  expect_kept(whole, "a failure");
  const Finished run = interrupt();
  ASSERT_TRUE(run.ended(3, "interrupted"));
  EXPECT_EQ(run.json()["exit_code"].integer(), 3);
  expect_kept(whole, "a stop");
  EXPECT_TRUE(detcert(GetParam().again).ended(0));
  expect_kept(beside, "all that");
  EXPECT_FALSE(exists(folder / "disk/previous-certificate"));
}

const std::string coarse = " --width 2 --length 8 --dx 0.2 --dy 1 --t-end 2 --out disk";
const std::string sweeps = R"(printf 'task = "simulate"\nwidth = 1\ndx = 0.2\ndy = 1\n' > grid
    (cat grid; echo 't_end = [1]') > short.toml; (cat grid; echo 't_end = [1e6]') > long.toml)";

INSTANTIATE_TEST_SUITE_P(
    Of, Safety,
    testing::Values(
        Writer{"verify", "verify --only znd.jump --out disk", "verify --only znd.limits --out disk",
               "verify --only faulty-crashes --out disk",
               "verify --level full --only paper.nonlinear --out disk"},
        Writer{"grade", "grade znd --tolerance 1 --grids 1 --run 'cat u.csv #{n}' --out disk",
               "grade znd --tolerance 2 --grids 1 --run 'cat u.csv #{n}' --out disk",
               "grade znd --grids 1 --run 'exit {n}' --out disk",
               "grade znd --grids 1 --run 'sleep 99{n}' --out disk",
               "detcert exact znd --x -5:0:40 > u.csv"},
        Writer{"exact", "exact znd --x -5:0:40 --out disk/u.csv",
               "exact znd --x -5:0:9 --zeta 1.2 --out disk/u.csv",
               "exact eigenfunction --alpha 1 --x -5:0:9 --y 0:1:2 --out disk/u.csv",
               "exact znd --points silent --out disk/u.csv", "mkfifo silent"},
        Writer{"growth", "growth --ell 0.5:0.6:2 --out disk", "growth --ell 0.5:0.7:2 --out disk",
               "growth --ell -2:-1:2 --out disk", "growth --ell 0:2:1000000 --out disk"},
        Writer{"mode", "mode --ell 0.6 --x -5:0:9 --out disk",
               "mode --ell 0.5 --x -5:0:9 --out disk", "mode --ell 0.6 --alpha 1 --out disk",
               "mode --ell 0.6 --x -900:0:1000000 --out disk"},
        Writer{"figures", "figures znd-profiles --ledger none --out disk --gallery disk/small",
               "figures znd-profiles --ledger none --quality paper --out disk --gallery disk/small",
               "figures znd-profiles --reference nowhere --out disk",
               "figures foil-4.8 --quality paper --out disk --gallery disk/small"},
        Writer{"simulate", "simulate --frames 1" + coarse, "simulate --resume --t-end 3 --out disk",
               "simulate --resume --t-end 9 --alpha 3 --out disk",
               "simulate --resume --t-end 1e5 --out disk"},
        Writer{"sweep", "sweep short.toml --out disk", "sweep short.toml --out disk",
               "sweep long.toml --out disk", "sweep long.toml --overwrite --out disk", sweeps},
        Writer{"bless", "bless tiny --reason first --reference disk",
               "bless tiny --reason again --reference disk",
               "bless broken --reason test --reference disk",
               "bless long --reason test --reference disk",
               R"(mkdir disk/cases; printf 'alpha = 1\nwidth = 2\ndx = 0.2\ndy = 1\n' > grid
                  (cat grid; echo 't_end = 2') > disk/cases/tiny.toml
                  (cat grid; echo 'kick = -0.9') > disk/cases/broken.toml
                  (cat grid; echo 't_end = 1e5') > disk/cases/long.toml)"}),
    testing::PrintToStringParamName());

}  // namespace
}  // namespace detcert
