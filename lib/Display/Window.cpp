//===- Window.cpp - The screen in a window ----------------------------------------------------===//
#include "Sdl.h"
#include "jackc/Display/Display.h"
#include "jackc/Display/Keys.h"
#include "jackc/Support/Failure.h"

#include <cstdlib>

using namespace jackc;
using namespace jackc::display;
using llvm::StringRef;

namespace {

class Window final : public Display {
public:
  Window(const Sdl &Api, StringRef Name) : Api(Api), Name(Name) {}
  ~Window() override;

  llvm::Error open();
  void show(const Screen &Now, StringRef Status) override;
  std::vector<Event> poll() override;
  bool closesWithPicture() const override { return true; }

private:
  void paint();
  std::optional<Event> translate(const SDL_Event &Raw);
  std::optional<Event> keyDown(const SDL_KeyboardEvent &Raw);
  Event hold(uint16_t Key);

  Sdl Api;
  std::string Name;
  SDL_Window *Frame = nullptr;
  SDL_Renderer *Renderer = nullptr;
  SDL_Texture *Texture = nullptr;

  Screen Shown;
  std::string ShownStatus;
  bool NeedsPaint = true;

  /// Only a text event tells what a key means under the user's layout and Shift, and it does not
  /// say which key it came from: that is the one that last went down.
  std::optional<SDL_Scancode> JustPressed;
  std::array<uint16_t, SDL_NUM_SCANCODES> HeldAs{};
};

} // namespace

static llvm::Error noWindow(const llvm::Twine &Why) {
  return failure("cannot open a window: " + Why);
}

