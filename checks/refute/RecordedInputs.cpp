// Records what a run was given, as it was before the run changed it.
#include "refute/Machine.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

/// Takes a copy, which stays cheap until `spellOut` reads it after the run.
Given Machine::remember(const Value &Argument, ir::TypeId Type,
                        std::string Name) {
  Given Kept{.Name = std::move(Name), .Type = Type, .Scalar = Argument};
  int64_t Fuel = Heap.Fuel;
  if (Argument.isObject()) {
    Kept.Scalar = Heap.clone(Argument);
  } else if (Argument.isPointer()) {
    if (auto Found = Constructed.find(Argument.Block);
        Found != Constructed.end()) {
      Kept.Parts = Found->second.Parts;
      Kept.Constructor = Found->second.Constructor;
      Kept.Type = Found->second.Type;
      Kept.Scalar = {};
    } else if (Heap[Argument.Block].Kind == BlockKind::Sequence) {
      Kept.Scalar.Block = Heap.clone(Value::object(Argument.Block)).Block;
      Heap[Kept.Scalar.Block].IsUnbounded = Heap[Argument.Block].IsUnbounded;
      Originals[Kept.Scalar.Block] = Argument.Block;
    } else if (std::optional<int64_t> Slot = Heap.slotOf(Argument)) {
      Kept.Type = Code.Types[Type].Element;
      Kept.Scalar = Heap.clone(Heap.get(Argument.Block, *Slot));
    }
  }
  Heap.Fuel = Fuel;
  return Kept;
}

Value Machine::named(const Value &Pointer, llvm::StringRef Name) {
  if (Mode == Recording::Detailed && Pointer.isPointer())
    Names.try_emplace(Pointer.Block, Name);
  return Pointer;
}

void Machine::recordRequest(ir::FunctionId Callee,
                            llvm::ArrayRef<Value> Arguments) {
  if (Mode != Recording::Detailed)
    return;
  const ir::Function &Target = Code.Functions[Callee];
  Request Made{.Callee = Callee};
  for (uint32_t Index = 0; Index < Target.Parameters.size(); ++Index) {
    const ir::Variable &Parameter = Target.Registers[Index];
    Made.Arguments.push_back(remember(named(Arguments[Index], Parameter.Name),
                                      Parameter.Type, Parameter.Name));
    if (Callee == Entry && SharesWith[Index] != ir::None)
      Made.Arguments.back().SharesWith = SharesWith[Index];
  }
  Result.Requests.push_back(std::move(Made));
}

void Machine::spellOut(Given &Part, unsigned Depth) {
  constexpr unsigned Deepest = 6;
  for (Given &Argument : Part.Parts)
    spellOut(Argument, Depth + 1);
  if ((!Part.Scalar.isObject() && !Part.Scalar.isPointer()) ||
      Part.SharesWith != ir::None)
    return;
  BlockId Id = Part.Scalar.Block;
  const Block &Cells = Heap[Id];
  const ir::Type &Whole = Code.Types[Cells.Type];
  if (Depth > Deepest || !Cells.IsSizeKnown ||
      (Part.Scalar.isPointer() && Cells.Kind == BlockKind::Record)) {
    Part.Scalar = {};
    return;
  }
  int64_t Count = Cells.Size;
  if (Cells.IsUnbounded) {
    auto Original = Originals.find(Id);
    Count = Reaches.lookup(Original == Originals.end() ? Id : Original->second);
    Count = std::max(Count, Cells.TextLength.value_or(0) + 1);
  }
  if (Whole.Kind == ir::TypeKind::View) {
    Part.Scalar = Heap.get(Id, ir::ViewData);
    return spellOut(Part, Depth + 1);
  }
  for (int64_t Slot = 0; Slot < Count; ++Slot) {
    if (--Heap.Fuel < 0) {
      Part.Omitted = Count - Slot;
      return;
    }
    Given Inner{.Type = Cells.Element, .Scalar = Heap.get(Id, Slot)};
    if (Cells.Kind == BlockKind::Record) {
      Inner.Name = Whole.Fields[Slot].Name;
      Inner.Type = Whole.Fields[Slot].Type;
    }
    spellOut(Inner, Depth + 1);
    Part.Parts.push_back(std::move(Inner));
  }
}

} // namespace vintv::refute
