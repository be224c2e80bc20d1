#include "refute/observers/InputRecorder.h"

#include "refute/Budgets.h"
#include "refute/inputs/Answers.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

void InputRecorder::reset() {
  Record = {};
  Constructed.clear();
}

void InputRecorder::onEntry(ir::FunctionId Entry,
                            llvm::ArrayRef<ConcreteValue> Arguments,
                            llvm::ArrayRef<uint32_t> SharesWith) {
  // A client is no code of the user's, so the calls that it makes count
  // instead.
  if (Code.Functions[Entry].Kind == ir::FunctionKind::Client)
    return;
  recordCall(Entry, Arguments);
  for (auto [Part, Earlier] :
       llvm::zip_equal(Record.Calls.back().Arguments, SharesWith))
    Part.SharesWith = Earlier;
}

void InputRecorder::onCall(ir::FunctionId Callee,
                           llvm::MutableArrayRef<ConcreteValue>,
                           llvm::ArrayRef<ConcreteValue> Arguments) {
  if (Code.Functions[Stack.top().Function].Kind == ir::FunctionKind::Client)
    recordCall(Callee, Arguments);
}

void InputRecorder::onConstruct(ir::TypeId Type, ir::FunctionId Constructor,
                                llvm::ArrayRef<ConcreteValue> Arguments) {
  RecordedInput Object{.Type = Type, .Constructor = Constructor};
  for (size_t Index = 1; Index < Arguments.size(); ++Index) {
    const ir::Variable &Parameter =
        Code.Functions[Constructor].Registers[Index];
    Object.Parts.push_back(
        copyOf(Arguments[Index], Parameter.Type, Parameter.Name));
  }
  Constructed[Arguments[0].Block] = std::move(Object);
}

void InputRecorder::onGlobalState(ir::GlobalId Id, const ConcreteValue &Held) {
  Record.Globals.push_back(
      copyOf(Held, Code.Globals[Id].Type, Code.Globals[Id].Name));
}

void InputRecorder::onAnswer(const ir::Instruction &Call, ir::FunctionId Callee,
                             const ConcreteValue &Result, AnswerKind Kind) {
  auto Known = llvm::find_if(Record.Answers, [&](const RecordedAnswers &Each) {
    return Each.Callee == Callee &&
           calleeText(Code, Each.Call.in(Code)) == calleeText(Code, Call);
  });
  if (Known == Record.Answers.end())
    Known = Record.Answers.insert(Known, {Stack.here(), Callee, Kind});
  Known->Results.push_back(Result);
}

void InputRecorder::recordCall(ir::FunctionId Callee,
                               llvm::ArrayRef<ConcreteValue> Arguments) {
  const ir::Function &Target = Code.Functions[Callee];
  RecordedCall Made{.Callee = Callee};
  for (uint32_t Index = 0; Index < Target.Parameters.size(); ++Index) {
    const ir::Variable &Parameter = Target.Registers[Index];
    Objects.name(Arguments[Index], Parameter.Name);
    Made.Arguments.push_back(
        copyOf(Arguments[Index], Parameter.Type, Parameter.Name));
  }
  Record.Calls.push_back(std::move(Made));
}

RecordedInput InputRecorder::copyOf(const ConcreteValue &Argument,
                                    ir::TypeId Type, std::string Name) {
  RecordedInput Kept{.Name = std::move(Name), .Type = Type, .Scalar = Argument};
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
      Kept.Scalar.Block =
          Heap.clone(ConcreteValue::object(Argument.Block)).Block;
      Heap[Kept.Scalar.Block].IsUnbounded = Heap[Argument.Block].IsUnbounded;
      Heap[Kept.Scalar.Block].Counted = Heap[Argument.Block].Counted;
    } else if (std::optional<int64_t> Slot = Heap.slotOf(Argument)) {
      Kept.Type = Code.Types[Type].Element;
      Kept.Scalar = Heap.clone(Heap.get(Argument.Block, *Slot));
    }
  }
  Heap.Fuel = Fuel;
  return Kept;
}

InputRecord InputRecorder::finish() {
  Heap.Fuel = budget::StepsToExpandInputs;
  if (Heap.isUnderconstrained())
    Heap.restoreInputs();
  for (RecordedCall &Each : Record.Calls)
    for (RecordedInput &Part : Each.Arguments)
      expand(Part, 0);
  for (RecordedInput &Part : Record.Globals)
    expand(Part, 0);
  return std::move(Record);
}

void InputRecorder::expand(RecordedInput &Part, unsigned Depth) {
  for (RecordedInput &Argument : Part.Parts)
    expand(Argument, Depth + 1);
  if ((!Part.Scalar.isObject() && !Part.Scalar.isPointer()) ||
      Part.SharesWith != ir::None)
    return;
  BlockId Id = Part.Scalar.Block;
  const Block &Cells = Heap[Id];
  const ir::Type &Whole = Code.Types[Cells.Type];
  if (Depth > budget::DeepestRecordedInput || !Cells.IsSizeKnown ||
      (Part.Scalar.isPointer() && Cells.Kind == BlockKind::Record)) {
    Part.Scalar = {};
    return;
  }
  Part.SizeFrom = Cells.SizeFrom;
  int64_t Count = Cells.Size;
  if (Cells.IsUnbounded && !Cells.Counted) {
    Count = std::max(Objects.usedLength(Id), Cells.TextLength.value_or(0) + 1);
  }
  if (Whole.Kind == ir::TypeKind::View) {
    Part.Scalar = Heap.get(Id, ir::ViewData);
    return expand(Part, Depth + 1);
  }
  for (int64_t Slot = 0; Slot < Count; ++Slot) {
    if (--Heap.Fuel < 0) {
      Part.Omitted = Count - Slot;
      return;
    }
    RecordedInput Inner{.Type = Cells.Element, .Scalar = Heap.get(Id, Slot)};
    if (Cells.Kind == BlockKind::Record) {
      Inner.Name = Whole.Fields[Slot].Name;
      Inner.Type = Whole.Fields[Slot].Type;
    }
    expand(Inner, Depth + 1);
    Part.Parts.push_back(std::move(Inner));
  }
}

} // namespace vintv::refute
