// How the source would name each input of a run, such as `list->items[2].key`.
#pragma once

#include "refute/ConcreteValue.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringRef.h"

namespace vintv::refute {

class InputPaths {
public:
  void clear() {
    Texts.clear();
    Pointers.clear();
  }
  /// Empty for an input that has no name.
  std::string of(StableId Name) const { return Texts.lookup(Name); }

  void name(StableId Name, std::string Text) {
    Texts.try_emplace(Name, std::move(Text));
  }
  /// Names an input after another, between two texts.
  void derive(StableId Name, StableId From, const std::string &Before,
              const std::string &After) {
    if (std::string Inner = of(From); !Inner.empty())
      name(Name, Before + Inner + After);
  }
  /// The object of that name is named by a pointer to it.
  void markAsPointer(StableId Name) { Pointers.insert(Name); }
  void nameField(StableId Name, StableId Record, const std::string &Field) {
    bool IsPointer = Pointers.contains(Record);
    std::string Outer = of(Record);
    // A base class has no name.
    if (Field.empty())
      derive(Name, Record, "", IsPointer ? "->" : "");
    else if (Outer == "this" || Outer == "this->")
      name(Name, Field);
    else if (llvm::StringRef(Outer).ends_with("->"))
      name(Name, Outer + Field);
    else
      derive(Name, Record, "", (IsPointer ? "->" : ".") + Field);
  }

private:
  llvm::DenseMap<StableId, std::string> Texts;
  llvm::DenseSet<StableId> Pointers;
};

} // namespace vintv::refute
