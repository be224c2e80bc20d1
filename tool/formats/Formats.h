// The ways to print results.
#pragma once

#include "Options.h"
#include "findings/Results.h"
#include "support/SourceText.h"

#include "llvm/Support/raw_ostream.h"

namespace vintv::tool {

void printText(const Results &Found, bool Explain, SourceCache &Sources,
               llvm::raw_ostream &Out);
void printJson(const Results &Found, SourceCache &Sources,
               llvm::raw_ostream &Out);
void printSarif(const Results &Found, SourceCache &Sources,
                llvm::raw_ostream &Out);
void printGithub(const Results &Found, SourceCache &Sources,
                 llvm::raw_ostream &Out);
void printGitlab(const Results &Found, llvm::raw_ostream &Out);
void printHtml(const Results &Found, SourceCache &Sources,
               llvm::raw_ostream &Out);

/// The last line of the text format, without its line end.
std::string summaryOf(const Results &Found);

inline void printResults(const Results &Found, const Options &Given,
                         SourceCache &Sources, llvm::raw_ostream &Out) {
  switch (Given.Output) {
  case Format::Text:
    return printText(Found, Given.Explain, Sources, Out);
  case Format::Json:
    return printJson(Found, Sources, Out);
  case Format::Sarif:
    return printSarif(Found, Sources, Out);
  case Format::Github:
    return printGithub(Found, Sources, Out);
  case Format::Gitlab:
    return printGitlab(Found, Out);
  case Format::Html:
    return printHtml(Found, Sources, Out);
  }
}

} // namespace vintv::tool
