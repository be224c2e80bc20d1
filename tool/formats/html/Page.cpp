// The frame of the HTML report. All content is in the markup, so the page can
// be read where scripts are blocked.
#include "formats/Formats.h"
#include "formats/html/Parts.h"
#include "support/Console.h"
#include "vintv/Build.h"
#include "vintv/HtmlAssets.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Base64.h"
#include "llvm/Support/SHA256.h"

namespace vintv::tool {

/// Lets the browser use this very text, and no other.
static std::string permitFor(llvm::StringRef Asset) {
  return "'sha256-" +
         llvm::encodeBase64(
             llvm::SHA256::hash(llvm::arrayRefFromStringRef(Asset))) +
         "'";
}

static void printHead(const Results &Found, llvm::raw_ostream &Out) {
  Out << "<head>\n<meta charset=\"utf-8\">\n"
         "<meta http-equiv=\"Content-Security-Policy\" content=\""
         "default-src 'none'; base-uri 'none'; form-action 'none'; style-src "
      << permitFor(HtmlStyle) << "; script-src " << permitFor(HtmlScript)
      << "\">\n<meta name=\"viewport\" "
         "content=\"width=device-width, initial-scale=1\">\n"
         "<meta name=\"generator\" content=\"vintv "
      << Version << "\">\n<title>vintv: "
      << counted(Found.Findings.size(), "warning", "warnings")
      << (Found.Failures.empty() ? "" : ", incomplete") << "</title>\n<style>"
      << HtmlStyle << "</style>\n</head>\n";
}

void printHtml(const Results &Found, SourceCache &Sources,
               llvm::raw_ostream &Out) {
  html::FileIndex Index(Found, Sources);
  bool HasFiles = !Index.files().empty();
  bool HasWarnings = !Found.Findings.empty();

  Out << "<!DOCTYPE html>\n<html lang=\"en\">\n";
  printHead(Found, Out);
  Out << "<body>\n<nav><b>vintv</b><a href=\"#summary\">Summary</a>"
      << (HasWarnings ? "<a href=\"#warnings\">Warnings</a>" : "")
      << (HasFiles ? "<a href=\"#source\">Source</a>" : "")
      << "</nav>\n<main>\n<section id=\"summary\">\n";
  html::printOutcome(Found, Out);
  if (HasFiles)
    html::printFileTable(Index, Out);
  Out << "</section>\n";

  if (HasWarnings) {
    Out << "<section id=\"warnings\">\n<h2>Warnings</h2>\n";
    for (const ReportedWarning &Warning : Found.Findings)
      html::printWarningCard(Warning, Index, Out);
    Out << "</section>\n";
  }
  if (HasFiles) {
    Out << "<section id=\"source\">\n<h2>Source</h2>\n<p class=\"hint\">Point "
           "at a marked access, or move to it with Tab, to see its proof or "
           "why it has none.</p>\n";
    for (const html::ListedFile &File : Index.files())
      html::printListing(File, Index, Out);
    Out << "</section>\n";
  }
  Out << "</main>\n<script>" << HtmlScript << "</script>\n</body>\n</html>\n";
}

} // namespace vintv::tool
