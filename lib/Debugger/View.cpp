//===- View.cpp - Show values, frames and code ------------------------------------------------===//
#include "View.h"

#include "jackc/Hack/Text.h"
#include "jackc/VM/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

#include <bitset>

using namespace jackc;
using namespace jackc::debug;
using llvm::StringRef;

constexpr unsigned MostElements = 100;

static bool isPrintable(uint16_t Word) { return Word >= ' ' && Word <= '~'; }

std::string debug::formatWord(uint16_t Word, char Format) {
  if (Format == 'x')
    return "0x" + llvm::utohexstr(Word | 0x10000, /*LowerCase=*/true).substr(1);
  if (Format == 't')
    return std::bitset<16>(Word).to_string();
  std::string Number = std::to_string(Format == 'u' ? int(Word) : wrap(Word));
  return Format == 'c' && isPrintable(Word) ? Number + " '" + char(Word) + "'" : Number;
}

/// Only the bundled String's layout is known: a `length` among its fields, then the characters.
static std::optional<std::string> textOf(const Value &V, const Scope &Names) {
  const vm::File *Class = Names.Known.Program.VM->findFile(V.Type);
  if (V.Type != "String" || !Class || !Class->IsBundled)
    return std::nullopt;
  std::vector<NamedValue> Fields = Names.fieldsOf(V);
  auto Length = llvm::find_if(Fields, [](const NamedValue &F) { return F.Name == "length"; });
  unsigned First = V.Word + Fields.size();
  if (Length == Fields.end() || First + Length->Is.Word > ScreenBase)
    return std::nullopt;
  std::string Text;
  for (uint16_t Code : llvm::ArrayRef<uint16_t>(&Names.Run.machine().Ram[First], Length->Is.Word))
    Text += isPrintable(Code) ? std::string(1, char(Code)) : "\\{" + formatWord(Code, 'd') + "}";
  return '"' + Text + '"';
}

static std::vector<std::string> contentsOf(const Value &V, const Scope &Names) {
  std::vector<std::string> Parts;
  for (const NamedValue &Field : Names.fieldsOf(V))
    Parts.push_back(Field.Name + " = " + formatValue(Field.Is, Names, /*Expands=*/false));
  if (!Parts.empty())
    return Parts;
  unsigned Size = Names.Run.blockSize(V.Word).value_or(0);
  for (unsigned Index = 0;
       Index < std::min(Size, MostElements) && V.Word + Index <= KeyboardAddress; ++Index)
    Parts.push_back(formatWord(Names.Run.machine().Ram[V.Word + Index], 'd'));
  if (Size > MostElements)
    Parts.push_back("... " + std::to_string(Size - MostElements) + " more");
  return Parts;
}

std::string debug::formatValue(const Value &V, const Scope &Names, bool Expands) {
  if (V.Type == "boolean" && (V.Word == 0 || wrap(V.Word) == -1))
    return V.Word ? "true" : "false";
  if (V.Type.empty() || V.Type == "int" || V.Type == "boolean" || V.Type == "char")
    return formatWord(V.Word, V.Type == "char" ? 'c' : 'd');
  if (V.Word == 0)
    return "null";
  if (std::optional<std::string> Text = textOf(V, Names))
    return *Text;
  std::string Object = V.Type.str() + "@" + formatWord(V.Word, 'd');
  std::vector<std::string> Parts = Expands ? contentsOf(V, Names) : std::vector<std::string>();
  return Parts.empty() ? Object : Object + " {" + llvm::join(Parts, ", ") + "}";
}

void debug::printCall(const Scope &Names, llvm::raw_ostream &Out) {
  emu::SourceFrame Frame = Names.Known.frameAt(Names.frame().Place);
  std::vector<std::string> Arguments;
  for (const NamedValue &Each : Names.arguments())
    Arguments.push_back((Each.Is.Type.empty() ? "" : Each.Name + "=") +
                        formatValue(Each.Is, Names, /*Expands=*/false));
  Out << Frame.Function;
  if (!Arguments.empty() || Frame.Function.contains('.'))
    Out << " (" << llvm::join(Arguments, ", ") << ')';
  if (Position Where = Names.Known.sources().position(Frame.Loc); Where.Line)
    Out << " at " << Where.Path << ':' << Where.Line;
  if (!Names.Known.Program.VM)
    Out << ", ROM[" << Names.frame().Place << ']';
  Out << '\n';
}

void debug::printLines(const SourceFile &File, unsigned First, unsigned Last, unsigned Current,
                       llvm::raw_ostream &Out) {
  StringRef Rest = File.Text, Text;
  for (unsigned Line = 1; Line <= Last && !Rest.empty(); ++Line) {
    std::tie(Text, Rest) = Rest.split('\n');
    if (Line >= First)
      Out << (Line == Current ? "=>" : "  ") << llvm::format_decimal(Line, 4)
          << (Text.empty() ? "" : "  ") << Text << '\n';
  }
}

static std::string textOfWord(const Symbols &Known, uint32_t PC) {
  std::optional<hack::Inst> Instruction = Known.instructionAt(PC);
  if (!Instruction)
    return formatWord(Known.Program.Rom->Words[PC], 't');
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Out << *Instruction;
  return Text;
}

void debug::printInstruction(const Symbols &Known, uint32_t PC, bool IsCurrent,
                             llvm::raw_ostream &Out) {
  if (PC >= Known.Map.size())
    return;
  Out << (IsCurrent ? "=>" : "  ") << (Known.Code ? " VM[" : " ROM[") << PC << "]  ";
  const vm::Function *F = Known.functionAt(PC);
  const vm::Inst *Command = Known.beginsCommand(PC) ? Known.commandAt(PC) : nullptr;
  if (!Known.Code && Command)
    Out << llvm::left_justify(textOfWord(Known, PC), 24) << " // " << *Command;
  else if (!Known.Code)
    Out << textOfWord(Known, PC);
  else if (Known.commandAt(PC))
    Out << *Known.commandAt(PC);
  else if (F && PC == Known.Code->entryOf(*F))
    Out << "function " << F->Name << ' ' << F->NumLocals;
  else
    Out << "// the end";
  Out << '\n';
}
