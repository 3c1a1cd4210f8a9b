//===- Computer.h - A compiled program on the engine that the user chose ----------------------===//
#pragma once

#include "Instruments.h"
#include "RunOptions.h"
#include "jackc/Emulator/Session.h"
#include "jackc/Emulator/VMCode.h"
#include "jackc/Pass/Program.h"

namespace jackc::driver {

/// A reset makes a new one.
class Computer {
public:
  /// \p Prog must have been compiled for the engine: to linked VM code, or to a ROM.
  Computer(Program &Prog, const RunOptions &Options, emu::SessionOptions Connections);

  emu::Session &session() { return *Run; }
  const emu::Machine &machine() const { return Cpu->machine(); }

  const Instruments &instruments() const { return Tools; }
  /// What went wrong, if anything did. Only after the run.
  std::optional<emu::Finding> failure() const { return Tools.explain(*Run, machine()); }

private:
  std::optional<emu::VMCode> Code; ///< For the VM engine.
  emu::Target Target;
  Instruments Tools;
  std::unique_ptr<emu::Engine> PlainCpu;
  emu::Engine *Cpu = nullptr;
  std::optional<emu::Session> Run;
};

} // namespace jackc::driver
