#include "verification/proof/winding.hpp"

#include <utility>

#include "verification/proof/tasks.hpp"

namespace detcert::proof {
namespace {

/// A part of an arc, so short that interpolation on it errs by little.
struct Piece {
  Arc arc;
  Ball error;
};

void add_pieces(std::vector<Piece>& pieces, const Approximation& function, const Arc& arc,
                int nodes) {
  const Analytic along = function.lead.after(arc.map);
  std::vector<Line> pending{arc.line};
  while (!pending.empty()) {
    const Line line = pending.back();
    pending.pop_back();
    const Ball error = Remainder(along.bound, line).with(nodes);
    const Ball value = along.value(line.middle());
    const Ball middle = arc.map(line.middle());
    if (!surely_less(8 * radius(value), abs(midpoint(value))) ||
        !surely_less(abs(function.rival(middle)) + function.rest(middle), abs(value)) ||
        !surely_less(radius(line.middle()), abs(line.to - line.from)))
      throw NearZero{middle};
    // One value shows whether the others are worth their cost.
    if (surely_less(64 * error, abs(value))) {
      pieces.push_back({{line, arc.map}, error});
    } else {
      pending.insert(pending.end(), {line.half(1), line.half(0)});
    }
  }
}

/// The centres of discs that cover the function's values in order. Each radius is under half the
/// centre's distance from zero, so the argument in it is within pi/6 of the centre's.
using Chain = std::vector<Ball>;

/// Nothing if the piece is better halved. The lead must also exceed its distance from the function,
/// so that by Rouché's theorem the two turn alike.
std::optional<Chain> cover(const Approximation& function, const Piece& piece, int nodes) {
  const auto interpolant = [&](const std::function<Ball(const Ball&)>& value) {
    return Interpolant([&](const Ball& z, const Ball&) { return value(piece.arc.map(z)); },
                       {piece.arc.line, {}}, {nodes, 1});
  };
  Chain chain;
  std::vector<std::array<Interpolant, 2>> pending{
      {interpolant(function.lead.value), interpolant(function.rival)}};
  while (!pending.empty()) {
    const auto [part, rival] = std::move(pending.back());
    pending.pop_back();
    const Ball noise = piece.error + part.blur();
    const Ball reach = noise + part.spread();
    const Ball doubt = abs(rival.centre()) + rival.spread() + rival.blur() + piece.error +
                       function.rest(piece.arc.map(part.patch()[0].whole()));
    if (surely_less(reach + max(reach, doubt), abs(part.centre()))) {
      chain.push_back(part.centre());
    } else if (surely_less(noise, part.spread() + rival.spread())) {
      for (const int side : {1, 0}) pending.push_back({part.half(0, side), rival.half(0, side)});
    } else if (surely_less(part.blur(), piece.error)) {
      return std::nullopt;
    } else {
      throw NearZero{piece.arc.map(part.patch()[0].middle())};
    }
  }
  return chain;
}

Chain chain_on(const Approximation& function, const Piece& whole, int nodes) {
  Chain chain;
  std::vector<Piece> pending{whole};
  while (!pending.empty()) {
    const Piece piece = pending.back();
    pending.pop_back();
    if (const std::optional<Chain> part = cover(function, piece, nodes)) {
      chain.insert(chain.end(), part->begin(), part->end());
      continue;
    }
    std::vector<Piece> halves;
    for (const int side : {0, 1})
      add_pieces(halves, function, {piece.arc.line.half(side), piece.arc.map}, nodes);
    pending.insert(pending.end(), halves.rbegin(), halves.rend());
  }
  return chain;
}

}  // namespace

int half_turns(const Approximation& function, const std::vector<Arc>& arcs, int nodes,
               const Effort& effort) {
  std::vector<Piece> pieces;
  for (const Arc& arc : arcs) add_pieces(pieces, function, arc, nodes);
  std::vector<Chain> parts(pieces.size());
  run_tasks(pieces.size(), effort, [&](std::size_t i) {
    parts[i] = chain_on(function, pieces[i], nodes);
    effort.advance(1 / static_cast<double>(pieces.size()));
  });
  Chain chain;
  for (const Chain& part : parts) chain.insert(chain.end(), part.begin(), part.end());
  // Neighbouring discs share a value, so their centres are under pi/3 apart in argument.
  Ball turning;
  for (std::size_t i = 1; i < chain.size(); ++i) turning = turning + arg(chain[i] / chain[i - 1]);
  // Each end adds under pi/6.
  const std::optional<int> turns = only_integer(turning / Ball::pi() + hull(-1, 1) / 3);
  if (!turns) throw Refusal("the argument does not change by a multiple of pi");
  return *turns;
}

}  // namespace detcert::proof
