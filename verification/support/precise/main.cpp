// Computes the many-digit values of reference/exact/ again, in place. It shares no code with the
// library, and takes another route: Taylor series of the forward problem, shot from the shock.
#include <boost/algorithm/string.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>

#include "verification/support/precise/searches.hpp"

namespace precise {
namespace {

namespace mp = boost::multiprecision;
using Working = mp::number<mp::cpp_bin_float<50>, mp::et_off>;
using Confirming = mp::number<mp::cpp_bin_float<64>, mp::et_off>;

using Row = std::map<std::string, std::string>;

template <class Real>
using Values = std::map<std::string, Real>;

/// The second time, with more digits, the steps are shorter and the domain longer.
template <class Real>
Shooting<Real> shooting(const Row& row, bool frozen = false) {
  const Model model{row.at("beta"), row.at("zeta"), frozen};
  return std::is_same_v<Real, Working> ? Shooting<Real>(model, 9.5, 8)
                                       : Shooting<Real>(model, 11, 11);
}

/// Three decimals of a stored value. That is all that a result owes to the table.
template <class Real>
Real guess(const Row& row, const std::string& column) {
  return round(1000 * Real(row.at(column))) / 1000;
}

template <class Real>
Values<Real> wave(const Row& row, Real /*precision*/) {
  const SteadyWave<Real> steady({row.at("beta"), row.at("zeta")});
  const Real xi(row.at("xi"));
  return {{"u", steady.c(xi) + 0.5}, {"f", steady.f(xi)}};
}

template <class Real>
Values<Real> eigenvalue(const Row& row, Real /*precision*/) {
  if (row.contains("proved") && row.at("proved") == "1") return {};
  const Number<Real> start{guess<Real>(row, "re_sigma"), guess<Real>(row, "im_sigma")};
  const Number<Real> sigma =
      shooting<Real>(row).root({Real(row.at("alpha")), Real(row.at("ell")), start}).sigma;
  return {{"re_sigma", sigma.re}, {"im_sigma", sigma.im}};
}

template <class Real>
Values<Real> frozen_eigenvalue(const Row& row, Real /*precision*/) {
  const Number<Real> start{guess<Real>(row, "growth"), guess<Real>(row, "frequency")};
  const Number<Real> sigma =
      shooting<Real>(row, true).root({Real(row.at("alpha")), 0, start}).sigma;
  return {{"formula_growth", sigma.re}, {"formula_frequency", sigma.im}};
}

template <class Real>
Values<Real> fastest_mode(const Row& row, Real /*precision*/) {
  const Number<Real> start{guess<Real>(row, "growth"), guess<Real>(row, "frequency")};
  const Mode<Real> mode =
      fastest(shooting<Real>(row), {Real(row.at("alpha")), guess<Real>(row, "ell"), start});
  return {{"ell", mode.ell}, {"growth", mode.sigma.re}, {"frequency", mode.sigma.im}};
}

template <class Real>
Values<Real> onsets(const Row& row, Real /*precision*/) {
  const Shooting<Real> solver = shooting<Real>(row);
  const Mode<Real> planar = neutral<Real>(
      [&](const Mode<Real>& near) { return solver.root(near); },
      {guess<Real>(row, "planar_alpha"), 0, {0, guess<Real>(row, "planar_frequency")}});
  const Mode<Real> first = neutral<Real>(
      [&](const Mode<Real>& near) { return fastest(solver, near); },
      {guess<Real>(row, "alpha"), guess<Real>(row, "ell"), {0, guess<Real>(row, "frequency")}});
  return {{"planar_alpha", planar.alpha},
          {"planar_frequency", planar.sigma.im},
          {"alpha", first.alpha},
          {"ell", first.ell},
          {"frequency", first.sigma.im}};
}

/// Replaces the fields that `compute` gives. The two precisions must agree to two more digits.
template <class Compute>
void renew(const std::filesystem::path& path, int digits, const Compute& compute) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error(path.string() + " cannot be read");
  std::string table;
  std::vector<std::string> columns;
  for (std::string line; std::getline(file, line); table += line + '\n') {
    boost::trim(line);
    if (line.empty() || line.starts_with('#')) continue;
    std::vector<std::string> fields;
    boost::split(fields, line, boost::is_any_of(","));
    if (columns.empty()) {
      columns = fields;
      continue;
    }
    if (fields.size() != columns.size())
      throw std::runtime_error(path.string() + ": '" + line + "' does not fit the header");
    Row row;
    for (std::size_t i = 0; i < fields.size(); ++i) row[columns[i]] = fields[i];
    const Values<Working> first = compute(row, Working());
    for (const auto& [column, value] : compute(row, Confirming())) {
      if (!(abs(Confirming(first.at(column)) - value) < pow(Confirming(10), -digits - 2)))
        throw std::runtime_error(first.at(column).str() + " is not confirmed by " + value.str());
      row[column] = abs(value) < 1e-33 ? "0" : value.str(digits - 1, std::ios::scientific);
    }
    for (std::size_t i = 0; i < fields.size(); ++i) fields[i] = row[columns[i]];
    line = boost::join(fields, ",");
  }
  const std::filesystem::path draft = path.string() + ".new";
  if (!(std::ofstream(draft) << table << std::flush))
    throw std::runtime_error(draft.string() + " cannot be written");
  std::filesystem::rename(draft, path);
}

void renew_all(const std::filesystem::path& folder) {
  renew(folder / "precise-znd.csv", 30, [](auto... all) { return wave(all...); });
  renew(folder / "precise-eigenvalues.csv", 30, [](auto... all) { return eigenvalue(all...); });
  renew(folder / "chapman-jouguet.csv", 30, [](auto... all) { return eigenvalue(all...); });
  renew(folder / "weno-solver.csv", 30, [](auto... all) { return frozen_eigenvalue(all...); });
  renew(folder / "fastest-modes.csv", 20, [](auto... all) { return fastest_mode(all...); });
  renew(folder / "onsets.csv", 20, [](auto... all) { return onsets(all...); });
}

}  // namespace
}  // namespace precise

int main(int count, char** arguments) try {
  if (count != 2) throw std::runtime_error("usage: detcert_precise FOLDER");
  precise::renew_all(arguments[1]);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
