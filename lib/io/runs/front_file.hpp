#pragma once

#include "detcert/flow/front.hpp"
#include "detcert/io/files/files.hpp"

namespace detcert {

constexpr std::string_view front_header = "t,y,x_s,u_s\n";

/// The lines of front.csv for one sample, at round-trip precision.
std::string front_lines(const Front& front, double dy);

/// Hands on the samples from the time `from` on, one at a time, out of a front.csv of our own.
void visit_fronts(const Path& path, double from, const std::function<void(Front)>& visit);

/// Those samples together.
FrontHistory read_front_tail(const Path& path, double width, double from);

}  // namespace detcert
