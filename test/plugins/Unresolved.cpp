//===- Unresolved.cpp - A plugin that calls what the binary lacks -----------------------------===//
void fromAnotherRelease();

void runPass() { fromAnotherRelease(); }
