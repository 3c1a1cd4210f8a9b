//===- Backend.cpp - Native code for x86-64, and the ways in and out of it --------------------===//
#include "../Backend.h"

#include "../ExecutableMemory.h"
#include "Lowering.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/ErrorHandling.h"

using namespace jackc;
using namespace jackc::emu;
using namespace jackc::emu::jit;

constexpr x86::Gp CalleeSaved[] = {x86::rbx, x86::rbp, x86::r12, x86::r13, x86::r14, x86::r15};
constexpr unsigned SpillBytes = 4 * MaxSpills;

namespace {

struct X86Code final : NativeCode {
  /// The start of Pages, called by the System V convention.
  using Gate = uint32_t (*)(Machine *M, int64_t *Budget, const void *Entrance);

  bool hasTraceAt(const Block &Root) const override {
    return Root.Id < Entrances.size() && Entrances[Root.Id];
  }
  ExitPoint run(const Block &Root, Machine &M, int64_t &Budget) const override {
    return ExitPoint(reinterpret_cast<Gate>(Pages.base())(&M, &Budget, Entrances[Root.Id]));
  }

  llvm::sys::OwningMemoryBlock Pages;
  /// By block.
  std::vector<const void *> Entrances;
  std::array<const void *, RomWords> DispatchTable;
};

/// The lowering asks only for instructions that exist, so an error is a bug, or a lack of memory.
struct FatalErrors final : asmjit::ErrorHandler {
  void handleError(asmjit::Error, const char *Message, asmjit::BaseEmitter *) override {
    llvm::report_fatal_error(llvm::Twine("cannot make native code: ") + Message);
  }
};

class X86Backend final : public Backend {
public:
  X86Backend() {
    Holder.init(asmjit::Environment::host());
    Holder.setErrorHandler(&Errors);
    Holder.attach(&Out);
    Out.addEncodingOptions(asmjit::EncodingOptions::kOptimizedAlign);
    Exit = Out.newLabel();
    emitGate();
    emitExit();
  }

  void add(const Trace &T) override {
    // From outside, the words that the trace expects have yet to be loaded.
    Added.push_back({T.Root, Out.offset()});
    for (Slot In = FirstWordSlot; In < SlotCount; ++In)
      if (std::optional<uint16_t> Word = T.Expects.WordIn[In])
        Out.movzx(ValueRegisters[In], ramWord(*Word));
    if (T.IsLoop)
      Out.align(asmjit::AlignMode::kCode, 32);

    auto TraceOf = [this](uint32_t BlockId) { return labelOf(BlockId); };
    Out.bind(TraceOf(T.Root->Id));
    lower(T, {Exit, Code->DispatchTable.data(), TraceOf}, Out);
  }

  size_t codeBytes() const override { return Out.offset(); }

  std::unique_ptr<NativeCode> finish() override {
    std::optional<llvm::sys::OwningMemoryBlock> Pages =
        makeExecutable({Out.bufferData(), Out.offset()});
    if (!Pages)
      return nullptr;
    Code->Pages = std::move(*Pages);
    const auto *Start = static_cast<const uint8_t *>(Code->Pages.base());
    Code->DispatchTable.fill(Start + Holder.labelOffset(Exit));
    Code->Entrances.resize(Labels.size());
    for (auto [Root, Offset] : Added) {
      Code->Entrances[Root->Id] = Start + Offset;
      if (!Root->StartsAtTrap)
        Code->DispatchTable[Root->start()] = Start + Offset;
    }
    return std::move(Code);
  }

private:
  asmjit::Label labelOf(uint32_t BlockId) {
    if (BlockId >= Labels.size())
      Labels.resize(BlockId + 1);
    if (!Labels[BlockId].isValid())
      Labels[BlockId] = Out.newLabel();
    return Labels[BlockId];
  }

  void emitGate() {
    for (const x86::Gp &Register : CalleeSaved)
      Out.push(Register);
    Out.push(x86::rsi);
    Out.sub(x86::rsp, SpillBytes);
    Out.mov(MachinePointer, x86::rdi);
    Out.mov(CyclesLeft, x86::ptr(x86::rsi));
    Out.mov(x86::rax, x86::rdx);
    Out.movzx(ValueRegisters[SlotOfA], x86::word_ptr(MachinePointer, offsetof(Machine, A)));
    Out.movzx(ValueRegisters[SlotOfD], x86::word_ptr(MachinePointer, offsetof(Machine, D)));
    Out.jmp(x86::rax);
  }

  void emitExit() {
    Out.bind(Exit);
    Out.mov(x86::ptr(MachinePointer, offsetof(Machine, A)), ValueRegisters[SlotOfA].r16());
    Out.mov(x86::ptr(MachinePointer, offsetof(Machine, D)), ValueRegisters[SlotOfD].r16());
    Out.mov(x86::ptr(MachinePointer, offsetof(Machine, PC)), ValueRegisters[SlotOfPC]);
    Out.add(x86::rsp, SpillBytes);
    Out.pop(x86::rsi);
    Out.mov(x86::ptr(x86::rsi), CyclesLeft);
    for (const x86::Gp &Register : llvm::reverse(CalleeSaved))
      Out.pop(Register);
    Out.ret();
  }

  std::unique_ptr<X86Code> Code{new X86Code};
  FatalErrors Errors;
  asmjit::CodeHolder Holder;
  x86::Assembler Out;
  asmjit::Label Exit;
  /// By block.
  std::vector<asmjit::Label> Labels;
  /// Each root, and the offset of its entrance.
  std::vector<std::pair<const Block *, size_t>> Added;
};

} // namespace

std::unique_ptr<Backend> jit::createBackend() { return std::make_unique<X86Backend>(); }
