//===- SpriteCommand.cpp - `jackc sprite` -----------------------------------------------------===//
#include "Driver.h"
#include "jackc/Display/Sprite.h"
#include "jackc/Support/InputFiles.h"
#include "jackc/Support/OutputFiles.h"

#include "llvm/Support/MemoryBuffer.h"

using namespace jackc;
using namespace jackc::driver;
using namespace llvm;

static cl::OptionCategory Group("Sprites");
static cl::opt<std::string> Output("o",
                                   cl::desc("Write the class here, and name it after the file"),
                                   cl::value_desc("FILE"), cl::init("-"), cl::sub(spriteCommand()),
                                   cl::cat(Group));
static cl::opt<bool> Dither("dither", cl::desc("Show shades as patterns of dots"),
                            cl::sub(spriteCommand()), cl::cat(Group));

static ExitStatus run() {
  if (inputs().size() != 1)
    return fail("give one image, as in 'jackc sprite ship.png'");
  std::string Path = inputs().front();
  auto File = MemoryBuffer::getFile(Path);
  if (!File)
    return fail("cannot read '" + Path + "': " + File.getError().message());
  Expected<display::Image> Art = display::decodeImage((*File)->getBuffer(), Path);
  if (!Art)
    return fail(Art.takeError());

  // A class must be named as its file is.
  std::string Name = display::classNameFor(kindOf(Output) == FileKind::Jack ? Output : Path);
  auto Shades = Dither ? display::Shading::Dither : display::Shading::Threshold;
  if (Error Problem = writeOutputs(OutputFile{Output, spriteClass(*Art, Name, Shades)}, Path))
    return fail(std::move(Problem));
  return Success;
}

static RegisterCommand Registered(spriteCommand(), "jackc sprite ship.png -o Game/Ship.jack", run);
