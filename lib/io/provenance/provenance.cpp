#include "detcert/io/provenance/provenance.hpp"

#include <Eigen/src/Core/util/Macros.h>
#include <fmt/format.h>
#include <hwy/highway.h>
#include <netcdf_meta.h>
#include <sleef.h>
#include <sundials/sundials_config.h>

#include <boost/version.hpp>

#include "detcert/io/provenance/sha256.hpp"

namespace detcert {

Json provenance() {
  const auto dotted = [](int major, int minor, int patch) {
    return fmt::format("{}.{}.{}", major, minor, patch);
  };
  const BuildStamp stamp = build_stamp();
  const Json::Object libraries{
      {"boost", dotted(BOOST_VERSION / 100000, BOOST_VERSION / 100 % 1000, BOOST_VERSION % 100)},
      {"eigen", dotted(EIGEN_WORLD_VERSION, EIGEN_MAJOR_VERSION, EIGEN_MINOR_VERSION)},
      {"highway", dotted(HWY_MAJOR, HWY_MINOR, HWY_PATCH)},
      {"netcdf", NC_VERSION},
      {"sleef", dotted(SLEEF_VERSION_MAJOR, SLEEF_VERSION_MINOR, SLEEF_VERSION_PATCHLEVEL)},
      {"sundials", SUNDIALS_VERSION}};
  return Json::Object{{"detcert", stamp.version},
                      {"commit", stamp.commit},
                      {"source_sha256", stamp.source_sha256},
                      {"compiler", stamp.compiler},
                      {"flags", stamp.flags},
                      {"libraries", libraries}};
}

std::string build_key(const Json& of) {
  Sha256 sum;
  for (const char* key : {"source_sha256", "compiler", "flags", "libraries"})
    sum.add(of[key].dump());
  return sum.hex().substr(0, 20);
}

}  // namespace detcert
