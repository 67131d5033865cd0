#include "verification/grading/columns.hpp"

namespace detcert {
namespace {

using Group = std::vector<std::string>;

WantedColumn needed(const char* name, const std::vector<Group>& synonyms) {
  return {.name = name, .synonyms = synonyms};
}

WantedColumn if_there(const char* name, const std::vector<Group>& synonyms = {}) {
  return {.name = name, .optional = true, .synonyms = synonyms};
}

ColumnRequest field_columns(bool plane) {
  // The names with "Points" are ParaView's.
  const Group y{"y_c", "y_center", "y_centre", "Points:1", "CoordinateY"};
  return {{needed("x", {Group{"xi", "x_c", "x_center", "x_centre", "Points:0", "CoordinateX"}}),
           plane ? needed("y", {y}) : if_there("y", {y}),
           needed("u", {Group{"u_h", "u_num", "u_numerical"}}), if_there("dx"), if_there("dy"),
           if_there("t", {Group{"time"}})},
          {plane ? Group{"x", "y", "u"} : Group{"x", "u"}}};
}

}  // namespace

const ColumnRequest& line_columns() {
  static const ColumnRequest request = field_columns(false);
  return request;
}

const ColumnRequest& plane_columns() {
  static const ColumnRequest request = field_columns(true);
  return request;
}

const ColumnRequest& history_columns() {
  static const ColumnRequest request{
      {needed("t", {Group{"time"}}), if_there("y"),
       if_there("x_s",
                {Group{"x_shock", "shock_position", "x_front"}, Group{"position", "s", "x"}}),
       if_there("u_s",
                {Group{"u_shock", "u_front"}, Group{"shock_speed"}, Group{"u", "speed", "D"}})},
      {{"t", "u_s"}, {"t", "x_s", "u_s"}, {"t", "y", "x_s", "u_s"}}};
  return request;
}

const ColumnRequest& eigenvalue_columns() {
  static const ColumnRequest request{
      {needed("ell", {Group{"l", "wavenumber", "k"}}),
       needed("re",
              {Group{"sigma_re", "re_sigma", "sigma_r", "real"}, Group{"growth_rate", "growth"}}),
       needed("im",
              {Group{"sigma_im", "im_sigma", "sigma_i", "imag"}, Group{"frequency", "omega"}})},
      {{"ell", "re", "im"}}};
  return request;
}

}  // namespace detcert
