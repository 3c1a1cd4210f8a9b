//===- Simulator.h - The two emulators that a script can drive --------------------------------===//
#pragma once

#include "Script.h"

#include "jackc/Emulator/Engine.h"
#include "jackc/Script/Runner.h"

namespace jackc::script {

/// A variable's value: a number, or a text if Operand::isText().
struct Value {
  int64_t Number = 0;
  std::string Text;
};

/// Whatever returns false or nothing has reported an error.
class Simulator {
public:
  explicit Simulator(Context &Ctx) : Ctx(Ctx) {}
  virtual ~Simulator() = default;

  virtual bool load(const std::string &Path, const Loader &Programs) = 0;
  virtual bool isLoaded() const = 0;
  emu::Machine &machine() { return engine().machine(); }

  /// Steps pass and nothing happens once the program has run off its end. False after a fault.
  bool step(uint64_t Steps);
  /// As many steps as surely take no more than a moment.
  virtual uint64_t briefRun() const = 0;
  /// Whether further steps would change anything. It takes some to find out.
  bool isStillRunning();
  /// Adds notes on what the program was doing to the diagnostic before.
  virtual void explainState() = 0;

  std::optional<Value> read(const Operand &From);
  bool write(const Operand &To, int16_t Number);

protected:
  virtual emu::Engine &engine() = 0;
  virtual void reportFault() = 0;
  /// The variables that are not words of RAM.
  virtual Value readOwn(const Operand &From) = 0;
  virtual bool writeOwn(const Operand &To, int16_t Number) = 0;
  /// The address of `static[Index]`, if the program has it.
  virtual std::optional<uint16_t> addressOfStatic(int) { return std::nullopt; }

  Context &Ctx;

private:
  uint16_t *wordOf(const Operand &Variable);
};

std::unique_ptr<Simulator> createCpuSimulator(Context &Ctx);
std::unique_ptr<Simulator> createVMSimulator(Context &Ctx);

} // namespace jackc::script
