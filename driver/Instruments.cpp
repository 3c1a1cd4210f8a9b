//===- Instruments.cpp - -profile, -sanitize and the backtrace of a run -----------------------===//
#include "Instruments.h"

#include "Options.h"
#include "jackc/Emulator/Postmortem.h"

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;

namespace {
enum class ProfileFormat : uint8_t { Text, Callgrind, Folded };
} // namespace

static cl::OptionCategory Finding("Finding bugs and slow code");

static cl::opt<bool> Sanitize("sanitize",
                              cl::desc("Stop at the first misuse of memory, and list leaks"),
                              SubCommands{{&runCommand(), &debugCommand()}}, cl::cat(Finding));
static Choice<ProfileFormat> Profile(
    "profile", cl::desc("Show where the cycles go"), cl::value_desc("format"), cl::ValueOptional,
    cl::sub(runCommand()), cl::cat(Finding),
    cl::values(clEnumValN(ProfileFormat::Text, "text", "By function and line (the default)"),
               clEnumValN(ProfileFormat::Callgrind, "callgrind", "For callgrind_annotate"),
               clEnumValN(ProfileFormat::Folded, "folded", "Stacks, for flame graphs"),
               clEnumValN(ProfileFormat::Text, "", "")));
static cl::opt<std::string> ProfileOutput("profile-output",
                                          cl::desc("Write the profile here, not to stdout"),
                                          cl::value_desc("FILE"), cl::sub(runCommand()),
                                          cl::cat(Finding));
static cl::opt<unsigned> ProfileRows("profile-rows",
                                     cl::desc("The length of its tables (15; 0 shows all)"),
                                     cl::value_desc("N"), cl::init(15), cl::sub(runCommand()),
                                     cl::cat(Finding));

bool driver::isSanitizing() { return Sanitize; }
std::string driver::profilePath() { return ProfileOutput; }

static bool isProfiling() {
  return Profile.getNumOccurrences() || ProfileRows.getNumOccurrences() || !ProfileOutput.empty();
}

emu::Engine &Instruments::engineFor(const emu::VMCode &Code, ArrayRef<uint32_t> Traps) {
  emu::Engine *Cpu = &VM.emplace(Code, Traps);
  if (Sanitize || isProfiling())
    Map.emplace(Code, Prog.Ctx);
  if (Sanitize)
    Cpu = &Checker.emplace(*VM, *Map);
  if (isProfiling())
    Tracer = emu::createTracer(*Cpu, Code, Counts.emplace(*Map, Code.start()));
  return Tracer ? *Tracer : *Cpu;
}

emu::Engine *Instruments::engineFor(const hack::Rom &Rom, ArrayRef<uint32_t> Traps) {
  if (isProfiling()) {
    Map.emplace(Rom, Prog.Ctx);
    Tracer = emu::createTracer(Rom.Words, Traps, *Map, Counts.emplace(*Map));
  }
  return Tracer.get();
}

std::optional<emu::Finding> Instruments::explain(const emu::Session &Run,
                                                 const emu::Machine &End) const {
  // What happens while Sys.error draws its message is not the news.
  if (Checker && Checker->finding() && !Run.failure()->ErrorCode)
    return Checker->finding();
  return VM ? emu::explain(Run, *VM, Prog.Ctx) : emu::explain(Run, Prog.ROM, Start, End, Prog.Ctx);
}

void Instruments::printLeaks(raw_ostream &Out) const {
  if (Checker)
    emu::printLeaks(Checker->leaks(), Prog.Ctx.Sources, Out);
}

void Instruments::writeProfile(std::vector<OutputFile> &Files) const {
  if (!Counts)
    return;
  Files.push_back({ProfileOutput.empty() ? "-" : ProfileOutput.getValue(), {}});
  raw_string_ostream Out(Files.back().Bytes);
  switch (Profile) {
  case ProfileFormat::Text:
    return emu::printProfile(Counts->profile(), Prog.Ctx.Sources, ProfileRows, Out);
  case ProfileFormat::Callgrind:
    return emu::printCallgrind(Counts->profile(), Prog.Ctx.Sources, Out);
  case ProfileFormat::Folded:
    return emu::printFoldedStacks(Counts->profile(), Out);
  }
}
