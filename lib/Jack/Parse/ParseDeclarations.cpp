//===- ParseDeclarations.cpp - Classes, subroutines and variables -----------------------------===//
#include "Parser.h"

using namespace jackc;
using namespace jackc::jack;
using llvm::StringRef;
using llvm::Twine;

/// class = "class" name "{" {classVarDec} {subroutineDec} "}"
bool Parser::parseClass(Class &C) {
  XmlWriter::Element Rule(Xml, "class");
  rejectModifiers();
  rejectMisspelledKeyword({"class"});
  if (!accept("class"))
    failExpecting("'class'");
  C.Name = expectName("the name of the class");
  Token Open = Tok;
  expect("{", "after the name of the class");
  if (isLost())
    return false;

  while (!isLost() && !at("}") && !at(TokenKind::End))
    parseMember(C);
  if (accept("}"))
    rejectTextAfterClass(C);
  else
    reportMissingBrace(Open);
  warnOfOpenComment();
  C.IsDamaged |= isLost();
  return true;
}

void Parser::parseMember(Class &C) {
  rejectModifiers();
  if (!atSubroutine() && !atAny({"static", "field"}))
    rejectMember();
  if (atSubroutine())
    parseSubroutineDec(C);
  else if (!isLost())
    parseClassVarDec(C);
  if (isLost()) {
    C.IsDamaged = true;
    skipToMember();
  }
}

/// classVarDec = ("static" | "field") type name {"," name} ";"
void Parser::parseClassVarDec(Class &C) {
  XmlWriter::Element Rule(Xml, "classVarDec");
  if (!C.Subroutines.empty())
    error(Tok.loc(), "'" + Tok.Spelling + "' declarations must come before the first subroutine");
  if (take().is("static"))
    parseVariables(Storage::Static, C.Statics);
  else
    parseVariables(Storage::Field, C.Fields);
}

/// subroutineDec = ("constructor" | "function" | "method") ("void" | type) name
///                 "(" parameterList ")" subroutineBody
void Parser::parseSubroutineDec(Class &C) {
  XmlWriter::Element Rule(Xml, "subroutineDec");
  Subroutine &Sub = C.Subroutines.emplace_back();
  Token Keyword = take();
  Sub.Kind = Keyword.is("method")     ? SubroutineKind::Method
             : Keyword.is("function") ? SubroutineKind::Function
                                      : SubroutineKind::Constructor;
  if (at(TokenKind::Identifier) && peek().is("(")) {
    StringRef Likely = Sub.is(SubroutineKind::Constructor) ? C.Name : "void";
    fail(Tok.loc(), "expected a return type before the name of the " + Keyword.Spelling,
         FixIt::insert(Tok.loc(), Likely.str() + " "));
  }
  Sub.ReturnType = at("void") ? take().Text : parseType();
  Sub.Name = expectName("the name of the " + Keyword.Spelling);
  Token Open = Tok;
  expect("(", "after the name of the " + Keyword.Spelling);
  parseParameterList(Sub);
  expectClosing(Open);
  if (SkipsBodies)
    skipSubroutineBody();
  else
    parseSubroutineBody(Sub);
}

/// parameterList = [type name {"," type name}]
void Parser::parseParameterList(Subroutine &Sub) {
  XmlWriter::Element Rule(Xml, "parameterList");
  if (isLost() || atAny({")", "{"}))
    return;
  do {
    if (at(TokenKind::Identifier) && (peek().is(",") || peek().is(")")))
      fail(Tok.loc(), "each parameter needs a type", FixIt::insert(Tok.loc(), "int "));
    StringRef Type = parseType();
    declare({expectName("the name of a parameter"), Type, Storage::Argument}, Sub.Parameters,
            Sub.is(SubroutineKind::Method) ? 1 : 0);
  } while (acceptListComma());
}

/// subroutineBody = "{" {varDec} statements "}"
void Parser::parseSubroutineBody(Subroutine &Sub) {
  XmlWriter::Element Rule(Xml, "subroutineBody");
  Token Open = Tok;
  expect("{", "to start the body");
  if (isLost())
    return;
  Current = &Sub;
  SuspectBrace = {};
  unsigned LossesBefore = losses();
  while (at("var"))
    parseVarDec();
  parseStatements(Sub.Body);
  closeBlock(Open, Sub.Body);
  Sub.IsDamaged = losses() != LossesBefore;
}

void Parser::skipSubroutineBody() {
  int Open = 0;
  do {
    Open += Tok.is("{") - Tok.is("}");
    take();
  } while (Open > 0 && !Tok.is(TokenKind::End));
}

/// varDec = "var" type name {"," name} ";"
void Parser::parseVarDec() {
  XmlWriter::Element Rule(Xml, "varDec");
  take();
  parseVariables(Storage::Local, Current->Locals);
  if (isLost())
    skipToStatement();
}

void Parser::parseVariables(Storage Kind, std::vector<Variable> &Into) {
  if (at(TokenKind::Identifier) && (peek().is(";") || peek().is(",") || peek().is("=")))
    fail(Tok.loc(), "expected a type before the name", FixIt::insert(Tok.loc(), "int "));
  StringRef Type = parseType();
  do {
    StringRef Name = expectName("the name of a variable");
    declare({Name, Type, Kind}, Into);
    rejectAfterDeclaredName(Kind, Name);
  } while (acceptListComma());
  expect(";", "after the declaration");
}

/// type = "int" | "char" | "boolean" | name
StringRef Parser::parseType() {
  StringRef Type = atAny({"int", "char", "boolean"}) ? take().Text : expectName("a type");
  if (at("[") && peek().is("]"))
    fail(Tok.loc(), "Jack's only array type is 'Array'",
         FixIt::replace(StringRef(Type.data(), peek().Text.end() - Type.data()), "Array"));
  return Type;
}

void Parser::declare(Variable Var, std::vector<Variable> &Into, unsigned FirstIndex) {
  if (isLost())
    return;
  if (FirstIndex + Into.size() >= MaxInteger) {
    error(startOf(Var.Name), "more " + nameOf(Var.Kind) + " variables than the limit of 32767");
    return giveUp();
  }
  Var.Index = FirstIndex + Into.size();
  Into.push_back(Var);
}
