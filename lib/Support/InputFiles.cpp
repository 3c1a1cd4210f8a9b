//===- InputFiles.cpp - From paths on the command line to files -------------------------------===//
#include "jackc/Support/InputFiles.h"

#include "jackc/Support/Failure.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace jackc;
using llvm::StringRef;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

FileKind jackc::kindOf(StringRef Path) {
  return llvm::StringSwitch<FileKind>(path::extension(Path))
      .CaseLower(".jack", FileKind::Jack)
      .CaseLower(".vm", FileKind::VM)
      .CaseLower(".ssa", FileKind::SSA)
      .CaseLower(".asm", FileKind::Asm)
      .CaseLower(".hack", FileKind::Hack)
      .CaseLower(".bin", FileKind::Binary)
      .CaseLower(".tst", FileKind::Script)
      .Default(FileKind::Unknown);
}

bool jackc::isHidden(StringRef Path) {
  StringRef Name = path::filename(Path);
  return Name.find_first_of(".#~") == 0 || Name == "__MACOSX";
}

static bool isJackOrVM(StringRef Path) {
  FileKind Kind = kindOf(Path);
  return Kind == FileKind::Jack || Kind == FileKind::VM;
}

static llvm::Error addFolder(StringRef Folder, std::vector<std::string> &Files) {
  size_t First = Files.size();
  std::error_code Code;
  for (fs::directory_iterator Entry(Folder, Code), End; Entry != End && !Code;
       Entry.increment(Code)) {
    StringRef Path = Entry->path();
    if (isJackOrVM(Path) && !isHidden(Path) && !fs::is_directory(Path))
      Files.push_back(path::remove_leading_dotslash(Path).str());
  }
  if (Code)
    return failure("cannot read '" + Folder + "': " + Code.message());
  if (Files.size() == First)
    return failure("the folder '" + Folder + "' has no .jack or .vm files");
  std::sort(Files.begin() + First, Files.end());
  return llvm::Error::success();
}

static llvm::Error addPath(StringRef Path, bool IsAlone, std::vector<std::string> &Files) {
  fs::file_status Status;
  if (std::error_code Code = fs::status(Path, Status))
    return failure("cannot read '" + Path + "': " + Code.message());
  if (fs::is_directory(Status))
    return addFolder(Path, Files);

  FileKind Kind = kindOf(Path);
  if (Kind == FileKind::Script)
    return failure("'" + Path + "' is a test script; run it with 'jackc test'");
  if (Kind == FileKind::Unknown)
    return failure("'" + Path + "' is not a .jack, .vm, .ssa, .asm, .hack or .bin file");
  if (!IsAlone && !isJackOrVM(Path))
    return failure("'" + Path + "' is a whole program, so it must be the only input");
  Files.push_back(Path.str());
  return llvm::Error::success();
}

std::string jackc::absolutePath(StringRef Path) {
  llvm::SmallString<128> Full(Path);
  fs::make_absolute(Full);
  path::remove_dots(Full, /*remove_dot_dot=*/true);
  return Full.str().str();
}

static std::string withoutExtension(StringRef Path) {
  return absolutePath(Path.drop_back(path::extension(Path).size()));
}

static void dropRepeatedAndStale(std::vector<std::string> &Files) {
  llvm::StringSet<> HasJack, Seen;
  for (const std::string &File : Files)
    if (kindOf(File) == FileKind::Jack)
      HasJack.insert(withoutExtension(File));
  llvm::erase_if(Files, [&](const std::string &File) {
    bool IsStale = kindOf(File) == FileKind::VM && HasJack.contains(withoutExtension(File));
    return IsStale || !Seen.insert(absolutePath(File)).second;
  });
}

llvm::Expected<std::vector<std::string>> jackc::expandInputs(llvm::ArrayRef<std::string> Paths) {
  if (Paths.empty())
    return expandInputs({"."});
  std::vector<std::string> Files;
  for (const std::string &Path : Paths)
    if (llvm::Error Failure = addPath(Path, Paths.size() == 1, Files))
      return Failure;
  dropRepeatedAndStale(Files);
  return Files;
}
