#include <kinsol/kinsol.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <numeric>

#include "detcert/analysis/statistics.hpp"
#include "detcert/dynamics/krylov.hpp"
#include "detcert/numerics/sundials.hpp"

namespace detcert {
namespace {

struct Problem {
  const PointMap& map;
  std::exception_ptr failure = nullptr;
};

int residual(N_Vector x, N_Vector result, void* data) {
  Problem& problem = *static_cast<Problem*>(data);
  try {
    const Point point(N_VGetArrayPointer(x), N_VGetArrayPointer(x) + N_VGetLength(x));
    const Point change = plus(problem.map(point), -1, point);
    std::ranges::copy(change, N_VGetArrayPointer(result));
    // KINSOL's maximum norm passes over a NaN.
    return std::isfinite(largest(change)) ? 0 : 1;
  } catch (const ComputationError&) {
    return 1;
  } catch (...) {
    problem.failure = std::current_exception();  // it must not pass through C
    return -1;
  }
}

}  // namespace

Point plus(Point x, double factor, const Point& y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] += factor * y[i];
  return x;
}

double dot(const Point& x, const Point& y) {
  return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
}

Point derivative_along(const PointMap& map, const Point& x, const Point& value,
                       const Point& direction) {
  // For components of size 1 this step, in the rms, balances rounding against curvature.
  const double step = 1e-8 * std::sqrt(static_cast<double>(x.size())) / norm(direction);
  Point change = plus(map(plus(x, step, direction)), -1, value);
  for (double& component : change) component /= step;
  return change;
}

std::optional<Point> fixed_point(const PointMap& map, Point guess, double tolerance) {
  constexpr int krylov_vectors = 40;
  constexpr int most_iterations = 12;
  const auto context = quiet_context();
  const auto size = static_cast<sunindextype>(guess.size());
  const auto x = own(N_VMake_Serial(size, guess.data(), context.get()), N_VDestroy);
  const auto ones = own(N_VClone(x.get()), N_VDestroy);
  N_VConst(1, ones.get());
  const auto solver =
      own(SUNLinSol_SPGMR(x.get(), SUN_PREC_NONE, krylov_vectors, context.get()), SUNLinSolFree);
  const auto memory = own(KINCreate(context.get()), [](void* m) { KINFree(&m); });
  Problem problem{map};
  const auto check = [](int status) {
    if (status < 0) throw ComputationError("KINSOL could not be set up");
  };
#if SUNDIALS_VERSION_MAJOR < 7
  check(KINSetErrFile(memory.get(), nullptr));
#endif
  check(KINInit(memory.get(), residual, x.get()));
  check(KINSetUserData(memory.get(), &problem));
  check(KINSetLinearSolver(memory.get(), solver.get(), nullptr));
  check(KINSetFuncNormTol(memory.get(), tolerance));
  check(KINSetNumMaxIters(memory.get(), most_iterations));
  const int status = KINSol(memory.get(), x.get(), KIN_LINESEARCH, ones.get(), ones.get());
  if (problem.failure) std::rethrow_exception(problem.failure);
  // Its third kind of success, a tiny step, can be a stall.
  if (status != KIN_SUCCESS && status != KIN_INITIAL_GUESS_OK) return std::nullopt;
  return guess;
}

}  // namespace detcert
