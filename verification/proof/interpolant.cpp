#include "verification/proof/interpolant.hpp"

#include <map>

namespace detcert::proof {
namespace {

using Matrix = std::vector<Series>;

/// What depends on the number of nodes alone.
struct Basis {
  explicit Basis(int count) : from_values(count) {
    const Precision precision(320);  // more than any contour is given
    for (int j = 0; j < count; ++j) {
      const Ball angle = Ball::pi() * (j + 0.5) / count;
      nodes.push_back(cos(angle));
      for (int k = 0; k < count; ++k)
        from_values[k].push_back((k == 0 ? 1 : 2) * cos(k * angle) / count);
    }
    // A polynomial is its own interpolant, so sampling each T_k on a half gives it exactly.
    for (const int side : {0, 1}) {
      Series values;  // of T_k at node j of the half, at j count + k
      for (const Ball& node : nodes) {
        const Ball x = (node + 2 * side - 1) / 2;
        for (int k = 0; k < count; ++k)
          values.push_back(k == 0 ? 1 : k == 1 ? x : 2 * x * values.back() - values.rbegin()[1]);
      }
      for (const Series& row : from_values) {
        to_half[side].emplace_back();
        for (int k = 0; k < count; ++k) to_half[side].back().push_back(dot(row, &values[k], count));
      }
    }
  }

  Series nodes;
  Matrix from_values;
  std::array<Matrix, 2> to_half;
};

const Basis& basis(int count) {
  thread_local std::map<int, Basis> known;
  return known.try_emplace(count, count).first->second;
}

Ball node(const Line& line, int count, int j) {
  return count == 1 ? line.whole() : line.at((1 + basis(count).nodes[j]) / 2);
}

}  // namespace

Remainder::Remainder(const std::function<Ball(const Ball&)>& bound, const Line& line) {
  for (double distance = 0.75; distance < 256; distance *= 1.25) {
    const Ball most =
        bound(line.middle() + (line.to - line.from) / 2 * widened(hull(-1, 1), distance));
    if (!most.is_finite()) break;
    bounds_.emplace_back(distance, most);
  }
}

Ball Remainder::with(int nodes) const {
  Ball least = Ball::unknown();
  for (const auto& [distance, most] : bounds_)
    least = better_bound(least, 2 * most / pow(2 * distance, nodes));
  return least;
}

Ball lebesgue_constant(int nodes) { return upper(1 + 2 / Ball::pi() * log(nodes)); }

Interpolant::Interpolant(const std::function<Ball(const Ball&, const Ball&)>& value,
                         const Patch& patch, std::array<int, 2> nodes)
    : patch_(patch), nodes_(nodes) {
  for (int j = 0; j < nodes[0]; ++j) {
    for (int k = 0; k < nodes[1]; ++k) {
      const Ball sample = value(node(patch[0], nodes[0], j), node(patch[1], nodes[1], k));
      coefficients_.push_back(midpoint(sample));
      blur_ = max(blur_, radius(sample));
    }
  }
  for (const int direction : {0, 1}) {
    blur_ = blur_ * lebesgue_constant(nodes[direction]);
    transform(basis(nodes[direction]).from_values, direction);
  }
  keep_midpoints();
}

Interpolant Interpolant::half(int direction, int side) const {
  Interpolant part = *this;
  part.patch_[direction] = patch_[direction].half(side);
  part.transform(basis(nodes_[direction]).to_half[side], direction);
  part.keep_midpoints();
  return part;
}

Ball Interpolant::spread() const {
  Ball total;
  for (std::size_t i = 1; i < coefficients_.size(); ++i) total = total + abs(coefficients_[i]);
  return upper(total);
}

Ball Interpolant::least_real_part(const Ball& factor) const {
  Ball least = real(factor * centre());
  for (std::size_t i = 1; i < coefficients_.size(); ++i)
    least = least - abs(real(factor * coefficients_[i]));
  return least;
}

double Interpolant::change(int direction) const {
  Ball total;
  for (int i = 0; i < std::ssize(coefficients_); ++i) {
    if ((direction == 0 ? i / nodes_[1] : i % nodes_[1]) > 0) total = total + abs(coefficients_[i]);
  }
  return roughly(total / (abs(centre()) + spread()));
}

void Interpolant::transform(const std::vector<Series>& matrix, int direction) {
  const int stride = direction == 0 ? nodes_[1] : 1;
  Series result;
  for (int i = 0; i < std::ssize(coefficients_); ++i) {
    const int row = i / stride % nodes_[direction];
    result.push_back(dot(matrix[row], &coefficients_[i - row * stride], stride));
  }
  coefficients_ = std::move(result);
}

// Radii would be enlarged by each halving. As |T_k| <= 1, their sum covers them.
void Interpolant::keep_midpoints() {
  for (Ball& coefficient : coefficients_) {
    blur_ = upper(blur_ + radius(coefficient));
    coefficient = midpoint(coefficient);
  }
}

}  // namespace detcert::proof
