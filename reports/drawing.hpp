#pragma once

#include <map>
#include <string>
#include <vector>

#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// A picture with all that is needed to draw it again.
struct Drawing {
  std::string name;
  std::string recipe;                         ///< a script in reports/assets, without .gp
  Json variables = Json::Object{};            ///< numbers, texts and lists, set before the recipe
  std::map<std::string, std::string> data{};  ///< the files that the recipe reads, by name
  std::string usual_format = "png";           ///< or gif, for a film
};

/// The whole script. Texts stay texts in it, whatever they hold.
std::string gnuplot_script(const Drawing& drawing);

}  // namespace detcert
