//===- Sanitizer.h - Checked execution --------------------------------------------------------===//
// Any integer is a pointer in Jack, so an address alone does not tell a bug from a trick. The
// sanitizer follows where each word came from. What Memory.alloc returned, and all that is computed
// from it, must stay in that block while it lives. An address that the program made up itself may
// go anywhere, unless it was made from null.
#pragma once

#include "jackc/Emulator/Finding.h"
#include "jackc/Emulator/VMEngine.h"

namespace jackc::emu {

/// The blocks from one line that the program has not freed, and can no longer reach.
struct Leak {
  /// That line, and if it is a constructor's, the line that called it.
  Backtrace Site;
  unsigned Blocks = 0;
  unsigned Words = 0;
};

/// Runs an engine, and stops with Stop::Fault before the first command that does wrong.
class Sanitizer final : public Engine {
public:
  /// \p Inner must not have run yet. It and \p Map, which is of its code, must outlive this.
  Sanitizer(VMEngine &Inner, const CodeMap &Map);
  ~Sanitizer() override;

  Stop run(uint64_t Limit) override;
  Machine &machine() override;

  /// After Stop::Fault; nothing if the fault was the engine's own.
  const std::optional<Finding> &finding() const;
  /// The most words first.
  std::vector<Leak> leaks() const;

private:
  class Checker;
  std::unique_ptr<Checker> Self;
};

void printLeaks(llvm::ArrayRef<Leak> Leaks, const SourceManager &Sources, llvm::raw_ostream &Out);

} // namespace jackc::emu
