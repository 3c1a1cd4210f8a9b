//===- Interpreter.cpp - The portable ROM engine ----------------------------------------------===//
#include "Core.h"

using namespace jackc;
using namespace jackc::emu;

namespace {

class Interpreter final : public Engine {
public:
  Interpreter(llvm::ArrayRef<uint16_t> Rom, llvm::ArrayRef<uint32_t> Traps) : C(Rom, Traps) {}

  Stop run(uint64_t Limit) override {
    return C.runUntil(
        Limit, [&](int64_t Budget) { return C.runChain(Budget); },
        [&] { return C.Rom.stepOrStop(C.M); });
  }

  Machine &machine() override { return C.M; }

private:
  interp::Core C;
};

} // namespace

std::unique_ptr<Engine> emu::createInterpreter(llvm::ArrayRef<uint16_t> Rom,
                                               llvm::ArrayRef<uint32_t> Traps) {
  return std::make_unique<Interpreter>(Rom, Traps);
}
