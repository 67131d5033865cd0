#include "verification/grading/least_squares.hpp"

#include <Eigen/Cholesky>

namespace detcert {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd as_vector(const std::vector<double>& values) {
  return Eigen::Map<const VectorXd>(values.data(), std::ssize(values));
}

/// The Cholesky factor of the matrix scaled to a unit diagonal. The ridge keeps columns that
/// coincide on the data from making it singular; their variance then shows it.
struct Factor {
  Factor(const std::vector<double>& normal, Eigen::Index size) {
    const Eigen::Map<const MatrixXd> upper(normal.data(), size, size);
    scale = (upper.diagonal().array() + 1e-300).sqrt();
    MatrixXd scaled = upper.transpose().array() / (scale * scale.transpose()).array();
    scaled.diagonal().array() += 1e-13;
    cholesky.compute(scaled);
  }

  VectorXd scale;
  Eigen::LLT<MatrixXd> cholesky;
};

}  // namespace

void LeastSquares::add(const std::vector<double>& row, double value, double weight) {
  const std::size_t size = right_.size();
  for (std::size_t i = 0; i < size; ++i) {
    const double weighted = weight * row[i];
    right_[i] += weighted * value;
    for (std::size_t j = 0; j <= i; ++j) normal_[i * size + j] += weighted * row[j];
  }
}

LeastSquares::Solution LeastSquares::solve() const {
  const Eigen::Index size = std::ssize(right_);
  const Factor factor(normal_, size);
  const VectorXd unknowns = factor.cholesky.solve(as_vector(right_).cwiseQuotient(factor.scale));
  Solution solution;
  for (Eigen::Index i = 0; i < size; ++i) {
    const VectorXd column = factor.cholesky.solve(VectorXd(VectorXd::Unit(size, i)));
    solution.unknowns.push_back(unknowns(i) / factor.scale(i));
    solution.variances.push_back(column(i) / factor.scale(i) / factor.scale(i));
  }
  return solution;
}

std::vector<double> LeastSquares::orthonormal(const std::vector<double>& unknowns) const {
  const Factor factor(normal_, std::ssize(right_));
  const VectorXd scaled = as_vector(unknowns).cwiseProduct(factor.scale);
  const VectorXd result = factor.cholesky.matrixU() * scaled;
  return {result.begin(), result.end()};
}

}  // namespace detcert
