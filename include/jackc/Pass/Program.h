//===- Program.h - One program on its way through the pipeline --------------------------------===//
#pragma once

#include "jackc/Hack/Rom.h"
#include "jackc/Jack/Frontend.h"
#include "jackc/SSA/Module.h"
#include "jackc/Support/Context.h"
#include "jackc/VM/Module.h"

namespace jackc {

/// The forms that a program takes, in pipeline order.
enum class IR : uint8_t { Source, AST, VM, SSA, Asm, ROM };

enum class Bootstrap : uint8_t { Auto, On, Off };

/// What the user says of the machine that the program is for.
struct TargetOptions {
  Bootstrap Start = Bootstrap::Auto;
  uint64_t ClockHertz = 10'000'000;
};

struct Program {
  explicit Program(Context &Ctx) : Ctx(Ctx) {}

  Context &Ctx;
  TargetOptions Target;
  /// The form that is current. Those before it stay as their last pass left them.
  IR Stage = IR::Source;

  std::vector<SourceFile> Sources; ///< The user's .jack and .vm files.
  std::vector<jack::ClassPtr> Classes;
  std::vector<jack::ClassPtr> BundledDeclarations; ///< All the OS's classes, without their code.
  std::vector<jack::ClassPtr> BundledClasses;      ///< Those that linking has needed whole.
  vm::Module VM;
  /// The linked VM code before any optimization, which OriginInfo::Command refers to.
  vm::Module ReferenceVM;
  ssa::Module SSA;
  hack::Assembly Asm;
  hack::Rom ROM;
};

} // namespace jackc
