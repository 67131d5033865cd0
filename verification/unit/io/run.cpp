#include <sys/resource.h>
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include <csignal>
#include <utility>

#include "detcert/io/files/netcdf.hpp"
#include "detcert/io/files/ownership.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/provenance/upgrade.hpp"
#include "detcert/io/runs/checkpoint.hpp"
#include "detcert/io/runs/fields_file.hpp"
#include "detcert/io/runs/front_file.hpp"
#include "detcert/io/runs/run_cache.hpp"
#include "detcert/io/runs/track_files.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

class RunFolder : public InFolder {
 protected:
  Json run(const std::string& name, const FolderOptions& options = {},
           const RunSettings& settings = small_run()) {
    Simulation simulation(settings);
    return run_in_folder(simulation, folder / name, options);
  }

  void interrupt(const std::string& name, const RunSettings& settings = small_run()) {
    int samples = 0;
    EXPECT_TRUE(fails<ComputationError>(
        [&] { run(name, {.keep_going = [&] { return ++samples < 5; }}, settings); }, "--resume"));
  }
};

TEST_F(RunFolder, ResumesToTheSameBytes) {
  for (const std::string scheme : {"captured", "fitted"}) {
    run(scheme + "-whole", {}, small_run(scheme));
    interrupt(scheme, small_run(scheme));
    EXPECT_FALSE(exists(folder / scheme / "front.csv"));
    EXPECT_EQ(CheckpointReader(checkpoint_path(folder / scheme)).settings(), small_run(scheme));
    run(scheme, {.resume = true}, small_run(scheme));
    for (const char* name :
         {"/front.csv", "/fields.nc", "/summary.json", "/wave-tracks.csv", "/cell-count.csv"})
      EXPECT_EQ(bytes_of(scheme + name), bytes_of(scheme + "-whole" + name)) << name;
  }
}

TEST_F(RunFolder, HoldsTheFrontAtRoundTripPrecision) {
  run("a");
  const Front last = Simulation(small_run()).finish().samples.back();
  EXPECT_EQ(read_front_tail(folder / "a/front.csv", 1, 0).samples.back().u_s, last.u_s);
  double x_s = 0;
  NetcdfFile(folder / "a/fields.nc").get("x_s", 4, &x_s, 1);
  EXPECT_EQ(x_s, last.x_s[4]);
}

TEST_F(RunFolder, HoldsItsTracks) {
  run("a");
  const std::vector<Track> stored = read_tracks(folder / "a" / tracks_file);
  const Tracks tracks = track_waves(Simulation(small_run()).finish());
  ASSERT_EQ(stored.size(), 1);
  EXPECT_NEAR(stored[0].back().y, tracks.waves.at(0).back().y, 5e-4);  // three decimals
  EXPECT_TRUE(read_tracks(file("none.csv", tracks_csv({}))).empty());
}

TEST_F(RunFolder, KnowsTheRevisionsThatComputedIt) {
  EXPECT_FALSE(revision_warning(run("new")));
  Simulation earlier(small_run());
  earlier.state.revision = earlier.state.first_revision = {1, 1};
  const Json mixed = run_in_folder(earlier, folder / "mixed");
  EXPECT_EQ(stored_revision(mixed), revision_of(SchemeKind::captured, {}));
  EXPECT_EQ(stored_first_revision(mixed), (Revision{1, 1}));
  EXPECT_TRUE(
      revision_warning(mixed).value_or("").starts_with("revision 1 of the captured scheme"));
}

TEST(Revision, OfOneNumberIsUnpacked) {
  using enum SchemeKind;
  for (const auto& [packed, scheme, forcing, revision] :
       {std::tuple{1, captured, "gaussian", Revision{1, 1}},
        {2, fitted, "gaussian-fixed", {2, 1}},
        {1, captured, "arrhenius", {1, 1}},
        {2, captured, "arrhenius", {2, 1}},
        {3, captured, "arrhenius", {2, 2}},
        {4, captured, "formula", {2, 3}},
        {1, fitted, "arrhenius", {1, 1}},
        {2, fitted, "formula", {2, 2}},
        {3, fitted, "formula", {2, 3}},
        {1, spectral, "arrhenius", {1, 2}},
        {2, spectral, "formula", {1, 3}}})
    EXPECT_EQ(unpacked_revision(packed, scheme, forcing), revision) << packed << ' ' << forcing;
  const Json mixed = with_two_revisions(
      Json::Object{{"scheme_revision", 3}, {"first_scheme_revision", 2}}, "captured", "arrhenius");
  EXPECT_EQ(stored_revision(mixed), (Revision{2, 2}));
  EXPECT_EQ(stored_first_revision(mixed), (Revision{2, 1}));
}

TEST_F(RunFolder, IsNotOverwrittenUnasked) {
  run("finished");
  interrupt("unfinished");
  EXPECT_TRUE(fails<BadInput>([&] { run("finished"); }, "holds a finished run"));
  EXPECT_TRUE(fails<BadInput>([&] { run("unfinished"); }, "holds an unfinished run"));
  create_directories(folder / "mine");
  const Path mine = file("mine/cell-count.csv", "mine");
  EXPECT_TRUE(fails<BadInput>([&] { run("mine"); }, mine.string() + " is in the way"));
  EXPECT_EQ(run("finished", {.overwrite = true}, small_run("fitted"))["inputs"]["scheme"].text(),
            "fitted");
}

