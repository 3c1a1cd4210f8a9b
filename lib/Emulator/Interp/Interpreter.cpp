//===- Interpreter.cpp - The portable ROM engine ----------------------------------------------===//
#include "Core.h"

using namespace jackc;
using namespace jackc::emu;

namespace {

class Interpreter final : public Engine {
public:
  Interpreter(llvm::ArrayRef<uint16_t> Rom, llvm::ArrayRef<uint32_t> Traps) : C(Rom, Traps) {}

  Stop run(uint64_t Limit) override {
    while (C.M.Cycles < Limit) {
      if (runHandlers(std::min(Limit - C.M.Cycles, interp::CyclesPerChain))) {
        if (C.Rom.isTrap(C.M.PC))
          return Stop::Trap;
      } else if (std::optional<Stop> Why = C.Rom.stepOrStop(C.M)) {
        return *Why;
      }
    }
    return Stop::Limit;
  }

  Machine &machine() override { return C.M; }

private:
  /// Returns false if the handlers would not run even one instruction.
  bool runHandlers(int64_t Budget) {
    Machine &M = C.M;
    if (M.PC >= C.Rom.size())
      return false;
    int64_t Used = Budget - C.Handlers[M.PC](C, M.PC, M.A, M.D, Budget);
    M.Cycles += Used;
    return Used > 0;
  }

  interp::Core C;
};

} // namespace

std::unique_ptr<Engine> emu::createInterpreter(llvm::ArrayRef<uint16_t> Rom,
                                               llvm::ArrayRef<uint32_t> Traps) {
  return std::make_unique<Interpreter>(Rom, Traps);
}
