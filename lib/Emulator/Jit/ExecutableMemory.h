//===- ExecutableMemory.h - Pages that are first writable, and then executable ----------------===//
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Memory.h"

#include <cstring>
#include <optional>

namespace jackc::emu::jit {

/// A copy of \p Code that can be run but no longer written, unless the system refuses that.
inline std::optional<llvm::sys::OwningMemoryBlock> makeExecutable(llvm::ArrayRef<uint8_t> Code) {
  using llvm::sys::Memory;
  std::error_code Failed;
  llvm::sys::OwningMemoryBlock Pages(Memory::allocateMappedMemory(
      Code.size(), nullptr, Memory::MF_READ | Memory::MF_WRITE, Failed));
  if (Failed)
    return std::nullopt;
  std::memcpy(Pages.base(), Code.data(), Code.size());
  if (Memory::protectMappedMemory(Pages.getMemoryBlock(), Memory::MF_READ | Memory::MF_EXEC))
    return std::nullopt;
  return Pages;
}

} // namespace jackc::emu::jit
