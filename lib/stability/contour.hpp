#pragma once

#include <map>
#include <utility>

#include "detcert/stability/dispersion.hpp"
#include "detcert/stability/region.hpp"

namespace detcert {

/// A rectangle in the upper half plane. With bottom = 0 it stands for itself and its mirror image.
struct Box {
  double left, right, bottom, top;

  [[nodiscard]] bool mirrored() const { return bottom == 0; }
};

/// The roots in a box, by the argument principle:
///   sum of sigma^k over the roots = (1 / (2 pi i)) integral round the box of sigma^k d(log R).
struct Census {
  int count;
  Complex sum;
  Complex sum_of_squares;
};

/// Follows the phase of a dispersion function round boxes. Boxes made by halving share samples.
class Contour {
 public:
  Contour(Dispersion dispersion, const SearchRegion& region)
      : dispersion_(std::move(dispersion)), region_(region) {}

  Census census(const Box& box);

 private:
  /// The integrals of 1, sigma and sigma^2 against d(log R).
  struct Moments {
    Complex zeroth, first, second;

    void add(Complex sigma, Complex change) {
      zeroth += change;
      first += sigma * change;
      second += sigma * sigma * change;
    }
  };

  Complex value(Complex sigma);
  void follow(Complex from, Complex to, Moments& moments, double outer_bend = 0);

  Dispersion dispersion_;
  SearchRegion region_;
  std::map<std::pair<double, double>, Complex> samples_;
};

}  // namespace detcert
