#include "detcert/compat/io/front_history.hpp"
#include "detcert/compat/io/header_layout.hpp"
#include "detcert/compat/io/track_front_file.hpp"
#include "detcert/io/runs/run_folder.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

using OldReader = InFolder;

TEST_F(OldReader, FindsTheLayoutOfAHeader) {
  EXPECT_EQ(header_layout("U;x", {"x", "u"})->positions, (std::vector<std::size_t>{1, 0}));
  EXPECT_FALSE(header_layout("v;x", {"x", "u"}));
  EXPECT_TRUE(names_a_column("v;x", ';', {"x", "u"}));
}

TEST_F(OldReader, AFrontMayBeShuffledOrAtNodes) {
  const FrontHistory centres = read_front_history(
      file("front", "t,y,x_s,u_s\n1,1.5,4,1\n0,0.5,1,1\n1,0.5,3,1\n0,1.5,2,1\n"));
  EXPECT_EQ(centres.width, 2);
  EXPECT_EQ(centres.samples.at(1).x_s, (std::vector{3.0, 4.0}));
  const FrontHistory nodes = read_front_history(file("front", "0 0 1 1\n0 1 2 1\n0 2 4 1\n"));
  EXPECT_EQ(nodes.width, 2);
  EXPECT_EQ(nodes.samples.at(0).x_s, (std::vector{1.5, 3.0}));
}

TEST_F(OldReader, AFrontMustBeAWholeEvenGrid) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"0 0.5 1 1\n0 1.5 1 1\n1 0.5 1 1\n", "cut short"},
      {"0 0 1 1\n0 1 1 1\n0 3 1 1\n", "off the even spacing"},
      {"0 5 1 1\n0 6 1 1\n", "the first y"}};
  for (const auto& bad : cases)
    EXPECT_TRUE(fails<BadInput>([&] { read_front_history(file("front", bad.first)); }, bad.second));
}

TEST_F(OldReader, TracksAFrontFileAsItsRunDid) {
  RunSettings settings = small_run();
  settings.t_end = 30;
  Simulation simulation(settings);
  run_in_folder(simulation, folder);
  const Tracks tracks = track_front_file(folder / "front.csv", settings.width);
  EXPECT_FALSE(tracks.waves.empty());
  EXPECT_EQ(tracks_csv(tracks), bytes_of(tracks_file));
}

}  // namespace

}  // namespace detcert
