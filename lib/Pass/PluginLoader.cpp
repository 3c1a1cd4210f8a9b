//===- PluginLoader.cpp - Loading passes from a shared library --------------------------------===//
// Opening the library runs its static constructors, which register its passes. They cannot return
// an error, so they leave it here.
#include "PluginLoader.h"

#include "jackc/Pass/Plugin.h"
#include "jackc/Pass/Registry.h"
#include "jackc/Support/Failure.h"

#include "llvm/Support/FileSystem.h"

#include <dlfcn.h>

using namespace llvm;

namespace jackc {

/// Set while a plugin is being opened.
static std::string *Rejection = nullptr;

bool isLoadingPlugin() { return Rejection; }

void rejectRegistration(const Twine &Reason) {
  if (!Rejection)
    report_fatal_error(Reason);
  *Rejection = Reason.str();
}

static std::vector<Extension> &wishes() {
  static std::vector<Extension> Wishes;
  return Wishes;
}

JoinDefaultPipelines::JoinDefaultPipelines(StringRef Name, StringRef After) {
  wishes().push_back({Name, After});
}

ArrayRef<Extension> extensions() { return wishes(); }

static Error check(const Extension &Wish) {
  Expected<const PassInfo *> Pass = lookUpPass(Wish.Pass);
  if (!Pass || Wish.After.empty())
    return Pass.takeError();
  Expected<const PassInfo *> After = lookUpPass(Wish.After);
  if (!After || (*After)->To == (*Pass)->From)
    return After.takeError();
  return failure("pass '" + Wish.Pass + "' works on " + nameOf((*Pass)->From) +
                 " code, so it cannot follow '" + Wish.After + "'");
}

static Error open(StringRef Path) {
  // Given a bare name, dlopen would search the system's folders.
  SmallString<128> Absolute;
  if (std::error_code Problem = sys::fs::real_path(Path, Absolute))
    return failure(Problem.message());

  // Unlike sys::DynamicLibrary, bind now: a missing symbol is then an error, not a later crash.
  std::string Reason;
  Rejection = &Reason;
  void *Library = dlopen(Absolute.c_str(), RTLD_NOW | RTLD_LOCAL);
  Rejection = nullptr;
  if (!Library) {
    StringRef Problem = dlerror();
    Problem.consume_front((Absolute + ": ").str());
    return failure(Problem + (Problem.contains("undefined symbol")
                                  ? "; rebuild it against this jackc's headers"
                                  : ""));
  }

  const auto *Version = static_cast<const unsigned *>(dlsym(Library, "JackcPluginApiVersion"));
  if (!Version)
    return failure("it is no jackc plugin; its source must include jackc/Pass/Plugin.h");
  if (*Version != PluginApiVersion)
    return failure("it was built for version " + Twine(*Version) +
                   " of the plugin API, and this jackc has version " + Twine(PluginApiVersion) +
                   "; rebuild it");
  if (!Reason.empty())
    return failure(Reason);
  for (const Extension &Wish : wishes())
    if (Error Problem = check(Wish))
      return Problem;
  return Error::success();
}

Error loadPlugin(StringRef Path) {
  if (Error Problem = open(Path))
    return failure("cannot load the plugin '" + Path + "': " + toString(std::move(Problem)));
  return Error::success();
}

} // namespace jackc
