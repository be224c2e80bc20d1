#include "formats/html/Syntax.h"

#include "clang/Basic/IdentifierTable.h"
#include "clang/Basic/LangOptions.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace vintv::tool::html {

std::vector<Syntax> syntaxOf(const SourceText &Text) {
  LangOptions Language;
  Language.CPlusPlus = Language.CPlusPlus11 = Language.CPlusPlus14 = true;
  Language.Bool = Language.LineComment = Language.RawStringLiterals = true;
  IdentifierTable Names(Language);

  StringRef Bytes = Text.bytes();
  std::vector<Syntax> Kinds(Bytes.size(), Syntax::Plain);
  Lexer Raw(SourceLocation(), Language, Bytes.begin(), Bytes.begin(),
            Bytes.end());
  Raw.SetCommentRetentionState(true);
  Token Next;
  for (Raw.LexFromRawLexer(Next); Next.isNot(tok::eof);
       Raw.LexFromRawLexer(Next)) {
    Syntax Kind = Syntax::Plain;
    if (Next.is(tok::comment))
      Kind = Syntax::Comment;
    else if (Next.isLiteral())
      Kind = Syntax::Literal;
    else if (Next.is(tok::raw_identifier) &&
             Names.get(Next.getRawIdentifier()).getTokenID() != tok::identifier)
      Kind = Syntax::Keyword;
    auto End = Kinds.begin() + Raw.getCurrentBufferOffset();
    std::fill(End - Next.getLength(), End, Kind);
  }
  return Kinds;
}

} // namespace vintv::tool::html
