//===- NoJit.cpp - Takes the place of the JIT where that is configured out --------------------===//
#include "jackc/Emulator/Engine.h"

using namespace jackc;

std::unique_ptr<emu::Engine> emu::createJit(llvm::ArrayRef<uint16_t>, llvm::ArrayRef<uint32_t>) {
  return nullptr;
}
