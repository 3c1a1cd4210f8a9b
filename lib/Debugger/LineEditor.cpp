//===- LineEditor.cpp - Read commands through libedit's readline interface --------------------===//
#include "LineEditor.h"

#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <dlfcn.h>

using namespace jackc::debug;

namespace {

/// What is used of <editline/readline.h>. Its callbacks take no context, so this is a global.
struct Library {
  using Generator = char *(*)(const char *Word, int Index);

  char *(*ReadLine)(const char *Prompt) = nullptr;
  int (*AddHistory)(const char *Line) = nullptr;
  Generator *CompletionEntry = nullptr;
  char **LineBuffer = nullptr;
  int *Cursor = nullptr;
  Completer Complete;
} Edit;

} // namespace

template <typename Pointer> static bool bind(void *Handle, const char *Name, Pointer &Into) {
  Into = reinterpret_cast<Pointer>(dlsym(Handle, Name));
  return Into != nullptr;
}

static char *nextCompletion(const char *Word, int Index) {
  llvm::StringRef Before = llvm::StringRef(*Edit.LineBuffer).take_front(*Edit.Cursor);
  Before.consume_back(Word);
  std::vector<std::string> Words = Edit.Complete(Before, Word);
  return size_t(Index) < Words.size() ? strdup(Words[Index].c_str()) : nullptr;
}

static void loadLibrary() {
  for (const char *Name : {"libedit.so.2", "libedit.so.0", "libedit.dylib"}) {
    void *Handle = dlopen(Name, RTLD_NOW | RTLD_LOCAL);
    if (Handle && bind(Handle, "add_history", Edit.AddHistory) &&
        bind(Handle, "rl_completion_entry_function", Edit.CompletionEntry) &&
        bind(Handle, "rl_line_buffer", Edit.LineBuffer) && bind(Handle, "rl_point", Edit.Cursor) &&
        bind(Handle, "readline", Edit.ReadLine)) {
      *Edit.CompletionEntry = nextCompletion;
      return;
    }
  }
}

LineEditor::LineEditor(Completer Complete)
    : IsInteractive(llvm::sys::Process::StandardInIsUserInput()) {
  Edit.Complete = std::move(Complete);
  if (IsInteractive && llvm::sys::Process::StandardOutIsDisplayed())
    loadLibrary();
}

static std::optional<std::string> readEdited(const char *Prompt) {
  char *Typed = Edit.ReadLine(Prompt);
  if (!Typed)
    return std::nullopt;
  std::string Line = Typed;
  free(Typed);
  if (!Line.empty())
    Edit.AddHistory(Line.c_str());
  return Line;
}

static std::optional<std::string> readPlain() {
  std::string Line;
  int C = 0;
  clearerr(stdin);
  while ((C = getchar()) != EOF && C != '\n')
    Line += char(C);
  return C == EOF && Line.empty() ? std::nullopt : std::optional(Line);
}

std::optional<std::string> LineEditor::read(const char *Prompt) {
  while (true) {
    if (IsInteractive && !Edit.ReadLine)
      llvm::outs() << Prompt;
    llvm::outs().flush();
    errno = 0;
    std::optional<std::string> Line = Edit.ReadLine ? readEdited(Prompt) : readPlain();
    bool WasInterrupted = errno == EINTR;
    if (!Line && IsInteractive)
      llvm::outs() << '\n';
    if (Line || !WasInterrupted)
      return Line;
  }
}