TEST_F(RunFolder, KeepsAFinishedRunUntilItsSuccessorIsWhole) {
  const std::string summary = run("a").dump() + '\n';
  const std::string history = bytes_of("a/front.csv");
  RunSettings later = small_run();
  later.t_end = 5;
  const auto stop = [] { return false; };
  for (const FolderOptions& options : {FolderOptions{.overwrite = true, .keep_going = stop},
                                       {.resume = true, .keep_going = stop, .extend = true}}) {
    remove_all(folder / "a/next.part");
    EXPECT_THROW(run("a", options, later), ComputationError);
    EXPECT_EQ(bytes_of("a/summary.json") + bytes_of("a/front.csv"), summary + history);
    EXPECT_EQ(latest_run(folder / "a"), folder / "a/next.part");
  }
  // The extension has passed the old end, which can still be had.
  EXPECT_EQ(run("a", {.resume = true, .extend = true}).dump() + '\n', summary);
  EXPECT_TRUE(fails<BadInput>([&] { run("a", {.resume = true}, small_run("fitted")); }, "scheme"));
  EXPECT_FALSE(exists(folder / "a/next.part"));
}

TEST_F(RunFolder, RefusesACheckpointThatIsDamagedOrNotItsOwn) {
  interrupt("a");
  const std::string good = bytes_of("a/checkpoint.nc");
  EXPECT_TRUE(fails<BadInput>([&] { run("a", {.resume = true}, small_run("fitted")); }, "scheme"));
  std::string flipped = good;
  flipped[good.size() / 2] ^= 1;
  for (const std::string& bytes : {good.substr(0, good.size() / 2), flipped, std::string()}) {
    EXPECT_TRUE(fails<BadInput>([&] { return CheckpointReader(file("a/checkpoint.nc", bytes)); },
                                "damaged"));
  }
  EXPECT_EQ(CheckpointReader(file("a/checkpoint.nc", good)).settings(), small_run());
  resize_file(folder / "a/front.csv.part", 100);
  EXPECT_TRUE(fails<BadInput>([&] { run("a", {.resume = true}); }, "changed since the checkpoint"));
}

TEST_F(RunFolder, MustBeWritableAndFree) {
  const FolderLock lock(folder / "a");
  EXPECT_TRUE(fails<BadInput>([&] { run("a"); }, "another detcert"));
  EXPECT_TRUE(
      fails<BadInput>([&] { require_writable(file("plain", "") / "below"); }, "cannot be written"));
}

TEST_F(RunFolder, KeepsAFileWholeWhenItsReplacementFails) {
  const Path path = file("kept", "old");
  const auto write_half = [](const Path& temporary) {
    OutputFile(temporary).write("ne");
    OutputFile(temporary / "below").write("w");
  };
  EXPECT_THROW(replace_file(path, write_half), ComputationError);
  EXPECT_EQ(bytes_of("kept"), "old");
  EXPECT_EQ(files_under(folder), std::vector<Path>{"kept"});
}

TEST_F(RunFolder, CanBeWrittenAgainAfterNetcdfHasFailed) {
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  Simulation simulation(small_run());
  for (const rlim_t bytes : {10, 3000, 20000}) {
#ifdef __SANITIZE_ADDRESS__
    const __lsan::ScopedDisabler abandoned;  // HDF5 cannot free a file that it failed to write
#endif
    const rlimit small{bytes, before.rlim_max};
    setrlimit(RLIMIT_FSIZE, &small);
    const auto failed =
        fails<FileError>([&] { write_fields(folder / "a.nc", simulation); }, "File too large");
    setrlimit(RLIMIT_FSIZE, &before);
    EXPECT_TRUE(failed) << bytes;
    EXPECT_TRUE(is_empty(folder));
  }
  std::signal(SIGXFSZ, handler);
  write_fields(folder / "a.nc", simulation);
  EXPECT_EQ(NetcdfFile(folder / "a.nc").dimension("y"), 10);
}

TEST_F(RunFolder, AsACacheIsReusedOrMended) {
  int reports = 0;
  const CacheOptions counted{.progress = [&](double) { ++reports; }};
  const std::string hash = run_cached({small_run()}, {}, folder, counted)["sha256"].text();
  EXPECT_EQ(std::exchange(reports, 0), 12);
  run_cached({small_run()}, {}, folder, counted);
  EXPECT_EQ(reports, 1);
  resize_file(folder / "summary.json", 10);
  EXPECT_EQ(run_cached({small_run()}, {}, folder)["sha256"].text(), hash);
  EXPECT_NE(run_cached({small_run("fitted")}, {}, folder)["sha256"].text(), hash);
  EXPECT_NE(cache_key(small_run()), cache_key(small_run("fitted")));
}

}  // namespace
}  // namespace detcert
