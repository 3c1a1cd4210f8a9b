//===- OutputPlaces.cpp - Where outputs go ----------------------------------------------------===//
#include "OutputPlaces.h"

#include "Driver.h"

#include "jackc/Support/Failure.h"
#include "jackc/Support/InputFiles.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace jackc::driver {

static std::string pathIn(StringRef Folder, StringRef Stem, StringRef Suffix) {
  SmallString<128> Path(Folder);
  sys::path::append(Path, Stem + Suffix);
  return std::string(Path);
}

/// `Dir/Dir.hack` for a folder or several files in one, and `Foo.hack` for one file.
static std::string defaultPlace(ArrayRef<std::string> Inputs, StringRef Suffix) {
  StringRef Folder = Inputs.empty() ? StringRef(".") : StringRef(Inputs.front());
  if (!sys::fs::is_directory(Folder)) {
    Folder = sys::path::parent_path(Folder);
    if (Inputs.size() == 1)
      return pathIn(Folder, sys::path::stem(Inputs.front()), Suffix);
  }
  return pathIn(Folder, programName(Folder), Suffix);
}

std::string titleOf(ArrayRef<std::string> Inputs) {
  return sys::path::filename(defaultPlace(Inputs, "")).str();
}

static Error makeFolder(StringRef Path) {
  if (std::error_code Problem = sys::fs::create_directories(Path))
    return failure("cannot make the folder '" + Path + "': " + Problem.message());
  return Error::success();
}

Expected<std::string> placeOfWhole(ArrayRef<std::string> Inputs, StringRef Output,
                                   StringRef Suffix) {
  if (Output.empty())
    return Suffix.empty() ? "-" : defaultPlace(Inputs, Suffix);
  bool IsFolder = sys::path::is_separator(Output.back()) || sys::fs::is_directory(Output);
  if (Output == "-" || Suffix.empty() || !IsFolder)
    return Output.str();
  if (Error Problem = makeFolder(Output))
    return Problem;
  return pathIn(Output, titleOf(Inputs), Suffix);
}

/// Whether -o names one file for the classes, not a folder.
static bool namesOneFile(StringRef Output) {
  if (Output == "-" || sys::fs::exists(Output))
    return Output == "-" || !sys::fs::is_directory(Output);
  return !sys::path::is_separator(Output.back()) && sys::path::has_extension(Output);
}

Expected<std::vector<OutputFile>> placeClasses(std::vector<ClassOutput> Classes, StringRef Output,
                                               StringRef Suffix) {
  std::vector<OutputFile> Files;
  if (!Output.empty() && namesOneFile(Output)) {
    // The statics of different classes would become one segment in a single .vm file.
    if (Classes.size() > 1 && Output != "-" && Output != "/dev/null")
      return failure("each class has an output of its own, so -o must name a folder, "
                     "not '" +
                     Output + "'");
    Files.push_back({Output.str(), ""});
    for (const ClassOutput &Class : Classes)
      Files.back().Bytes += Class.Bytes;
    return Files;
  }

  if (!Output.empty())
    if (Error Problem = makeFolder(Output))
      return Problem;
  bool HasJack = any_of(Classes, [](auto &C) { return kindOf(C.SourcePath) == FileKind::Jack; });
  for (ClassOutput &Class : Classes) {
    // Beside the Jack classes, a .vm input is already in its place.
    if (Output.empty() && HasJack && kindOf(Class.SourcePath) == FileKind::VM)
      continue;
    StringRef Folder = Output.empty() ? sys::path::parent_path(Class.SourcePath) : Output;
    Files.push_back(
        {pathIn(Folder, sys::path::stem(Class.SourcePath), Suffix), std::move(Class.Bytes)});
  }
  return Files;
}

} // namespace jackc::driver
