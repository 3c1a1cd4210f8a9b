//===- BundledOS.h - The Jack OS inside the binary --------------------------------------------===//
#pragma once

#include "jackc/Pass/Program.h"

namespace jackc {

/// What the classes of runtime/ declare, parsed on the first call and kept in \p Prog.
llvm::ArrayRef<jack::ClassPtr> bundledDeclarations(Program &Prog);

/// The one of them called \p Name, or null.
jack::ClassPtr bundledClass(llvm::StringRef Name, Program &Prog);

namespace font {

constexpr unsigned FirstCode = ' ';
constexpr unsigned LastCode = '~';
constexpr unsigned Width = 5;
constexpr unsigned RowsPerWord = 3;
constexpr unsigned WordsPerGlyph = 3;

/// The glyphs of runtime/font.txt, in order, packed as runtime/Output.jack describes.
llvm::ArrayRef<uint16_t> words();

} // namespace font

} // namespace jackc
