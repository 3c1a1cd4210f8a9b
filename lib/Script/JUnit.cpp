//===- JUnit.cpp - A report that autograders read ---------------------------------------------===//
#include "jackc/Script/JUnit.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"

using namespace jackc;
using namespace jackc::script;
using llvm::StringRef;

/// Messages quote users' files, and XML has no way to write most control characters.
static std::string escaped(StringRef Text) {
  std::string Legal = llvm::json::isUTF8(Text) ? Text.str() : llvm::json::fixUTF8(Text);
  for (size_t At = 0; At < Legal.size(); ++At) {
    StringRef Rest = StringRef(Legal).substr(At);
    if (Rest.startswith("\uFFFE") || Rest.startswith("\uFFFF"))
      Legal.replace(At, 3, "\uFFFD");
    else if (Rest.bytes_begin()[0] < ' ' && Rest[0] != '\n' && Rest[0] != '\t')
      Legal[At] = '?';
  }
  std::string Escaped;
  llvm::raw_string_ostream Out(Escaped);
  llvm::printHTMLEscaped(Legal, Out);
  return Escaped;
}

namespace {
/// The element inside a test case that did not pass, and its `type`.
struct Marking {
  StringRef Element, Type;
};
} // namespace

static Marking markingOf(Verdict What) {
  // clang-format off
  switch (What) {
  case Verdict::Skipped:      return {"skipped", ""};
  case Verdict::WrongAnswer:  return {"failure", "wrong-answer"};
  case Verdict::StillRunning: return {"failure", "still-running"};
  case Verdict::TimedOut:     return {"failure", "timeout"};
  case Verdict::Faulted:      return {"failure", "fault"};
  case Verdict::BadInput:     return {"error", "bad-input"};
  default:                    return {};
  }
  // clang-format on
}

static void printCase(const TestRecord &Test, llvm::raw_ostream &Out) {
  Out << "  <testcase classname=\"" << escaped(llvm::sys::path::parent_path(Test.Path))
      << "\" name=\"" << escaped(llvm::sys::path::stem(Test.Path)) << "\" time=\""
      << llvm::format("%.3f", Test.Seconds) << '"';
  auto [Element, Type] = markingOf(Test.Result.What);
  if (Element.empty()) {
    Out << "/>\n";
    return;
  }
  Out << ">\n    <" << Element;
  if (!Type.empty())
    Out << " type=\"" << Type << '"';
  Out << " message=\"" << escaped(Test.Result.Reason) << "\">" << escaped(Test.Messages) << "</"
      << Element << ">\n  </testcase>\n";
}

void script::printJUnit(llvm::ArrayRef<TestRecord> Tests, llvm::raw_ostream &Out) {
  auto Count = [&](StringRef Element) {
    return llvm::count_if(Tests, [&](const TestRecord &Test) {
      return markingOf(Test.Result.What).Element == Element;
    });
  };
  Out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      << "<testsuite name=\"jackc test\" tests=\"" << Tests.size() << "\" failures=\""
      << Count("failure") << "\" errors=\"" << Count("error") << "\" skipped=\"" << Count("skipped")
      << "\">\n";
  for (const TestRecord &Test : Tests)
    printCase(Test, Out);
  Out << "</testsuite>\n";
}
