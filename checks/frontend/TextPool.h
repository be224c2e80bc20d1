// Adds texts to Program::Texts, each once.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/Twine.h"

namespace vintv::frontend {

class TextPool {
public:
  explicit TextPool(ir::Program &Code) : Texts(Code.Texts) {}

  uint32_t intern(const llvm::Twine &Words) {
    auto [Entry, IsNew] = Ids.try_emplace(Words.str(), Texts.size());
    if (IsNew)
      Texts.emplace_back(Entry->first());
    return Entry->second;
  }

private:
  std::vector<std::string> &Texts;
  llvm::StringMap<uint32_t> Ids;
};

} // namespace vintv::frontend
