//===- FilesTest.cpp - Finding inputs and writing outputs -------------------------------------===//
#include "jackc/Support/InputFiles.h"
#include "jackc/Support/OutputFiles.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

#include <catch2/catch.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

using namespace jackc;
using Catch::Contains;
using Names = std::vector<std::string>;
namespace fs = llvm::sys::fs;

namespace {
/// A scratch folder that holds files of the given names, each with the text "old".
class Folder {
public:
  explicit Folder(const Names &Files) {
    REQUIRE(!fs::createUniqueDirectory("jackc-test", Root));
    for (const std::string &Name : Files)
      llvm::cantFail(writeOutputs({{path(Name), "old"}}));
  }
  ~Folder() { fs::remove_directories(Root); }

  std::string path(const std::string &Name) const { return Root.str().str() + "/" + Name; }
  std::string read(const std::string &Name) const {
    return (*llvm::MemoryBuffer::getFile(path(Name)))->getBuffer().str();
  }
  size_t entries() const {
    size_t Count = 0;
    std::error_code Code;
    for (fs::directory_iterator Entry(Root, Code), End; Entry != End; Entry.increment(Code))
      ++Count;
    return Count;
  }

private:
  llvm::SmallString<64> Root;
};
} // namespace

static std::string refusal(const Names &Paths) {
  return llvm::toString(expandInputs(Paths).takeError());
}

TEST_CASE("a folder gives its sources in order, without hidden or stale ones") {
  Folder F({"B.vm", "A.JACK", "A.vm", "._A.jack", "#A.jack", "A.jack~", "notes.txt", "P.asm"});
  Names Wanted{F.path("A.JACK"), F.path("B.vm")};
  CHECK(llvm::cantFail(expandInputs({F.path("")})) == Wanted);
  CHECK(llvm::cantFail(expandInputs({F.path(""), F.path("./B.vm")})) == Wanted);
}

TEST_CASE("inputs that are not one program are refused") {
  Folder F({"P.asm", "Q.asm", "P.tst", "notes.txt"});
  CHECK_THAT(refusal({F.path("")}), Contains("has no .jack or .vm files"));
  CHECK_THAT(refusal({F.path("P.asm"), F.path("Q.asm")}), Contains("must be the only input"));
  CHECK_THAT(refusal({F.path("P.tst")}), Contains("run it with 'jackc test'"));
  CHECK_THAT(refusal({F.path("notes.txt")}), Contains("is not a .jack"));
  CHECK_THAT(refusal({F.path("Gone.jack")}), Contains("cannot read"));
}

TEST_CASE("one output that fails leaves all as they were") {
  Folder F({"a", "input"});
  auto FailureWith = [&](const std::string &Second) {
    return llvm::toString(writeOutputs({{F.path("a"), "new"}, {Second, "new"}}, {F.path("input")}));
  };
  CHECK_THAT(FailureWith(F.path("missing/b")), Contains("cannot write"));
  CHECK_THAT(FailureWith(F.path("./input")), Contains("would overwrite an input"));
  CHECK_THAT(FailureWith(F.path("")), Contains("it is a folder"));
  CHECK(F.read("a") == "old");
  CHECK(F.read("input") == "old");
  CHECK(F.entries() == 2);
}

TEST_CASE("an output goes through a link, and keeps the file's permissions") {
  Folder F({"target"});
  const fs::perms Private = fs::owner_read | fs::owner_write;
  REQUIRE(!fs::setPermissions(F.path("target"), Private));
  REQUIRE(!fs::create_link("target", F.path("link")));
  llvm::cantFail(writeOutputs({{F.path("link"), "new"}}));
  CHECK(F.read("target") == "new");
  CHECK(fs::is_symlink_file(F.path("link")));
  CHECK(*fs::getPermissions(F.path("target")) == Private);
}

TEST_CASE("a pipe is written, not replaced") {
  Folder F({});
  REQUIRE(mkfifo(F.path("pipe").c_str(), 0600) == 0);
  int Reader = open(F.path("pipe").c_str(), O_RDONLY | O_NONBLOCK);
  llvm::cantFail(writeOutputs({{F.path("pipe"), "new"}}));
  char Received[8] = "";
  CHECK(read(Reader, Received, sizeof Received) == 3);
  close(Reader);
}
