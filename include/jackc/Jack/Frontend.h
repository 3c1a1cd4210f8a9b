//===- Frontend.h - From Jack source to VM code -----------------------------------------------===//
// Errors and warnings go to the context's diagnostics.
#pragma once

#include "jackc/Support/Context.h"
#include "jackc/VM/Module.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <memory>

namespace jackc::jack {

struct Class;
using ClassPtr = std::shared_ptr<Class>;

/// The declarations of a class are enough to check calls of it.
enum class Extent : uint8_t { Declarations, Whole };

/// Null if nothing of a class could be read.
ClassPtr parse(const SourceFile &Source, Context &Ctx, Extent Wanted = Extent::Whole);

/// Resolves the names in \p Classes and checks them. Calls may also go to \p Library, which is not
/// checked itself, and in which a class that \p Classes or \p VMFiles also has is ignored.
void check(llvm::ArrayRef<ClassPtr> Classes, llvm::ArrayRef<ClassPtr> Library,
           llvm::ArrayRef<vm::File> VMFiles, Context &Ctx);

/// Adds a checked class to \p Into, as the desktop compiler's code.
void generate(const Class &C, Context &Ctx, vm::Module &Into);

/// Receives a listing line by line, each without its end, with the place of what it shows and the
/// function that it is in, if any.
using LineSink =
    llvm::function_ref<void(llvm::StringRef Text, SourceLoc Loc, llvm::StringRef Function)>;

void printTree(const Class &C, LineSink Line);
void printSymbols(const Class &C, LineSink Line);

/// Project 10's two outputs. They need no more than a parse.
void printTokensXml(const SourceFile &Source, Context &Ctx, llvm::raw_ostream &Out);
void printParseXml(const SourceFile &Source, Context &Ctx, llvm::raw_ostream &Out);

} // namespace jackc::jack