llvm::Error Window::open() {
  Api.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  if (Api.Init(SDL_INIT_VIDEO) != 0)
    return noWindow(Api.GetError());
  // Where it finds no desktop, SDL falls back on a driver that shows nothing.
  StringRef Driver = Api.GetCurrentVideoDriver();
  if ((Driver == "offscreen" || Driver == "dummy") && !std::getenv("SDL_VIDEODRIVER"))
    return noWindow("the desktop does not answer");

  Frame = Api.CreateWindow(Name.c_str(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                           2 * ScreenWidth, 2 * ScreenHeight,
                           SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
  if (Frame)
    Renderer = Api.CreateRenderer(Frame, -1, 0);
  if (Renderer)
    Texture = Api.CreateTexture(Renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING,
                                ScreenWidth, ScreenHeight);
  if (!Texture)
    return noWindow(Api.GetError());

  // Whole multiples keep every pixel the same size.
  Api.SetWindowMinimumSize(Frame, ScreenWidth, ScreenHeight);
  Api.RenderSetLogicalSize(Renderer, ScreenWidth, ScreenHeight);
  Api.RenderSetIntegerScale(Renderer, SDL_TRUE);
  Api.SetRenderDrawColor(Renderer, 48, 48, 48, SDL_ALPHA_OPAQUE);
  return llvm::Error::success();
}

Window::~Window() {
  if (Renderer)
    Api.DestroyRenderer(Renderer);
  if (Frame)
    Api.DestroyWindow(Frame);
  Api.Quit();
}

void Window::show(const Screen &Now, StringRef Status) {
  if (Status != ShownStatus) {
    ShownStatus = Status;
    Api.SetWindowTitle(Frame, (Name + " | " + ShownStatus).c_str());
  }
  if (NeedsPaint || Now.Words != Shown.Words) {
    Shown = Now;
    NeedsPaint = false;
    paint();
  }
}

void Window::paint() {
  std::vector<uint32_t> Pixels(ScreenWidth * ScreenHeight);
  for (unsigned Y = 0; Y < ScreenHeight; ++Y)
    for (unsigned X = 0; X < ScreenWidth; ++X)
      Pixels[Y * ScreenWidth + X] = Shown.isBlack(X, Y) ? 0 : 0xFFFFFF;
  Api.UpdateTexture(Texture, nullptr, Pixels.data(), ScreenWidth * sizeof(uint32_t));
  Api.RenderClear(Renderer);
  Api.RenderCopy(Renderer, Texture, nullptr, nullptr);
  Api.RenderPresent(Renderer);
}

static std::optional<uint16_t> specialKey(SDL_Keycode Code) {
  if (Code >= SDLK_F1 && Code <= SDLK_F12)
    return key::F1 + (Code - SDLK_F1);
  static constexpr std::pair<SDL_Keycode, uint16_t> Keys[] = {{SDLK_RETURN, key::NewLine},
                                                              {SDLK_KP_ENTER, key::NewLine},
                                                              {SDLK_BACKSPACE, key::BackSpace},
                                                              {SDLK_LEFT, key::Left},
                                                              {SDLK_UP, key::Up},
                                                              {SDLK_RIGHT, key::Right},
                                                              {SDLK_DOWN, key::Down},
                                                              {SDLK_HOME, key::Home},
                                                              {SDLK_END, key::End},
                                                              {SDLK_PAGEUP, key::PageUp},
                                                              {SDLK_PAGEDOWN, key::PageDown},
                                                              {SDLK_INSERT, key::Insert},
                                                              {SDLK_DELETE, key::Delete},
                                                              {SDLK_ESCAPE, key::Escape}};
  for (auto [Known, Key] : Keys)
    if (Known == Code)
      return Key;
  return std::nullopt;
}

Event Window::hold(uint16_t Key) {
  HeldAs[*JustPressed] = Key;
  JustPressed.reset();
  return {Event::Kind::KeyDown, Key};
}

std::optional<Event> Window::keyDown(const SDL_KeyboardEvent &Raw) {
  JustPressed.reset();
  if (Raw.repeat)
    return std::nullopt;
  if (Raw.keysym.mod & KMOD_CTRL)
    return controlEvent(Raw.keysym.sym);
  JustPressed = Raw.keysym.scancode;
  if (std::optional<uint16_t> Key = specialKey(Raw.keysym.sym))
    return hold(*Key);
  return std::nullopt;
}

std::optional<Event> Window::translate(const SDL_Event &Raw) {
  switch (Raw.type) {
  case SDL_KEYDOWN:
    return keyDown(Raw.key);
  case SDL_TEXTINPUT:
    if (JustPressed && isCharacter(Raw.text.text[0]))
      return hold(Raw.text.text[0]);
    break;
  case SDL_KEYUP:
    if (uint16_t Key = std::exchange(HeldAs[Raw.key.keysym.scancode], 0))
      return Event{Event::Kind::KeyUp, Key};
    break;
  case SDL_WINDOWEVENT:
    NeedsPaint = true;
    break;
  case SDL_QUIT:
    return Event{Event::Kind::Quit};
  }
  return std::nullopt;
}

std::vector<Event> Window::poll() {
  std::vector<Event> Events;
  for (SDL_Event Raw; Api.PollEvent(&Raw);)
    if (std::optional<Event> Translated = translate(Raw))
      Events.push_back(*Translated);
  return Events;
}

static bool hasDesktop() {
#ifdef __APPLE__
  return true;
#else
  auto IsSet = [](const char *Name) { return !StringRef(std::getenv(Name)).empty(); };
  return IsSet("DISPLAY") || IsSet("WAYLAND_DISPLAY") || IsSet("SDL_VIDEODRIVER");
#endif
}

llvm::Expected<std::unique_ptr<Display>> display::openWindow(StringRef Title) {
  if (!hasDesktop())
    return noWindow("there is no desktop, as neither DISPLAY nor WAYLAND_DISPLAY is set");
  llvm::Expected<Sdl> Api = loadSdl();
  if (!Api)
    return Api.takeError();
  auto Result = std::make_unique<Window>(*Api, Title);
  if (llvm::Error Problem = Result->open())
    return Problem;
  return Result;
}
