//===- Postmortem.h - Why a run failed --------------------------------------------------------===//
// All the work is done after the run, so a run that goes well pays nothing for it.
#pragma once

#include "jackc/Emulator/Finding.h"
#include "jackc/Emulator/Session.h"

namespace jackc::emu {

class VMEngine;

/// Nothing if the run did not fail. No ROM checks its stack, so this also finds an overflow that
/// ended the run in another way, or not at all. \p Start and \p End are the machine before and
/// after the run.
std::optional<Finding> explain(const Session &Run, const hack::Rom &Rom, const Machine &Start,
                               const Machine &End, const Context &Ctx);

std::optional<Finding> explain(const Session &Run, const VMEngine &Cpu, const Context &Ctx);

} // namespace jackc::emu
