//===- Sanitizer.cpp - Check each command before it runs --------------------------------------===//
// It learns of blocks from the calls of Memory.alloc and Memory.deAlloc alone, so any Memory class
// will do. That class, and whatever it calls, may touch all of RAM.
#include "jackc/Emulator/Sanitizer.h"

#include "Shadow.h"

#include "llvm/ADT/MapVector.h"

using namespace jackc;
using namespace jackc::emu;
using llvm::Twine;
using Kind = VMCommand::Kind;

static std::string counted(unsigned Count, llvm::StringRef Noun) {
  return (Twine(Count) + " " + Noun + (Count == 1 ? "" : "s")).str();
}

class Sanitizer::Checker {
public:
  Checker(VMEngine &Inner, const CodeMap &Map);

  Stop run(uint64_t Limit);
  std::vector<Leak> leaks() const;

  VMEngine &Inner;
  std::optional<Finding> Found;

private:
  /// A call of Memory.alloc or Memory.deAlloc. Those that it makes itself are its own affair.
  struct AllocatorCall {
    uint16_t Frame = 0;
    std::optional<Block> Allocating;
  };

  /// The checks are false after a finding.
  bool check(const VMCommand &Command);
  bool checkAccess(const VMCommand &Command);
  bool checkFree();
  bool enterFunction();
  void leaveFunction(uint16_t Frame);
  bool report(const Twine &Message, const Block *Concerned = nullptr);
  std::vector<uint32_t> callers() const;

  const VMCode &Code;
  const CodeMap &Map;
  Machine &M;
  Shadow Words;
  std::optional<uint32_t> Alloc, DeAlloc;
  std::vector<bool> IsInMemoryClass; ///< By command.
  /// The frame of the outermost call into the Memory class.
  std::optional<uint16_t> MemoryFrame;
  std::optional<AllocatorCall> InAllocator;
};

Sanitizer::Checker::Checker(VMEngine &Inner, const CodeMap &Map)
    : Inner(Inner), Code(Inner.code()), Map(Map), M(Inner.machine()),
      Alloc(Code.entryOf("Memory.alloc")), DeAlloc(Code.entryOf("Memory.deAlloc")) {
  for (uint32_t PC = 0; PC < Code.commands().size(); ++PC)
    IsInMemoryClass.push_back(Map.routineAt(PC)->Name.startswith("Memory."));
}

Stop Sanitizer::Checker::run(uint64_t Limit) {
  Stop Why = Stop::Limit;
  while (Why == Stop::Limit && M.Cycles < Limit) {
    if (M.PC >= Code.commands().size())
      return Stop::End;
    const VMCommand &Command = Code.commands()[M.PC];
    if (!check(Command))
      return Stop::Fault;
    uint16_t Frame = M.Ram[LCL];
    // With a stack pointer like that, the engine is about to fault.
    if (M.Ram[SP] >= StackBase && M.Ram[SP] < HeapBase)
      Words.follow(Command, M);
    Why = Inner.run(std::min(Limit, M.Cycles + Code.cyclesOfStep(M)));
    if (Command.What == Kind::Return && Why != Stop::Fault)
      leaveFunction(Frame);
  }
  return Why;
}

bool Sanitizer::Checker::check(const VMCommand &Command) {
  if (Command.What == Kind::Function)
    return enterFunction();
  bool IsBased = Command.What == Kind::PushBased || Command.What == Kind::PopBased;
  return !IsBased || Command.Base < THIS || MemoryFrame || checkAccess(Command);
}

bool Sanitizer::Checker::checkAccess(const VMCommand &Command) {
  uint16_t Base = M.Ram[Command.Base], Address = Base + Command.Index;
  Tag From = Words.at(Command.Base);
  const char *Access = Command.What == Kind::PushBased ? "read of " : "write to ";

  if (const Block *B = Words.blockOf(From)) {
    if (B->IsLive && B->contains(Address))
      return true;
    return report(Twine(B->IsLive ? "out of bounds: " : "use after free: ") + Access + "word " +
                      Twine(wrap(Address - B->Address)) + " of a block of " +
                      counted(B->Size, "word"),
                  B);
  }
  // Indexing from 0 is also the usual way to reach the screen, or data at a fixed address.
  if ((Base != 0 && From != Tag::FromNull) || wrap(Address) >= HeapBase)
    return true;
  if (Command.Base == THIS)
    return report(Twine("null access: ") + Access + "field " + Twine(Address) +
                  " of a null object");
  return report(Twine("null access: ") + Access + "element " + Twine(wrap(Address)) +
                " of a null array");
}

