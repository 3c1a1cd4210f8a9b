//===- Options.h - The options that several subcommands take ----------------------------------===//
#pragma once

#include "Driver.h"

namespace jackc::driver {

/// Replaces LLVM's own options, whose names we need, by the shared ones.
void addSharedOptions();
/// Acts on them once they are parsed, and finds the mistakes that parsing cannot.
llvm::Error applySharedOptions();

bool wantsHelp();
bool wantsVersion();

/// Adds an option to each of several subcommands.
struct SubCommands {
  std::vector<llvm::cl::SubCommand *> All;

  template <typename Option> void apply(Option &To) const {
    for (llvm::cl::SubCommand *Sub : All)
      To.addSubCommand(*Sub);
  }
};

/// Reports a value that is none of \p Choices, and returns true, as LLVM's parsers do.
bool rejectChoice(const llvm::cl::Option &Option, llvm::StringRef Value,
                  llvm::ArrayRef<llvm::StringRef> Choices);

template <typename Enum> struct ChoiceParser : llvm::cl::parser<Enum> {
  using llvm::cl::parser<Enum>::parser;

  bool parse(llvm::cl::Option &Option, llvm::StringRef Name, llvm::StringRef Text, Enum &Value) {
    if (this->findOption(Text) < this->getNumOptions())
      return llvm::cl::parser<Enum>::parse(Option, Name, Text, Value);
    std::vector<llvm::StringRef> Choices;
    for (unsigned Index = 0; Index < this->getNumOptions(); ++Index)
      Choices.push_back(this->getOption(Index));
    return rejectChoice(Option, Text, Choices);
  }
};

/// An option with `cl::values`, whose error says what they are.
template <typename Enum> using Choice = llvm::cl::opt<Enum, false, ChoiceParser<Enum>>;

/// Those that take one program through one pipeline.
SubCommands compilingCommands();
llvm::cl::OptionCategory &pipelineGroup();
/// -O0, -O1, -O2 and -Os. Each is an option of its own, so this must follow the subcommands.
llvm::cl::ValuesClass levelValues();
/// The names in the value of -passes.
std::vector<std::string> splitPassList(llvm::StringRef List);

} // namespace jackc::driver
