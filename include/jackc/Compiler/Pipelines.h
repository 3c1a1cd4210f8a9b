//===- Pipelines.h - Which passes run, and in what order --------------------------------------===//
#pragma once

#include "jackc/Compiler/Compile.h"
#include "jackc/Pass/Registry.h"

namespace jackc {

/// All that a level means, from source to ROM.
std::vector<std::string> defaultPipeline(OptLevel Level);

/// The passes that take a program from \p Start to the goal: the options' own list or else that of
/// \p Level, less the disabled passes, and with the lowerings that it needs.
llvm::Expected<Pipeline> planPipeline(const CompileOptions &Options, OptLevel Level, IR Start);

/// The level at which \p Options compile an application.
OptLevel applicationLevel(const CompileOptions &Options);

/// The pipeline that compile() would run. As that depends on what the program defines, it is taken
/// as far as VM code. Unset after a reported error.
std::optional<Pipeline> pipelineFor(llvm::ArrayRef<std::string> Inputs,
                                    const CompileOptions &Options, Program &Prog);

} // namespace jackc