bool Sanitizer::Checker::enterFunction() {
  if (!IsInMemoryClass[M.PC] || InAllocator)
    return true;
  if (M.PC == Alloc)
    InAllocator = {M.Ram[LCL], Block{0, Inner.argument(0), true, callers(), {}}};
  if (M.PC == DeAlloc) {
    // Memory.init may fill the heap by freeing what it never allocated.
    if (!checkFree() && !MemoryFrame)
      return false;
    Found.reset();
    InAllocator = {M.Ram[LCL], std::nullopt};
  }
  MemoryFrame = MemoryFrame.value_or(M.Ram[LCL]);
  return true;
}

void Sanitizer::Checker::leaveFunction(uint16_t Frame) {
  if (MemoryFrame == Frame)
    MemoryFrame.reset();
  if (!InAllocator || InAllocator->Frame != Frame)
    return;
  std::optional<Block> New = std::exchange(InAllocator, std::nullopt)->Allocating;
  uint16_t Result = M.Ram[SP] - 1;
  // Some allocators return 0 or -1 when they fail.
  if (!New || Result >= HeapBase || wrap(M.Ram[Result]) <= 0)
    return;
  New->Address = M.Ram[Result];
  Words.allocate(std::move(*New), Result);
}

bool Sanitizer::Checker::checkFree() {
  uint16_t Address = Inner.argument(0);
  Block *B = Words.blockOf(Words.at(M.Ram[ARG]));
  if (!B)
    B = Words.blockAt(Address);
  if (!B && Address == 0)
    return report("invalid free: the pointer is null");
  if (!B)
    return report("invalid free: address " + Twine(wrap(Address)) +
                  " did not come from Memory.alloc");
  if (Address != B->Address)
    return report("invalid free: the pointer is to word " + Twine(wrap(Address - B->Address)) +
                      " of a block of " + counted(B->Size, "word") + ", not to its start",
                  B);
  if (!B->IsLive)
    return report("double free of a block of " + counted(B->Size, "word"), B);
  Words.release(*B, callers());
  return true;
}

std::vector<uint32_t> Sanitizer::Checker::callers() const {
  constexpr size_t Kept = 16;
  std::vector<uint32_t> Places = Inner.callStack(M);
  return {Places.begin() + 1, Places.begin() + std::min(Places.size(), Kept + 1)};
}

bool Sanitizer::Checker::report(const Twine &Message, const Block *Concerned) {
  Found = Finding{Message.str(), Map.describe(Inner.callStack(M)), {}};
  if (Concerned && !Concerned->IsLive)
    Found->Notes.push_back({"the block was freed here", Map.describe(Concerned->FreedAt)});
  if (Concerned)
    Found->Notes.push_back({"the block was allocated here", Map.describe(Concerned->AllocatedAt)});
  return false;
}

std::vector<Leak> Sanitizer::Checker::leaks() const {
  auto LineOf = [&](const SourceFrame &Frame) {
    return Map.context().Sources.lineAt(Frame.Loc).data();
  };
  llvm::MapVector<std::pair<const char *, const char *>, Leak> ByLine;
  for (const Block *B : Words.unreachable(M.Ram[SP])) {
    Backtrace Stack = Map.describe(B->AllocatedAt);
    const SourceFrame *Site = blamedFrame(Stack);
    if (!Site)
      continue;
    // Constructors call Memory.alloc themselves; arrays and strings get there through the OS.
    Backtrace Lines(
        Site, Site + (Site == Stack.data() && Stack.size() > 1 && !Stack[1].IsBundled ? 2 : 1));
    Leak &Sum =
        ByLine.insert({{LineOf(Lines.front()), LineOf(Lines.back())}, {Lines}}).first->second;
    ++Sum.Blocks;
    Sum.Words += B->Size;
  }
  std::vector<Leak> Leaks;
  llvm::append_range(Leaks, llvm::make_second_range(ByLine));
  llvm::stable_sort(Leaks, [](const Leak &L, const Leak &R) { return L.Words > R.Words; });
  return Leaks;
}

Sanitizer::Sanitizer(VMEngine &Inner, const CodeMap &Map)
    : Self(std::make_unique<Checker>(Inner, Map)) {}
Sanitizer::~Sanitizer() = default;

Stop Sanitizer::run(uint64_t Limit) { return Self->run(Limit); }
Machine &Sanitizer::machine() { return Self->Inner.machine(); }
const std::optional<Finding> &Sanitizer::finding() const { return Self->Found; }
std::vector<Leak> Sanitizer::leaks() const { return Self->leaks(); }

void emu::printLeaks(llvm::ArrayRef<Leak> Leaks, const SourceManager &Sources,
                     llvm::raw_ostream &Out) {
  if (Leaks.empty())
    return;
  Out << "jackc: note: leaked memory, by the line that allocated it:\n";
  for (const Leak &L : Leaks) {
    Out << "  " << counted(L.Words, "word") << " in " << counted(L.Blocks, "block") << ": ";
    printFrame(L.Site.front(), Sources, Out);
    if (L.Site.size() > 1)
      printFrame(L.Site.back(), Sources, Out << ", called by ");
    Out << '\n';
  }
}
