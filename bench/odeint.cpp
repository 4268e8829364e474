// The peer: Boost.odeint's Runge-Kutta-Fehlberg 7(8) under J2, at the tolerance that keeps a year
// of Galileo within 10 m. Reads a state a line, and prints each final position and then the seconds.
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <vector>

using State = std::array<double, 6>;
namespace odeint = boost::numeric::odeint;

constexpr double kMuKm3PerS2 = 398600.4418;
constexpr double kOblatenessKm2 = 1.5 * 1.08262668e-3 * 6378.137 * 6378.137;
constexpr double kToleranceKm = 5.62341e-13;
constexpr double kSpanS = 365 * 86400.0;

int main() {
  const auto underJ2 = [](const State& s, State& rate, double) {
    const double inverse_square = 1 / (s[0] * s[0] + s[1] * s[1] + s[2] * s[2]);
    const double central = -kMuKm3PerS2 * inverse_square * std::sqrt(inverse_square);
    const double oblateness = kOblatenessKm2 * inverse_square;
    const double equatorial = central * (1 + oblateness * (1 - 5 * s[2] * s[2] * inverse_square));
    const double polar = equatorial + 2 * central * oblateness;
    rate = {s[3], s[4], s[5], equatorial * s[0], equatorial * s[1], polar * s[2]};
  };

  std::vector<State> states;
  for (State s; std::scanf("%lf %lf %lf %lf %lf %lf", &s[0], &s[1], &s[2], &s[3], &s[4], &s[5]) == 6;) {
    states.push_back(s);
  }
  const auto started = std::chrono::steady_clock::now();
  for (State& state : states) {
    auto stepper = odeint::make_controlled<odeint::runge_kutta_fehlberg78<State>>(kToleranceKm, kToleranceKm);
    odeint::integrate_adaptive(stepper, underJ2, state, 0.0, kSpanS, 60.0);
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;

  for (const State& s : states) std::printf("%.9f %.9f %.9f\n", s[0], s[1], s[2]);
  std::printf("%.6f\n", elapsed.count());
}
