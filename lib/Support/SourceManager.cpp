//===- SourceManager.cpp - The text of all inputs ---------------------------------------------===//
#include "jackc/Support/SourceManager.h"

#include "Decode.h"
#include "jackc/Support/Failure.h"
#include "jackc/Support/InputFiles.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SourceMgr.h"

using namespace jackc;
using llvm::StringRef;
namespace fs = llvm::sys::fs;

static constexpr size_t MaxFileMegabytes = 16;

/// Reads in chunks, since a pipe or a device has no size to check first.
static llvm::Expected<std::string> readBytes(StringRef Path) {
  llvm::Expected<fs::file_t> File = fs::openNativeFileForRead(Path);
  if (!File)
    return File.takeError();
  auto Close = llvm::make_scope_exit([&] { fs::closeFile(*File); });

  std::string Bytes;
  char Chunk[1 << 14];
  while (Bytes.size() <= MaxFileMegabytes << 20) {
    llvm::Expected<size_t> Count = fs::readNativeFile(*File, Chunk);
    if (!Count)
      return Count.takeError();
    if (*Count == 0)
      return Bytes;
    Bytes.append(Chunk, *Count);
  }
  return failure("it is larger than the limit of " + llvm::Twine(MaxFileMegabytes) + " MB");
}

StringRef SourceFile::stem() const { return llvm::sys::path::stem(Path); }

SourceManager::SourceManager() : Buffers(std::make_unique<llvm::SourceMgr>()) {}
SourceManager::~SourceManager() = default;

llvm::Expected<SourceFile> SourceManager::load(StringRef Path) {
  llvm::Expected<std::string> Bytes = readBytes(Path);
  if (!Bytes)
    return failure("cannot read '" + Path + "': " + llvm::toString(Bytes.takeError()));
  return add(Path, *Bytes);
}

SourceFile SourceManager::add(StringRef Path, StringRef Bytes, bool IsBundled) {
  FileKind Kind = kindOf(Path);
  // In Jack a no-break space may be part of a string, so its lexer must decide.
  std::string Text =
      Kind == FileKind::Binary ? Bytes.str() : decodeText(Bytes, Kind == FileKind::Jack);
  auto Buffer = llvm::MemoryBuffer::getMemBufferCopy(Text, Path);
  Files.push_back({Buffer->getBufferIdentifier(), Buffer->getBuffer(), IsBundled});
  Buffers->AddNewSourceBuffer(std::move(Buffer), SourceLoc());
  return Files.back();
}

const SourceFile *SourceManager::fileOf(SourceLoc Loc) const {
  unsigned Id = Loc.isValid() ? Buffers->FindBufferContainingLoc(Loc) : 0;
  return Id ? &Files[Id - 1] : nullptr;
}

Position SourceManager::position(SourceLoc Loc) const {
  const SourceFile *File = fileOf(Loc);
  if (!File)
    return {};
  auto [Line, Column] = Buffers->getLineAndColumn(Loc, File - Files.data() + 1);
  return {File->Path, Line, Column};
}

StringRef SourceManager::lineAt(SourceLoc Loc) const {
  const SourceFile *File = fileOf(Loc);
  if (!File)
    return {};
  size_t Offset = Loc.getPointer() - File->Text.data();
  size_t Start = File->Text.take_front(Offset).rfind('\n') + 1;
  return File->Text.slice(Start, File->Text.find('\n', Offset));
}
