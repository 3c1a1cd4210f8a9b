//===- Interrupt.h - Ending a run in good order on a signal -----------------------------------===//
#pragma once

namespace jackc::display {

/// From now on SIGINT, SIGTERM and SIGHUP only break off a wait and are noted. The process then has
/// a few seconds in which to end.
void catchInterrupts();
bool isInterrupted();
/// Ends the process by the signal that was caught, if any, so that a shell sees what happened.
void resumeInterrupt();

} // namespace jackc::display
