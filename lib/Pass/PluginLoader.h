//===- PluginLoader.h - What the registry must know of plugins --------------------------------===//
#pragma once

#include "llvm/ADT/Twine.h"

namespace jackc {

bool isLoadingPlugin();

/// Makes the plugin that is being loaded fail. In a built-in pass, the mistake is our own bug.
void rejectRegistration(const llvm::Twine &Reason);

} // namespace jackc
