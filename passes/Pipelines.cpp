//===- Pipelines.cpp - The default pipelines --------------------------------------------------===//
// One table, read from top to bottom: a pass runs at the levels that its line names. The lowerings
// between the sections are required, and every other pass can be left out.
#include "jackc/Compiler/Pipelines.h"

using namespace jackc;

namespace {

constexpr unsigned bitOf(OptLevel Level) { return 1U << static_cast<unsigned>(Level); }

constexpr unsigned O0 = bitOf(OptLevel::O0);
constexpr unsigned O1 = bitOf(OptLevel::O1);
constexpr unsigned O2 = bitOf(OptLevel::O2);
constexpr unsigned Os = bitOf(OptLevel::Os);

struct Row {
  llvm::StringLiteral Pass;
  unsigned Levels;
};

// clang-format off
constexpr Row Table[] = {
    {"parse",                   O0 | O1 | O2 | Os},
    {"check",                   O0 | O1 | O2 | Os},
    {"generate",                O0 | O1 | O2 | Os},
    {"link",                    O0 | O1 | O2 | Os},

    // VM code.
    {"drop-unused-glyphs",                O2 | Os},
    {"small-os",                O0},
    {"vm-fold",                      O1},
    {"vm-identities",                O1},
    {"vm-push-pop",                  O1},
    {"vm-unreachable",               O1},
    {"vm-invert-branches",           O1},
    {"vm-unused-labels",             O1},
    {"vm-rotate-loops",              O1},
    {"vm-thread-jumps",              O1},
    {"vm-unreachable",               O1},
    {"vm-unused-labels",             O1},
    {"vm-unused-functions",     O0 | O1},

    // The standard mapping goes straight on to assembly; the whole-program path goes through SSA.
    {"translate",               O0},
    {"translate-fast",               O1},
    {"lift",                              O2 | Os},

    // SSA.
    {"prefer-size",                            Os},
    {"fit-rom",                           O2},
    {"simplify",                          O2 | Os},
    {"string-literals",                   O2 | Os},

    {"no-return",                         O2 | Os},
    {"forward-results",                   O2 | Os},
    {"split-branches",                    O2 | Os},
    {"sink",                              O2 | Os},
    {"inline-small",                      O2 | Os},
    {"thread-jumps",                      O2 | Os},
    {"fold-ranges",                       O2 | Os},
    {"dead-code",                         O2 | Os},
    {"inline-small",                      O2 | Os},

    {"static-objects",                    O2 | Os},
    {"assign-regions",                    O2 | Os},
    {"number-values",                     O2 | Os},
    {"tail-recursion",                    O2 | Os},
    {"fold-ranges",                       O2 | Os},
    {"inline-small",                      O2 | Os},
    {"inline-hot",                        O2},
    {"split-branches",                    O2 | Os},
    {"thread-jumps",                      O2 | Os},
    {"number-values",                     O2 | Os},

    {"expand-divide",                     O2 | Os},
    {"rotate-loops",                      O2 | Os},
    {"hoist",                             O2},
    {"reduce-strength",                   O2},
    {"expand-multiply",                   O2 | Os},
    {"release-builtins",                  O2 | Os},
    {"fold-ranges",                       O2 | Os},
    {"dead-code",                         O2 | Os},
    {"inline-small",                      O2 | Os},
    {"inline-hot",                        O2},
    {"split-branches",                    O2 | Os},
    {"thread-jumps",                      O2 | Os},
    {"unroll-loops",                      O2},
    {"number-values",                     O2 | Os},
    {"fold-ranges",                       O2 | Os},
    {"dead-stores",                       O2 | Os},
    {"dead-code",                         O2 | Os},
    {"rebase-counters",                   O2 | Os},
    {"merge-functions",                   O2 | Os},

    {"fold-argument-tests",               O2 | Os},
    {"pack-tables",                       O2 | Os},
    {"store-tables",                      O2 | Os},
    {"call-tables",                       O2 | Os},
    {"simplify",                          O2 | Os},
    {"repeat-tests",                      O2 | Os},
    {"sink",                              O2 | Os},
    {"merge-checks",                      O2 | Os},
    {"lower-compare",                     O2 | Os},

    {"select",                            O2 | Os},

    // Assembly.
    {"asm-thread-jumps",             O1 | O2 | Os},
    {"asm-unreachable",              O1 | O2 | Os},
    {"asm-unused-labels",            O1 | O2 | Os},
    {"asm-redundant-loads",          O1 | O2 | Os},
    {"asm-dead-writes",              O1 |      Os},
    {"asm-merge",                    O1 | O2 | Os},
    {"share-stubs",                       O2 | Os},
    {"merge-tails",                       O2 | Os},
    {"asm-thread-jumps",                  O2 | Os},
    {"asm-unreachable",                   O2 | Os},
    {"outline",                           O2 | Os},

    {"assemble",                O0 | O1 | O2 | Os},
};
// clang-format on

/// Puts a plugin's pass after the last run of the pass that it names, or else last among those of
/// its IR. A pipeline that never has that IR stays as it is.
void extend(std::vector<std::string> &Names, const Extension &Wish) {
  IR Form = findPass(Wish.Pass)->From;
  auto Place = std::find(Names.rbegin(), Names.rend(), Wish.After);
  if (Place == Names.rend())
    Place = std::find_if(Names.rbegin(), Names.rend(),
                         [&](const std::string &Name) { return findPass(Name)->To == Form; });
  if (Place != Names.rend())
    Names.insert(Place.base(), Wish.Pass.str());
}

} // namespace

std::vector<std::string> jackc::defaultPipeline(OptLevel Level) {
  std::vector<std::string> Names;
  for (const Row &Line : Table)
    if (Line.Levels & bitOf(Level))
      Names.emplace_back(Line.Pass);
  if (Level != OptLevel::O0)
    for (const Extension &Wish : extensions())
      extend(Names, Wish);
  return Names;
}
