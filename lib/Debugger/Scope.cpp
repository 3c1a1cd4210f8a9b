//===- Scope.cpp - Find variables by the standard mapping -------------------------------------===//
#include "Scope.h"

#include "jackc/Hack/Symbols.h"
#include "jackc/Support/Failure.h"
#include "jackc/Support/Spelling.h"

#include "llvm/ADT/StringSwitch.h"

using namespace jackc;
using namespace jackc::debug;
using namespace jackc::emu;
using llvm::StringRef;
using llvm::Twine;

/// Of two variables of one name, the later counts.
static std::optional<Value> valueOf(llvm::ArrayRef<NamedValue> Values, StringRef Name) {
  for (const NamedValue &Each : llvm::reverse(Values))
    if (Each.Name == Name)
      return Each.Is;
  return std::nullopt;
}

Scope::Scope(const Symbols &Known, Process &Run, size_t Depth)
    : Known(Known), Run(Run), M(Run.machine()), Frames(Run.frames()),
      Depth(std::min(Depth, Frames.size() - 1)), Function(Known.functionAt(frame().Place)) {}

llvm::Expected<Value> Scope::at(uint16_t Address, StringRef Type) const {
  if (Address > KeyboardAddress)
    return failure("address " + Twine(wrap(Address)) + " is outside RAM");
  return Value{M.Ram[Address], Type, Address};
}

std::vector<NamedValue> Scope::words(StringRef Segment, uint16_t Base, size_t Count,
                                     llvm::ArrayRef<vm::Variable> Names) const {
  std::vector<NamedValue> Values;
  for (unsigned Index = 0; Index < Count && Base + Index <= KeyboardAddress; ++Index) {
    vm::Variable Var = Index < Names.size() ? Names[Index] : vm::Variable();
    std::string Name =
        Var.Name.empty() ? (Segment + "[" + Twine(Index) + "]").str() : Var.Name.str();
    Values.push_back({Name, {M.Ram[Base + Index], Var.Type, Base + Index}});
  }
  return Values;
}

std::vector<NamedValue> Scope::arguments() const {
  int Count = frame().Locals - int(SavedFrameWords) - frame().Arguments;
  if (Count < 0 || frame().Arguments < StackBase || frame().Locals >= HeapBase)
    return {};
  return words("argument", frame().Arguments, Count,
               Function ? llvm::ArrayRef<vm::Variable>(Function->Arguments)
                        : llvm::ArrayRef<vm::Variable>());
}

std::vector<NamedValue> Scope::locals() const {
  if (!Function)
    return {};
  return words("local", frame().Locals, Function->NumLocals, Function->Locals);
}

std::vector<NamedValue> Scope::workingStack() const {
  int Begin = std::max<int>(frame().Locals + (Function ? Function->NumLocals : 0), StackBase);
  int End = Depth == 0 ? M.Ram[SP] : Frames[Depth - 1].Arguments;
  // Code outside any function has its segments wherever they were set.
  if (Function && Function->isTopLevel())
    Begin = StackBase;
  return words("stack", Begin, std::max(std::min<int>(End, HeapBase) - Begin, 0), {});
}

Value Scope::pointer(VMRegister Which) const {
  uint16_t Address = Depth == 0 ? int(Which) : Frames[Depth - 1].Locals - SavedFrameWords + Which;
  Address = std::min(Address, KeyboardAddress);
  return {M.Ram[Address], Which == THIS && hasObject() ? Function->File : "", Address};
}

bool Scope::hasObject() const {
  return Function && llvm::any_of(Function->Code, [](const vm::Inst &I) {
           return I.isPop(vm::Segment::Pointer) && I.Index == 0;
         });
}

std::vector<NamedValue> Scope::fields() const { return fieldsOf(pointer(THIS)); }

std::vector<NamedValue> Scope::fieldsOf(const Value &Object) const {
  const vm::File *Class = Known.Program.VM ? Known.Program.VM->findFile(Object.Type) : nullptr;
  if (!Class)
    return {};
  return words("this", Object.Word, Class->Fields.size(), Class->Fields);
}

std::vector<NamedValue> Scope::staticsOf(const vm::File &File) const {
  std::vector<NamedValue> Values;
  for (unsigned Index = 0; Index < std::max<size_t>(File.Statics.size(), StackBase); ++Index) {
    std::optional<uint16_t> Address = Known.addressOfStatic(File.Name, Index);
    uint16_t Word = Address ? M.Ram[*Address] : 0; // One that no code uses has no place.
    if (Index < File.Statics.size())
      Values.push_back({File.Statics[Index].Name.str(), {Word, File.Statics[Index].Type, Address}});
    else if (Address)
      Values.push_back({("static[" + Twine(Index) + "]").str(), {Word, {}, Address}});
  }
  return Values;
}

