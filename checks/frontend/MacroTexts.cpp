#include "frontend/MacroTexts.h"

namespace vintv::frontend {

/// Takes the first line off the text, with the lines that continue it.
static std::string takeLine(StringRef &Text) {
  std::string Whole;
  for (bool GoesOn = true; GoesOn;) {
    StringRef Line;
    std::tie(Line, Text) = Text.split('\n');
    Line = Line.rtrim();
    GoesOn = Line.consume_back("\\");
    Whole += Line;
  }
  return Whole;
}

void MacroTexts::read(StringRef Text) {
  while (!Text.empty()) {
    const std::string Line = takeLine(Text);
    StringRef Rest = StringRef(Line).ltrim();
    if (!Rest.consume_front("#") || llvm::getToken(Rest).first != "define")
      continue;
    Rest = llvm::getToken(Rest).second.ltrim();
    const StringRef Name = Rest.take_while(
        [](char Each) { return isAsciiIdentifierContinue(Each); });
    Rest = Rest.drop_front(Name.size());
    MacroText &Made = (*Definitions)[Name].emplace_back();
    if (Rest.consume_front("(")) {
      Made.Parameters.emplace();
      for (const StringRef Each : llvm::split(Rest.split(')').first, ','))
        Made.Parameters->push_back(Each.trim().str());
      Rest = Rest.split(')').second;
    }
    Made.Body = Rest.split("//").first.split("/*").first.trim();
  }
}

ArrayRef<MacroText> MacroTexts::definitionsOf(StringRef Name) {
  if (!Definitions) {
    Definitions.emplace();
    llvm::DenseSet<const SrcMgr::ContentCache *> Seen;
    for (unsigned Index = 1; Index < Sources.local_sloc_entry_size(); ++Index)
      if (const SrcMgr::SLocEntry &Entry = Sources.getLocalSLocEntry(Index);
          Entry.isFile() &&
          !isSystem(Entry.getFile().getFileCharacteristic()) &&
          Seen.insert(&Entry.getFile().getContentCache()).second)
        read(Entry.getFile().getContentCache().getBufferDataIfLoaded().value_or(
            ""));
  }
  const auto Found = Definitions->find(Name);
  if (Found == Definitions->end())
    return {};
  return Found->second;
}

std::optional<StringRef> MacroTexts::soleBodyOf(StringRef Name) {
  const ArrayRef<MacroText> All = definitionsOf(Name);
  if (All.empty() || llvm::any_of(All, [&](const MacroText &Each) {
        return Each.Parameters || Each.Body != All.front().Body;
      }))
    return std::nullopt;
  return All.front().Body;
}

} // namespace vintv::frontend
