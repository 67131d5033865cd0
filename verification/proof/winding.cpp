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

void add_pieces(std::vector<Piece>& pieces, const Analytic& function, const Arc& arc, int nodes) {
  const Analytic along = function.after(arc.map);
  std::vector<Line> pending{arc.line};
  while (!pending.empty()) {
    const Line line = pending.back();
    pending.pop_back();
    const Ball error = Remainder(along.bound, line).with(nodes);
    const Ball value = along.value(line.middle());
    if (!surely_less(8 * radius(value), abs(midpoint(value))) ||
        !surely_less(radius(line.middle()), abs(line.to - line.from)))
      throw NearZero{arc.map(line.middle())};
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

/// Nothing if the piece is better halved.
std::optional<Chain> cover(const Analytic& function, const Piece& piece, int nodes) {
  const auto value = [&](const Ball& z, const Ball&) { return function.value(piece.arc.map(z)); };
  Chain chain;
  std::vector<Interpolant> pending{{value, {piece.arc.line, {}}, {nodes, 1}}};
  while (!pending.empty()) {
    const Interpolant part = std::move(pending.back());
    pending.pop_back();
    const Ball noise = piece.error + part.blur();
    if (surely_less(2 * (noise + part.spread()), abs(part.centre()))) {
      chain.push_back(part.centre());
    } else if (surely_less(noise, part.spread())) {
      pending.insert(pending.end(), {part.half(0, 1), part.half(0, 0)});
    } else if (surely_less(part.blur(), piece.error)) {
      return std::nullopt;
    } else {
      throw NearZero{piece.arc.map(part.patch()[0].middle())};
    }
  }
  return chain;
}

Chain chain_on(const Analytic& function, const Piece& whole, int nodes) {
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

int half_turns(const Analytic& function, const std::vector<Arc>& arcs, int nodes,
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
