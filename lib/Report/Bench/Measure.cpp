//===- Measure.cpp - Compiling and running the trials, and checking that they agree -----------===//
#include "jackc/Report/Bench.h"

#include "jackc/Emulator/Session.h"
#include "jackc/Hack/Text.h"

#include "llvm/Support/ThreadPool.h"

#include <ctime>

using namespace jackc;
using namespace jackc::report;
using namespace llvm;

namespace {

/// What a user could see of a run.
struct Visible {
  std::string Text;
  std::vector<uint16_t> Screen;
};

class TypedKeys final : public emu::KeySource {
public:
  explicit TypedKeys(ArrayRef<uint16_t> Keys) : Keys(Keys) {}

  bool isReady() override { return true; }
  std::optional<uint16_t> next() override {
    return Position < Keys.size() ? std::optional(Keys[Position++]) : std::nullopt;
  }

private:
  ArrayRef<uint16_t> Keys;
  size_t Position = 0;
};

} // namespace

/// The time of this thread alone, which other trials and processes do not add to.
static double threadMilliseconds() {
  timespec Now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &Now);
  return Now.tv_sec * 1e3 + Now.tv_nsec / 1e6;
}

static Visible run(const hack::Rom &Rom, const BenchOptions &Options, Measurement &Row) {
  emu::Target Target = emu::targetOf(Rom);
  std::unique_ptr<emu::Engine> Cpu = emu::createJit(Rom.Words, Target.traps());
  if (!Cpu)
    Cpu = emu::createInterpreter(Rom.Words, Target.traps());

  Visible Seen;
  raw_string_ostream Text(Seen.Text);
  TypedKeys Keys(Options.Typed);
  emu::SessionOptions Connections;
  Connections.Text = &Text;
  Connections.Typed = &Keys;
  Row.Stop = nameOf(emu::Session(*Cpu, Target, Connections).run(Options.MaxCycles));

  const emu::Machine &M = Cpu->machine();
  Row.Cycles = M.Cycles;
  Seen.Screen.assign(&M.Ram[ScreenBase], &M.Ram[KeyboardAddress]);
  return Seen;
}

static Visible attempt(const Trial &T, const BenchOptions &Options, Measurement &Row) {
  std::string Messages;
  raw_string_ostream MessageStream(Messages);
  DiagnosticOptions Quiet;
  Quiet.NoWarnings = true;
  Context Ctx(MessageStream, Quiet);
  Program Prog(Ctx);

  double Start = threadMilliseconds();
  bool IsCompiled = T.Compile(Prog);
  Row.CompileMs = threadMilliseconds() - Start;

  if (IsCompiled) {
    Row.RomWords = Prog.ROM.Words.size();
    return run(Prog.ROM, Options, Row);
  }
  if (size_t Words = hack::countWords(Prog.Asm); Words > RomWords) {
    Row.RomWords = Words;
    Row.Stop = "too-big";
  } else {
    Row.Stop = "error";
    Row.Problem = "it does not compile:\n" + StringRef(Messages).rtrim().str();
  }
  return {};
}

/// How \p Row differs from \p Model, a whole run of the same program; empty if it does not.
static std::string disagreement(const Measurement &Row, const Visible &Seen,
                                const Measurement &Model, const Visible &Wanted) {
  std::string Other = " with " + Model.Pipeline;
  if (!Row.ranToEnd())
    return "it does not end within -max-cycles, but does" + Other;
  if (Seen.Text != Wanted.Text) {
    auto Place =
        std::mismatch(Seen.Text.begin(), Seen.Text.end(), Wanted.Text.begin(), Wanted.Text.end());
    return "its text differs from that" + Other + ", from line " +
           std::to_string(1 + std::count(Seen.Text.begin(), Place.first, '\n'));
  }
  if (Seen.Screen != Wanted.Screen) {
    auto Place = std::mismatch(Seen.Screen.begin(), Seen.Screen.end(), Wanted.Screen.begin());
    return "its screen differs from that" + Other + ", from RAM[" +
           std::to_string(ScreenBase + (Place.first - Seen.Screen.begin())) + "]";
  }
  if (Row.Stop != Model.Stop)
    return "it stops by '" + Row.Stop + "', but by '" + Model.Stop + "'" + Other;
  return "";
}

static void checkAgreement(MutableArrayRef<Measurement> Rows, ArrayRef<Visible> Seen) {
  StringMap<size_t> Models;
  for (size_t Index = 0; Index < Rows.size(); ++Index)
    if (Rows[Index].ranToEnd())
      Models.try_emplace(Rows[Index].Program, Index);
  for (auto [Row, Result] : zip(Rows, Seen))
    if (auto Model = Models.find(Row.Program); Row.Cycles && Model != Models.end())
      Row.Problem = disagreement(Row, Result, Rows[Model->second], Seen[Model->second]);
}

std::vector<Measurement> report::measure(ArrayRef<Trial> Trials, const BenchOptions &Options) {
  std::vector<Measurement> Rows(Trials.size());
  std::vector<Visible> Seen(Trials.size());
  std::mutex Reporting;
  size_t Done = 0;

  ThreadPool Pool(hardware_concurrency(Options.Threads));
  for (size_t Index = 0; Index < Trials.size(); ++Index)
    Pool.async([&, Index] {
      Rows[Index] = Trials[Index].Row;
      Seen[Index] = attempt(Trials[Index], Options, Rows[Index]);
      std::lock_guard<std::mutex> Lock(Reporting);
      if (Options.Progress)
        Options.Progress(Rows[Index], ++Done, Trials.size());
    });
  Pool.wait();

  checkAgreement(Rows, Seen);
  return Rows;
}
