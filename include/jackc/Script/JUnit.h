//===- JUnit.h - A report that autograders read -----------------------------------------------===//
#pragma once

#include "jackc/Script/Runner.h"

namespace jackc::script {

struct TestRecord {
  std::string Path;
  Outcome Result;
  std::string Messages;
  double Seconds = 0;
};

void printJUnit(llvm::ArrayRef<TestRecord> Tests, llvm::raw_ostream &Out);

} // namespace jackc::script
