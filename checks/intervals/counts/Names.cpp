#include "intervals/counts/Names.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::intervals::counts {

using llvm::StringRef;

constexpr StringRef CountWords[] = {"count", "cnt",  "length", "len",
                                    "size",  "num",  "nr",     "nmemb",
                                    "sz",    "used", "n"};
/// `max_len` and `count_index` are a limit and a position.
constexpr StringRef PositionWords[] = {"max", "min",   "last", "index",
                                       "idx", "pos",   "end",  "offset",
                                       "top", "minus", "cur",  "current"};
/// These say nothing of what is counted.
constexpr StringRef FillerWords[] = {
    "m",       "of",    "elem",   "elems", "element", "elements", "elts",
    "item",    "items", "entry",  "array", "arr",     "list",     "total",
    "entries", "buf",   "buffer", "data",  "table",   "values"};
/// So many letters make `vertex` and `vertices` one word.
constexpr size_t StemLength = 3;

static llvm::SmallVector<std::string, 4> wordsOf(StringRef Name) {
  llvm::SmallVector<std::string, 4> Words;
  char Before = '_';
  for (const char Each : Name) {
    if (llvm::isAlpha(Each)) {
      if (!llvm::isAlpha(Before) ||
          (llvm::isLower(Before) && llvm::isUpper(Each)))
        Words.emplace_back();
      Words.back() += llvm::toLower(Each);
    }
    Before = Each;
  }
  return Words;
}

CountName rateName(StringRef Counter, StringRef Pointer) {
  const auto Stems = wordsOf(Pointer);
  const auto IsCounted = [&](StringRef Word) {
    return llvm::is_contained(FillerWords, Word) ||
           llvm::any_of(Stems, [&](StringRef Stem) {
             return Stem.take_front(StemLength) == Word.take_front(StemLength);
           });
  };
  const auto Words = wordsOf(Counter);
  bool SaysCount = false;
  bool IsVague = Words.size() == 1 && Words[0] == "n";
  for (const StringRef Word : Words) {
    if (llvm::is_contained(CountWords, Word)) {
      SaysCount = true;
    } else if (llvm::any_of(CountWords, [&](StringRef Part) {
                 // Run together, as in `nitems` or `keylen`.
                 return (Word.starts_with(Part) &&
                         IsCounted(Word.drop_front(Part.size()))) ||
                        (Part.size() > 2 && Word.ends_with(Part) &&
                         IsCounted(Word.drop_back(Part.size())));
               })) {
      SaysCount = true;
    } else if (!IsCounted(Word)) {
      if (llvm::is_contained(PositionWords, Word))
        return CountName::No;
      IsVague = true;
    }
  }
  if (!SaysCount)
    return CountName::No;
  return IsVague ? CountName::Vague : CountName::Plain;
}

} // namespace vintv::intervals::counts
