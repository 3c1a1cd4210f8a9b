//===- Text.h - Reading, writing and checking SSA ---------------------------------------------===//
#pragma once

#include "jackc/SSA/Module.h"
#include "jackc/Support/Context.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace jackc::ssa {

/// Errors, the verifier's included, go to the context's diagnostics.
Module parse(const SourceFile &Source, Context &Ctx);

/// Receives a listing line by line, each without its end, with the origin of what it shows.
using LineSink = llvm::function_ref<void(llvm::StringRef Text, Origin From)>;

/// The lines before the first function: the format's version, the globals and the tables.
void printHeader(const Module &M, LineSink Line);
void print(const Module &M, const Function &F, LineSink Line);
void print(const Module &M, llvm::raw_ostream &Out);

llvm::Error verify(const Module &M);

} // namespace jackc::ssa
