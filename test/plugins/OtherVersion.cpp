//===- OtherVersion.cpp - A plugin for another release ----------------------------------------===//
extern "C" [[gnu::weak]] const unsigned JackcPluginApiVersion = 999;
