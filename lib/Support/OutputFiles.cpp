//===- OutputFiles.cpp - All-or-nothing output ------------------------------------------------===//
// Each file is first written beside its destination, and renamed only when all have been written.
// Devices and pipes cannot be replaced, so they are written in place, between those two steps.
#include "jackc/Support/OutputFiles.h"

#include "jackc/Support/Failure.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <unistd.h>

using namespace jackc;
using llvm::StringRef;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace {
struct StagedFile {
  std::string Destination;
  llvm::SmallString<128> Temporary;
};
} // namespace

static llvm::Error cannotWrite(StringRef Path, const llvm::Twine &Reason) {
  return failure("cannot write '" + Path + "': " + Reason);
}

static bool isStdout(StringRef Path) { return Path == "-" || Path == "/dev/stdout"; }

static bool isStream(StringRef Path) {
  return isStdout(Path) || Path == "/dev/stderr" || Path.startswith("/dev/fd/") ||
         (fs::exists(Path) && !fs::is_regular_file(Path));
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
static std::string followLinks(std::string Path) {
  constexpr unsigned MaxLinks = 40;
  for (unsigned Links = 0; Links < MaxLinks; ++Links) {
    char Buffer[4096];
    ssize_t Size = readlink(Path.c_str(), Buffer, sizeof Buffer);
    if (Size <= 0)
      break;
    StringRef Target(Buffer, Size);
    llvm::SmallString<128> Next(path::is_absolute(Target) ? "" : path::parent_path(Path));
    path::append(Next, Target);
    Path = Next.str().str();
  }
  return Path;
}

static llvm::Error checkDestination(StringRef Path, llvm::ArrayRef<std::string> Inputs) {
  if (isStdout(Path) || !fs::exists(Path))
    return llvm::Error::success();
  if (fs::is_directory(Path))
    return cannotWrite(Path, "it is a folder");
  for (const std::string &Input : Inputs)
    if (fs::equivalent(Path, Input))
      return cannotWrite(Path, "that would overwrite an input");
  if (std::error_code Code = fs::access(Path, fs::AccessMode::Write))
    return cannotWrite(Path, Code.message());
  return llvm::Error::success();
}

static llvm::Error send(const OutputFile &File, llvm::raw_fd_ostream &Out) {
  Out << File.Bytes;
  Out.flush();
  std::error_code Code = Out.error();
  Out.clear_error();
  return Code ? cannotWrite(File.Path, Code.message()) : llvm::Error::success();
}

static llvm::Error writeStream(const OutputFile &File) {
  if (isStdout(File.Path))
    return send(File, llvm::outs());
  std::error_code Code;
  llvm::raw_fd_ostream Out(File.Path, Code, fs::OF_Append);
  return Code ? cannotWrite(File.Path, Code.message()) : send(File, Out);
}

static llvm::Error stage(const OutputFile &File, std::vector<StagedFile> &Staged) {
  StagedFile Next{followLinks(File.Path), {}};
  // Not createUniqueFile, which would also replace any '%' in the folder's name.
  fs::createUniquePath(".jackc-%%%%%%%%%%%%", Next.Temporary, /*MakeAbsolute=*/false);
  llvm::SmallString<128> Beside = path::parent_path(Next.Destination);
  path::append(Beside, Next.Temporary);
  Next.Temporary = Beside;

  std::error_code Code;
  llvm::raw_fd_ostream Out(Next.Temporary, Code, fs::CD_CreateNew);
  if (Code)
    return cannotWrite(File.Path, Code.message());
  if (llvm::ErrorOr<fs::perms> Old = fs::getPermissions(Next.Destination))
    fs::setPermissions(Next.Temporary, *Old);
  Staged.push_back(std::move(Next));
  return send(File, Out);
}

llvm::Error jackc::writeOutputs(llvm::ArrayRef<OutputFile> Files,
                                llvm::ArrayRef<std::string> Inputs) {
  std::vector<StagedFile> Staged;
  auto CleanUp = llvm::make_scope_exit([&] {
    for (const StagedFile &File : Staged)
      fs::remove(File.Temporary);
  });

  std::vector<const OutputFile *> Streams;
  for (const OutputFile &File : Files) {
    if (llvm::Error Failure = checkDestination(File.Path, Inputs))
      return Failure;
    if (isStream(File.Path))
      Streams.push_back(&File);
    else if (llvm::Error Failure = stage(File, Staged))
      return Failure;
  }
  for (const OutputFile *File : Streams)
    if (llvm::Error Failure = writeStream(*File))
      return Failure;
  for (const StagedFile &File : Staged)
    if (std::error_code Code = fs::rename(File.Temporary, File.Destination))
      return cannotWrite(File.Destination, Code.message());
  CleanUp.release();
  return llvm::Error::success();
}
