//===- Folder.cpp - The files around a script -------------------------------------------------===//
#include "Folder.h"

#include "jackc/Script/Runner.h"
#include "jackc/Support/Failure.h"
#include "jackc/Support/InputFiles.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace jackc;
using namespace jackc::script;
using llvm::StringRef;
using llvm::Twine;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

Folder::Folder(StringRef ScriptPath)
    : Path(path::parent_path(ScriptPath)), Stem(path::stem(ScriptPath)) {}

std::string Folder::pathOf(const Twine &Name) const {
  llvm::SmallString<128> Joined(path::is_absolute(Name) ? "" : Path);
  path::append(Joined, Name);
  return std::string(Joined);
}

/// The names in the folder, in order.
std::vector<std::string> Folder::entries() const {
  std::vector<std::string> Names;
  std::error_code Problem;
  for (fs::directory_iterator Entry(path(), Problem), End; Entry != End && !Problem;
       Entry.increment(Problem))
    if (!isHidden(Entry->path()))
      Names.emplace_back(path::filename(Entry->path()));
  llvm::sort(Names);
  return Names;
}

std::optional<std::string> Folder::find(const Twine &Name) const {
  std::string Found = pathOf(Name);
  if (!fs::exists(Found))
    for (StringRef Entry : entries())
      if (Entry.equals_insensitive(Name.str()))
        Found = pathOf(Entry);
  // Reading a pipe or a device may never end.
  if (fs::is_regular_file(Found) || fs::is_directory(Found))
    return Found;
  return std::nullopt;
}

static bool isInside(StringRef Inner, StringRef Outer) {
  return Inner.consume_front(Outer.rtrim('/')) && Inner.startswith("/");
}

llvm::Expected<std::string> Folder::placeOutput(StringRef Name) const {
  // A name that is not there yet has no real path, but its folder has. A dangling link has neither.
  std::string Given = pathOf(Name);
  bool IsNew = !fs::exists(Given) && !fs::is_symlink_file(Given);
  llvm::SmallString<128> Root, Real;
  std::error_code Problem = fs::real_path(path(), Root);
  if (!Problem)
    Problem = fs::real_path(IsNew ? Folder(Given).path() : Given, Real);
  if (Problem)
    return failure(Problem.message());
  if (IsNew)
    path::append(Real, path::filename(Given));

  if (!isInside(Real, Root) || Name.contains('\0'))
    return failure("a script may write only inside its own folder");
  if (!IsNew && !fs::is_regular_file(Real))
    return failure("it is not a plain file");
  if (kindOf(Real) != FileKind::Unknown || path::extension(Real).equals_insensitive(".cmp"))
    return failure("a script may not write a program, a script or a compare file");
  return std::string(Real);
}

/// The course calls a VM emulator script `XxxVME.tst`.
StringRef Folder::programName() const {
  StringRef Name = Stem;
  Name.consume_back("VME");
  return Name;
}

std::optional<std::string> Folder::inferProgram(Target For) const {
  if (For == Target::VM)
    return path();
  for (StringRef Extension : {".asm", ".hack"})
    if (std::optional<std::string> Named = find(programName() + Extension))
      return Named;
  std::vector<std::string> Programs = entries();
  llvm::erase_if(Programs, [](StringRef Name) { return kindOf(Name) != FileKind::Asm; });
  return Programs.size() == 1 ? find(Programs.front()) : std::nullopt;
}

std::optional<std::string> Folder::inferCompareFile() const { return find(programName() + ".cmp"); }

llvm::Expected<std::vector<std::string>> script::findScripts(StringRef Root) {
  std::vector<std::string> Scripts;
  std::error_code Problem;
  for (fs::recursive_directory_iterator Entry(Root, Problem, /*follow_symlinks=*/false), End;
       Entry != End && !Problem; Entry.increment(Problem)) {
    if (isHidden(Entry->path()))
      Entry.no_push();
    else if (kindOf(Entry->path()) == FileKind::Script && fs::is_regular_file(Entry->path()))
      Scripts.push_back(Entry->path());
  }
  if (Problem)
    return failure("cannot read all of '" + Root + "': " + Problem.message());
  llvm::sort(Scripts);
  return Scripts;
}
