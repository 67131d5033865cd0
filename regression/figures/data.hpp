#pragma once

// The numbers of each figure that is no picture of a stored run.

#include <functional>
#include <map>

#include "verification/support/harness/record.hpp"

namespace detcert {

struct FigureInputs {
  std::string name;
  Json parameters;  ///< the contents of its case file
  bool draft = false;
  /// Told the share of a long computation just done, from any thread.
  std::function<void(double)> progress = [](double /*share*/) {};
};

struct FigureData {
  Json variables = Json::Object{};        ///< for its gnuplot script
  std::map<std::string, Table> tables{};  ///< by the name of their file
};

FigureData figure_data(const FigureInputs& inputs);

// It calls one of these.
FigureData temperatures_data(const FigureInputs& inputs);
FigureData profiles_data(const FigureInputs& inputs);
FigureData growth_data(const FigureInputs& inputs);
FigureData neutral_ell_data(const FigureInputs& inputs);
FigureData neutral_zeta_data(const FigureInputs& inputs);
FigureData stability_map_data(const FigureInputs& inputs);
FigureData exponents_data(const FigureInputs& inputs);
FigureData pulsations_data(const FigureInputs& inputs);
FigureData shock_depth_data(const FigureInputs& inputs);

/// The numbers of a list or a range in a case file.
std::vector<double> numbers(const Json& list);

/// The first value and every `stride`-th after it.
std::vector<double> thinned(const std::vector<double>& values, std::size_t stride);

/// To the decimals that are right: a `unit` of 1e4 keeps four.
double rounded(double value, double unit);

}  // namespace detcert
