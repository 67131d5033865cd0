#pragma once

#include <sundials/sundials_config.h>
#include <sundials/sundials_context.h>

#include <memory>
#include <type_traits>

#include "detcert/numerics/error.hpp"

namespace detcert {

template <class Handle, class Release>
auto own(Handle handle, Release release) {
  if (handle == nullptr) throw ComputationError("SUNDIALS could not allocate its workspace");
  return std::unique_ptr<std::remove_pointer_t<Handle>, Release>(handle, release);
}

/// Failures come back as exceptions, so SUNDIALS itself is to print nothing.
inline auto quiet_context() {
  SUNContext context = nullptr;
#if SUNDIALS_VERSION_MAJOR >= 7
  if (SUNContext_Create(SUN_COMM_NULL, &context) == 0) SUNContext_ClearErrHandlers(context);
#else
  SUNContext_Create(nullptr, &context);
#endif
  return own(context, [](SUNContext c) { SUNContext_Free(&c); });
}

}  // namespace detcert
