//===- Logging.cpp - The progress that -v shows -----------------------------------------------===//
// The only file that includes spdlog, which is slow to compile.
#include "Logging.h"

#include "jackc/Hack/Text.h"
#include "jackc/SSA/Editing.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

using namespace llvm;

namespace jackc::driver {

static std::unique_ptr<spdlog::logger> Log;

void startLogging() {
  Log =
      std::make_unique<spdlog::logger>("jackc", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  Log->set_pattern("%n: [%T.%e] %v");
}

bool isLogging() { return Log != nullptr; }

void logStep(const Twine &Message) {
  if (Log)
    Log->log(spdlog::level::info, spdlog::string_view_t(Message.str()));
}

static std::string sizeOf(const Program &Prog) {
  size_t Count = 0;
  switch (Prog.Stage) {
  case IR::Source:
  case IR::AST:
    return std::to_string(Prog.Classes.size()) + " classes";
  case IR::VM:
    for (const vm::Function &F : Prog.VM.Functions)
      Count += F.Code.size();
    return std::to_string(Count) + " VM commands";
  case IR::SSA:
    for (const ssa::Function &F : Prog.SSA.Functions)
      Count += ssa::countInsts(F);
    return std::to_string(Count) + " SSA instructions";
  case IR::Asm:
  case IR::ROM:
    return std::to_string(hack::countWords(Prog.Asm)) + " words";
  }
  llvm_unreachable("unknown IR");
}

namespace {
class PassLogger final : public PassObserver {
  void beforePass(const PassInfo &Info, const Program &Prog) override {
    if (Info.From == IR::Source)
      for (const SourceFile &Source : Prog.Sources)
        logStep("read " + Source.Path);
  }
  void afterPass(const PassInfo &Info, const Program &Prog) override {
    logStep(Info.Name + ": " + sizeOf(Prog));
  }
  void rewound(const Program &Prog, const Twine &Reason) override {
    logStep("back to " + nameOf(Prog.Stage) + " code: " + Reason);
  }
};
} // namespace

std::unique_ptr<PassObserver> createPassLogger() { return std::make_unique<PassLogger>(); }

} // namespace jackc::driver
