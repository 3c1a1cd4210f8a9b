//===- Text.h - Reading, writing and checking assembly and ROMs -------------------------------===//
// Readers report errors to the context's diagnostics.
#pragma once

#include "jackc/Hack/Rom.h"
#include "jackc/Support/Context.h"

namespace jackc::hack {

Assembly parseAssembly(const SourceFile &Source, Context &Ctx);
/// One instruction or label, without indentation or a line end.
llvm::raw_ostream &operator<<(llvm::raw_ostream &Out, const Inst &I);
llvm::Error verify(const Assembly &Asm);

/// Words of ROM, which labels do not take.
size_t countWords(const Routine &R);
size_t countWords(const Assembly &Asm);

Rom assemble(const Assembly &Asm, Context &Ctx);
Assembly disassemble(const Rom &Code, Context &Ctx);

Rom parseRom(const SourceFile &Source, Context &Ctx);
Rom readBinaryRom(llvm::StringRef Path, Context &Ctx);
void printRom(const Rom &Code, llvm::raw_ostream &Out);
void writeBinaryRom(const Rom &Code, llvm::raw_ostream &Out);

} // namespace jackc::hack
