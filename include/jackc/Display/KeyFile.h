//===- KeyFile.h - Keys that are played on exact cycles ---------------------------------------===//
//   version 1      optional
//   case typed     optional: what -key-case is, unless it is given
//   5000 q         held from cycle 5000 until the next event
//   9000 release
#pragma once

#include "jackc/Display/Keys.h"
#include "jackc/Emulator/Session.h"
#include "jackc/Support/Diagnostics.h"

namespace jackc::display {

/// Nothing after a reported error.
std::optional<std::vector<emu::KeyEvent>>
parseKeyFile(llvm::StringRef Text, std::optional<KeyCase> Case, Diagnostics &Diags);

std::string printKeyFile(llvm::ArrayRef<emu::KeyEvent> Events);

} // namespace jackc::display
