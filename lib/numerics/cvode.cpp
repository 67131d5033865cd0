#include <cvode/cvode.h>
#include <fmt/format.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <algorithm>
#include <cmath>

#include "detcert/numerics/error.hpp"
#include "detcert/numerics/ode.hpp"
#include "detcert/numerics/sundials.hpp"

namespace detcert {
namespace {

int derivative(double x, N_Vector y, N_Vector slope, void* system) {
  OdeState state{};
  std::copy_n(N_VGetArrayPointer(y), state.size(), state.begin());
  const OdeState result = (*static_cast<OdeSystem*>(system))(x, state);
  std::ranges::copy(result, N_VGetArrayPointer(slope));
  const bool finite = std::ranges::all_of(result, [](double v) { return std::isfinite(v); });
  return finite ? 0 : -1;  // asking for a shorter step would creep up to the NaN for ever
}

}  // namespace

OdeState integrate_cvode(const OdeSystem& system, OdeState y, double from, double to,
                         const OdeSettings& settings) {
  if (!(from <= to)) throw ComputationError("CVODE was asked to integrate backwards");
  if (from == to) return y;
  const auto size = static_cast<sunindextype>(y.size());
  const auto context = quiet_context();
  const auto state = own(N_VMake_Serial(size, y.data(), context.get()), N_VDestroy);
  const auto matrix = own(SUNDenseMatrix(size, size, context.get()), SUNMatDestroy);
  const auto solver = own(SUNLinSol_Dense(state.get(), matrix.get(), context.get()), SUNLinSolFree);
  const auto memory = own(CVodeCreate(settings.stiff ? CV_BDF : CV_ADAMS, context.get()),
                          [](void* m) { CVodeFree(&m); });

  OdeSystem callable = system;
  double reached = from;
  const auto check = [&](int status) {
    if (status >= 0) return;
    const auto name = own(CVodeGetReturnFlagName(status), std::free);
    throw ComputationError(fmt::format("CVODE stopped at x = {} with {}", reached, name.get()));
  };
#if SUNDIALS_VERSION_MAJOR < 7
  check(CVodeSetErrFile(memory.get(), nullptr));
#endif
  check(CVodeSetMaxHnilWarns(memory.get(), -1));
  check(CVodeInit(memory.get(), derivative, from, state.get()));
  check(CVodeSetUserData(memory.get(), &callable));
  check(CVodeSStolerances(memory.get(), settings.tolerance, settings.tolerance));
  check(CVodeSetLinearSolver(memory.get(), solver.get(), matrix.get()));
  check(CVodeSetMaxStep(memory.get(), settings.max_step));
  check(CVodeSetStopTime(memory.get(), to));
  // CVODE's limit holds for each call, so a single call makes it the total budget.
  check(CVodeSetMaxNumSteps(memory.get(), settings.max_steps));
  check(CVode(memory.get(), to, state.get(), &reached, CV_NORMAL));
  if (reached != to) throw ComputationError(fmt::format("CVODE stopped early, at x = {}", reached));
  return y;
}

}  // namespace detcert
