//===- Finding.cpp - Word and print what went wrong -------------------------------------------===//
#include "jackc/Emulator/Finding.h"

#include "jackc/Emulator/Session.h"
#include "jackc/VM/Runtime.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace jackc;
using namespace jackc::emu;
using llvm::StringRef;
using llvm::Twine;

Finding emu::errorFinding(int16_t Code, Backtrace Stack) {
  auto Error = llvm::find_if(
      Stack, [](const SourceFrame &Frame) { return Frame.Function == vm::runtime::Error; });
  if (Error != Stack.end())
    Stack.erase(Stack.begin(), Error + 1);
  StringRef Meaning = meaningOfError(Code);
  std::string Message = Meaning.empty()
                            ? ("the program called Sys.error(" + Twine(Code) + ")").str()
                            : (Meaning + " (Sys.error " + Twine(Code) + ")").str();
  return {Message, std::move(Stack), {}};
}

std::string emu::describeIllegalAccess(uint16_t Address) {
  return ("illegal memory access: address " + Twine(wrap(Address)) +
          " is outside RAM, which is 0 to " + Twine(KeyboardAddress))
      .str();
}

Finding emu::overflowFinding(Backtrace Stack) {
  llvm::MapVector<StringRef, unsigned> Frames;
  for (const SourceFrame &Frame : llvm::reverse(Stack))
    ++Frames[Frame.Function];
  llvm::SmallVector<StringRef> Recursive;
  for (auto [Function, Count] : Frames)
    if (Count > 2)
      Recursive.push_back(Function);
  if (Recursive.empty())
    return {"stack overflow: the stack has grown past RAM[" + std::to_string(HeapBase - 1) + "]",
            std::move(Stack),
            {}};

  // Whatever happened to be running is not to blame: begin at the last call that recurred.
  auto Recurred = llvm::find_if(Stack, [&](const SourceFrame &Frame) {
    return llvm::is_contained(Recursive, Frame.Function);
  });
  Stack.erase(Stack.begin(), Recurred + 1);
  return {
      "stack overflow: runaway recursion in " + llvm::join(Recursive, ", "), std::move(Stack), {}};
}

const SourceFrame *emu::blamedFrame(const Backtrace &Stack) {
  auto Found = llvm::find_if(
      Stack, [](const SourceFrame &Frame) { return !Frame.IsBundled && Frame.Loc.isValid(); });
  return Found == Stack.end() ? nullptr : &*Found;
}

void emu::printFrame(const SourceFrame &Frame, const SourceManager &Sources,
                     llvm::raw_ostream &Out) {
  Out << Frame.Function;
  if (Position Where = Sources.position(Frame.Loc); Where.Line)
    Out << " at " << Where.Path << ':' << Where.Line;
  if (Frame.IsInlined)
    Out << " (inlined)";
}

void emu::printBacktrace(const Backtrace &Stack, const SourceManager &Sources,
                         llvm::raw_ostream &Out) {
  constexpr size_t Inner = 8, Outer = 4;
  for (size_t Depth = 0; Depth < Stack.size(); ++Depth) {
    if (Depth == Inner && Stack.size() > 2 * (Inner + Outer)) {
      Depth = Stack.size() - Outer;
      Out << "  ... " << Depth - Inner << " more calls ...\n";
    }
    Out << "  #" << Depth << ' ';
    printFrame(Stack[Depth], Sources, Out);
    Out << '\n';
  }
}

void emu::printFinding(const Finding &Found, const SourceManager &Sources, llvm::raw_ostream &Out) {
  auto LineOf = [](const Backtrace &Stack) {
    const SourceFrame *Frame = blamedFrame(Stack);
    return Frame ? Frame->Loc : SourceLoc();
  };
  Diagnostics Diags(Sources, Out, {});
  Diags.error(LineOf(Found.Stack), Found.Message);
  printBacktrace(Found.Stack, Sources, Out);
  for (const Finding::Note &Note : Found.Notes) {
    Diags.note(LineOf(Note.Stack), Note.Message);
    printBacktrace(Note.Stack, Sources, Out);
  }
}