std::vector<NamedValue> Scope::statics() const {
  if (Known.Program.VM) {
    // Before the program has begun, the class of interest is the one that it begins in.
    const vm::Function *In = Function ? Function : Known.functionAt(Known.entry().PC);
    const vm::File *File = In ? Known.Program.VM->findFile(In->File) : nullptr;
    return File ? staticsOf(*File) : std::vector<NamedValue>();
  }
  std::vector<NamedValue> Values;
  for (const auto &Symbol : Known.Program.Rom->Variables)
    if (Symbol.second <= KeyboardAddress)
      Values.push_back({Symbol.first().str(), {M.Ram[Symbol.second], {}, Symbol.second}});
  llvm::sort(Values,
             [](const NamedValue &L, const NamedValue &R) { return L.Is.Address < R.Is.Address; });
  return Values;
}

std::vector<std::pair<StringRef, std::vector<NamedValue>>> Scope::segments() const {
  auto Used = [&](vm::Segment Segment, uint16_t Base) {
    size_t Count = 0;
    if (Function)
      for (const vm::Inst &I : Function->Code)
        if (I.isPush(Segment) || I.isPop(Segment))
          Count = std::max<size_t>(Count, I.Index + 1);
    return words("", Base, Count, {});
  };
  bool HasFrame = !Function || !Function->isTopLevel();
  Value This = pointer(THIS), That = pointer(THAT);
  return {{"argument", HasFrame ? arguments() : Used(vm::Segment::Argument, frame().Arguments)},
          {"local", HasFrame ? locals() : Used(vm::Segment::Local, frame().Locals)},
          {"static", statics()},
          {"pointer", {{"", This}, {"", That}}},
          {"this", Used(vm::Segment::This, This.Word)},
          {"that", Used(vm::Segment::That, That.Word)},
          {"temp", words("", TempBase, TempWords, {})},
          {"stack", workingStack()}};
}

/// Those that hide others come later.
std::vector<NamedValue> Scope::variables() const {
  std::vector<NamedValue> All = statics();
  llvm::append_range(All, fields());
  llvm::append_range(All, locals());
  llvm::append_range(All, arguments());
  return All;
}

std::optional<Value> Scope::findMachineName(StringRef Name) const {
  std::string Register = Name.ltrim('$').upper();
  if (Name == "this" || Name == "that")
    return pointer(Name == "this" ? THIS : THAT);
  if (Register == "PC")
    return Value{uint16_t(M.PC), {}, {}};
  bool IsWritten = Name.startswith("$") || Name == Register;
  if (IsWritten && !Known.Code && (Register == "A" || Register == "D"))
    return Value{Register == "A" ? M.A : M.D, {}, {}};
  if (IsWritten && !Known.Code && Register == "M" && M.A <= KeyboardAddress)
    return Value{M.Ram[M.A], {}, M.A};
  if (Name == "SCREEN")
    return Value{ScreenBase, {}, {}};
  if (std::optional<uint16_t> Address = hack::predefinedAddress(Register))
    return Value{M.Ram[*Address], {}, Address};
  if (Known.Program.Rom && Known.Program.Rom->Labels.count(Name))
    return Value{Known.Program.Rom->Labels.lookup(Name), {}, {}};
  return std::nullopt;
}

llvm::Expected<Value> Scope::lookUp(StringRef Name) const {
  std::vector<NamedValue> Visible = variables();
  auto [ClassName, Static] = Name.split('.');
  if (const vm::File *Class = Known.Program.VM ? Known.Program.VM->findFile(ClassName) : nullptr)
    for (const NamedValue &Each : staticsOf(*Class))
      Visible.push_back({(ClassName + "." + Each.Name).str(), Each.Is});
  if (std::optional<Value> Variable = valueOf(Visible, Name))
    return *Variable;
  if (std::optional<Value> Word = findMachineName(Name))
    return *Word;

  std::vector<StringRef> Names;
  for (const NamedValue &Each : Visible)
    Names.push_back(Each.Name);
  return failure("there is no '" + Name + "' in " + Known.frameAt(frame().Place).Function +
                 didYouMean(closestSpelling(Name, Names)));
}

bool Scope::isSegment(StringRef Name) const {
  static constexpr llvm::StringLiteral Segments[] = {"RAM",    "local", "argument",
                                                     "static", "temp",  "pointer"};
  return llvm::is_contained(Segments, Name) && !valueOf(variables(), Name);
}

std::optional<Value> Scope::segmentEntry(StringRef Name, uint16_t Index) const {
  if (Name == "pointer")
    return Index < 2 ? std::optional(pointer(VMRegister(THIS + Index))) : std::nullopt;
  std::optional<uint16_t> Address;
  if (Name == "static")
    Address = Known.addressOfStatic(
        Function ? Function->File : Known.frameAt(frame().Place).Function.split('.').first, Index);
  else if (Name != "temp" || Index < TempWords)
    Address = Index + llvm::StringSwitch<uint16_t>(Name)
                          .Case("local", frame().Locals)
                          .Case("argument", frame().Arguments)
                          .Case("temp", TempBase)
                          .Default(0);
  if (!Address || *Address > KeyboardAddress)
    return std::nullopt;
  return Value{M.Ram[*Address], {}, Address};
}
