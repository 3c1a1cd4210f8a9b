//===- TakenName.cpp - A plugin whose pass has the name of a built-in one ---------------------===//
#include "jackc/Pass/Plugin.h"

static void doNothing(jackc::vm::Function &, jackc::PassContext &) {}

static jackc::RegisterPass Reg("simplify", "Clash", doNothing);
