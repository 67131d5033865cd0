#include "detcert/flow/run/simulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/flow/captured/captured.hpp"
#include "detcert/flow/far_end.hpp"
#include "detcert/flow/fitted/fitted.hpp"
#include "detcert/flow/run/transfer.hpp"
#include "detcert/flow/spectral/spectral.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

std::unique_ptr<Scheme> make_scheme(const Wave& wave, const RunSettings& settings,
                                    const Execution& execution) {
  switch (scheme_kind(settings.scheme)) {
    case SchemeKind::fitted:
      return fitted_scheme(wave, settings, execution);
    case SchemeKind::spectral:
      return spectral_scheme(wave, settings, execution);
    case SchemeKind::captured:
      break;
  }
  return captured_scheme(wave, settings, execution);
}

Simulation::Simulation(const RunSettings& settings, Forcing forcing, const Execution& execution)
    : length_is_chosen(settings.length == 0), settings_(settings), execution_(execution) {
  if (length_is_chosen) settings_.length = least_length(forcing);
  validate(settings_, forcing);
  require_range("threads", execution.threads, 1, 1024);
  execution_.crew = execution.threads > 1 ? std::make_shared<Crew>(execution.threads) : nullptr;
  wave_ = std::make_unique<Wave>(std::move(forcing));
  if (length_is_chosen) {
    settings_.length = model_length(*wave_, channel_modes(*wave_, settings), settings);
    validate(settings_, wave_->forcing());
  }
  scheme_ = make_scheme(*wave_, settings_, execution_);
  const std::vector<double> x_s = initial_front(settings);
  state = scheme_->start(x_s);
  if (settings.kick != 0) scheme_->add_kick(state, x_s, settings.kick);
  state.revision = state.first_revision = revision();
  if (!settings.foil) return;
  // A pixel is a whole number of cells, and twice the shock's travel between two exposures.
  foil.rows = settings.rows();
  foil.pixel = settings.dx * std::ceil(settings.sample_interval / settings.dx - 1e-9);
  foil.start = -foil.pixel * std::ceil(settings_.shown_length() / foil.pixel);
  const double extent = 0.6 * settings.t_end + 5 - foil.start;
  foil.values.reserve(static_cast<std::size_t>(extent / foil.pixel) * padded(foil.rows));
}

void Simulation::take_flow_of(const Simulation& other) {
  const RunSettings& theirs = other.settings_;
  const bool same_overdrive = other.wave_->delta() == wave_->delta();
  if (same_overdrive && theirs.scheme == settings_.scheme && theirs.length == settings_.length &&
      theirs.dx == settings_.dx && theirs.far_dx == settings_.far_dx &&
      theirs.rows() == settings_.rows()) {
    state.field.values = other.state.field.values;
    state.field.right = other.state.field.right;
    state.x_s = other.state.x_s;
    state.speed = other.state.speed;
    return;
  }
  const AttachedFlow flow(other, settings_.rows());
  const Wave& steady = same_overdrive ? *wave_ : *other.wave_;
  state = scheme_->start(flow.x_s());
  state.revision = state.first_revision = revision();
  add_to_flow(state, settings_, flow.x_s(), [&](double depth, int row) {
    return depth < flow.extent() ? flow.c(depth, row) + 0.5 - steady.u(-depth) : 0;
  });
}

void Simulation::start_from(const Simulation& other) {
  take_flow_of(other);
  Field& field = state.field;
  const double shift = field.dx * std::round(std::ranges::max(front().x_s) / field.dx);
  if (state.x_s.empty()) field.right -= shift;
  for (double& x_s : state.x_s) x_s -= shift;
  if (settings_.kick != 0) scheme_->add_kick(state, front().x_s, settings_.kick);
}

double Simulation::sample_time(int ahead) const {
  return (std::floor(state.time / settings_.sample_interval + 1e-6) + ahead) *
         settings_.sample_interval;
}

double Simulation::next_time() const {
  return sample_time(1) > settings_.t_end - 1e-6 * settings_.sample_interval ? settings_.t_end
                                                                             : sample_time(1);
}

Front Simulation::advance() {
  const double before = state.time;
  scheme_->advance(state, next_time());
  state.revision = revision();
  Front now = front();
  require_reaction_inside(wave_->forcing(), settings_, now, length_is_chosen);
  if (settings_.foil) {
    const Field& field = cartesian();
    const int outside_sponge = field.columns - static_cast<int>(sponge_share * settings_.columns());
    expose(foil, field, outside_sponge, state.time, state.time - before, execution_);
  }
  return now;
}

FrontHistory Simulation::finish(double from) {
  FrontHistory history{settings_.width, {}};
  if (state.time >= from) history.samples.push_back(front());
  while (!done()) {
    Front now = advance();
    if (now.time >= from) history.samples.push_back(std::move(now));
  }
  return history;
}

Revision Simulation::revision() const {
  return revision_of(scheme_kind(settings_.scheme), settings_.model);
}

void require_reaction_inside(const Forcing& forcing, const RunSettings& settings,
                             const Front& front, bool chosen) {
  const bool strict = chosen && settings.shown_length() < longest_for_reaction;
  const double depth = strict ? (1 - sponge_share) * settings.shown_length() : settings.length;
  const double most_lost = strict ? 1e-4 : 0.08;  // of the steady wave's heat release
  // A forcing of one's own may reach furthest behind a strong shock.
  const auto [weakest, strongest] = std::ranges::minmax_element(front.u_s);
  for (const auto u_s : {weakest, strongest}) {
    const double lost = 8 * square(forcing.zeta) * forcing.remaining(-depth, *u_s);
    if (lost < most_lost) continue;
    const int row = static_cast<int>(u_s - front.u_s.begin());
    const auto here = [&](const std::string& what) {
      return breakdown(what, front.time, front.x_s[row], (row + 0.5) * settings.row_height());
    };
    if (!std::isfinite(lost))
      throw here(fmt::format("the forcing is not finite for u_s = {:.6g}", *u_s));
    throw ReactionOutside(here(fmt::format("the reaction zone left the domain behind a shock of "
                                           "u_s = {:.3g} (a greater length may keep it)",
                                           *u_s))
                              .what());
  }
}

}  // namespace detcert
