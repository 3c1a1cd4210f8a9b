//===- Folder.h - The files around a script ---------------------------------------------------===//
#pragma once

#include "Script.h"

namespace jackc::script {

class Folder {
public:
  explicit Folder(llvm::StringRef ScriptPath);

  std::string path() const { return Path.empty() ? "." : Path; }

  /// The path of an input. Scripts come from systems that ignore case, so this does too if it must.
  std::optional<std::string> find(const llvm::Twine &Name) const;
  /// Where to write \p Name. Fails if that is outside the folder, by any way, or holds a source.
  llvm::Expected<std::string> placeOutput(llvm::StringRef Name) const;

  /// The web IDE runs a script on whatever is open. These go by the script's name instead.
  std::optional<std::string> inferProgram(Target For) const;
  std::optional<std::string> inferCompareFile() const;

private:
  std::string pathOf(const llvm::Twine &Name) const;
  std::vector<std::string> entries() const;
  llvm::StringRef programName() const;

  std::string Path;
  std::string Stem; ///< Of the script.
};

} // namespace jackc::script
