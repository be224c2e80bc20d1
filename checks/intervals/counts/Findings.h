// What is known of counts so far, which each later rule builds on.
#pragma once

#include "intervals/Counts.h"
#include "intervals/counts/Facts.h"

#include <set>

namespace vintv::intervals::counts {

/// A field of a record, or a global.
struct Slot {
  /// None for a global.
  ir::TypeId Record = ir::None;
  uint32_t Index = ir::None;

  /// \pre It is the address of a member or a global.
  static Slot at(const Atom &Address) {
    return {Address.Kind == AtomKind::Global ? ir::None : Address.Type,
            Address.Index};
  }
  Slot sibling(uint32_t Other) const { return {Record, Other}; }
  bool isGlobal() const { return Record == ir::None; }
  auto operator<=>(const Slot &) const = default;

  const std::string &name(const ir::Program &Code) const {
    return isGlobal() ? Code.Globals[Index].Name : field(Code).Name;
  }
  ir::TypeId type(const ir::Program &Code) const {
    return isGlobal() ? Code.Globals[Index].Type : field(Code).Type;
  }
  const ir::Enumerators &enumerators(const ir::Program &Code) const {
    return isGlobal() ? Code.Globals[Index].Named : field(Code).Named;
  }
  /// \pre !isGlobal()
  const ir::Field &field(const ir::Program &Code) const {
    return Code.Types[Record].Fields[Index];
  }
};

/// Whether the two are globals, or members of one object.
inline bool areSiblings(const Atom &Left, const Atom &Right) {
  return std::tie(Left.Kind, Left.Of, Left.Type) ==
         std::tie(Right.Kind, Right.Of, Right.Type);
}

struct Findings {
  Counts &Found;
  /// The arrays and integers with a sign that the array holds more.
  std::set<std::pair<Slot, uint32_t>> LongerSlots;
  std::set<std::tuple<ir::FunctionId, uint32_t, uint32_t>> LongerParameters;

  Count *find(Slot Array) const {
    const auto In = [](auto &All, const auto &Key) {
      const auto Entry = All.find(Key);
      return Entry == All.end() ? nullptr : &Entry->second;
    };
    return Array.isGlobal()
               ? In(Found.Globals, Array.Index)
               : In(Found.Fields, std::pair(Array.Record, Array.Index));
  }
  void set(Slot Array, Count Made) {
    (Array.isGlobal() ? Found.Globals[Array.Index]
                      : Found.Fields[{Array.Record, Array.Index}]) =
        std::move(Made);
  }
};

} // namespace vintv::intervals::counts
