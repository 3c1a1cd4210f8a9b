//===- Emit.h - Compiling to files ------------------------------------------------------------===//
#pragma once

#include "Driver.h"

namespace jackc::driver {

enum class OutputKind : uint8_t { Tokens, Xml, AST, Symbols, VM, SSA, Asm, Hack, Binary, Html };

struct EmitRequest {
  OutputKind Kind = OutputKind::Hack;
  std::vector<std::string> Inputs;
  /// A file, a folder for one file a class, or "-". Empty for the default place.
  std::string Output;
  /// The goal and the linking are set from the kind.
  CompileOptions Options;
  bool Annotate = false;
  bool ReportSizes = false;
  /// For the explorer: the most cycles to run for its heat, or 0 for none.
  uint64_t ProfileCycles = 0;
};

/// \p Options, with the goal from which an output of this kind is printed.
CompileOptions aimedAt(OutputKind Kind, CompileOptions Options);

/// Compiles the inputs and writes all outputs, or reports why not and writes none.
ExitStatus emit(const EmitRequest &Request);

} // namespace jackc::driver
