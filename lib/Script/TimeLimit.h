//===- TimeLimit.h - How long a script may compute --------------------------------------------===//
#pragma once

#include <chrono>
#include <ctime>

namespace jackc::script {

/// Counts processor time, so that a busy grading machine fails nobody.
class TimeLimit {
public:
  explicit TimeLimit(std::chrono::seconds Allowed) : Allowed(Allowed) {}

  /// The wall clock is far cheaper to read, and never the slower of the two.
  bool hasPassed() {
    if (Clock::now() < NextLook)
      return false;
    Seconds Left = Allowed - Seconds(double(std::clock() - Start) / CLOCKS_PER_SEC);
    NextLook = Clock::now() + std::chrono::duration_cast<Clock::duration>(Left);
    return Left.count() <= 0;
  }

private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  Seconds Allowed;
  std::clock_t Start = std::clock();
  Clock::time_point NextLook;
};

} // namespace jackc::script
