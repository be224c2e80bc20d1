#include "analysis/Effects.h"

#include "analysis/PointerOrigins.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace vintv::analysis {

using ir::Op;
using Base = PointerOrigin::Base;
using Selector = PointerOrigin::Selector;

namespace {

/// Adds the instructions of one function to its effects.
class EffectCollector {
public:
  EffectCollector(const ir::Program &Code, const WriteKinds &Kinds,
                  const ir::Function &Owner, Effects &Found)
      : Code(Code), Kinds(Kinds), Owner(Owner), Found(Found),
        Origins(pointerOrigins(Owner)) {}

  /// All but direct calls.
  void addOwnInstructions();
  void addCall(const ir::Instruction &Call, const Effects &Callee);
  void addUnseenCall(const ir::Instruction &Call);

private:
  PointerOrigin originOf(const ir::Operand &Arg) const {
    return Arg.isConstant() ? PointerOrigin() : Origins[Arg.Reg];
  }
  ParameterEffects *parameterBehind(const PointerOrigin &Pointer) {
    return Pointer.From == Base::Parameter ? &Found.Parameters[Pointer.Root]
                                           : nullptr;
  }
  WriteSet &writesBehind(const PointerOrigin &Pointer) {
    ParameterEffects *Through = parameterBehind(Pointer);
    return Through ? Through->Writes : Found.Writes;
  }
  void escape(const ir::Operand &Arg);
  void escapeContents(const ir::Operand &Arg);
  void writeCell(const PointerOrigin &Pointer, AliasClass Class);
  void writeObject(const PointerOrigin &Pointer, ir::TypeId Type);
  void write(const ir::Operand &Pointer, ir::TypeId Type) {
    Expanded.clear();
    writeObject(originOf(Pointer), Type);
  }
  void addOverwrite(const ir::Instruction &Step);
  void addAlgorithm(const ir::Instruction &Step);
  void addInstruction(const ir::Instruction &Step);

  const ir::Program &Code;
  const WriteKinds &Kinds;
  const ir::Function &Owner;
  Effects &Found;
  std::vector<PointerOrigin> Origins;
  /// The records whose fields the current write has listed.
  llvm::SmallDenseSet<ir::TypeId> Expanded;
};

} // namespace

void EffectCollector::escape(const ir::Operand &Arg) {
  if (ParameterEffects *Through = parameterBehind(originOf(Arg)))
    Through->Escapes = true;
}

void EffectCollector::escapeContents(const ir::Operand &Arg) {
  if (ParameterEffects *Through = parameterBehind(originOf(Arg)))
    Through->ContentsEscape = true;
}

void EffectCollector::writeCell(const PointerOrigin &Pointer,
                                AliasClass Class) {
  if (Pointer.From == Base::Local)
    return;
  Found.Resizes |= WriteKinds::isContainer(Class);
  WriteSet &Writes = writesBehind(Pointer);
  if (Pointer.Last == Selector::Field)
    Writes.set(Kinds.field(Pointer.Record, Pointer.Field));
  else if (Pointer.Last == Selector::Whole && Pointer.From == Base::Global)
    Writes.set(Kinds.global(Pointer.Root));

  if (Pointer.Last != Selector::Whole || Pointer.From == Base::Global)
    Writes.set(WriteKinds::part(Class));
  else if (ParameterEffects *Through = parameterBehind(Pointer))
    Through->WholeWrites.set(Class);
  else
    Writes.set(Pointer.From == Base::Loaded ? WriteKinds::loaded(Class)
                                            : WriteKinds::any(Class));
}

void EffectCollector::writeObject(const PointerOrigin &Pointer, ir::TypeId Id) {
  const ir::Type &Type = Code.Types[Id];
  if (Pointer.From == Base::Local)
    return;
  if (Type.isRecord()) {
    if (Expanded.insert(Id).second)
      for (auto [Index, Part] : llvm::enumerate(Type.Fields))
        writeObject({Pointer.From, Selector::Field, Pointer.Root, Id,
                     static_cast<uint32_t>(Index)},
                    Part.Type);
    return;
  }
  if (Type.Kind != ir::TypeKind::Array)
    writeCell(Pointer, Kinds.classOf(Id));
  if (Type.isSequence())
    writeObject({Pointer.From, Selector::Element, Pointer.Root}, Type.Element);
}

/// `Zero`, `Clobber` and `Drain`.
void EffectCollector::addOverwrite(const ir::Instruction &Step) {
  const ir::Type &Type = Code.Types[Step.Type];
  write(Step.Args[0], Step.Type);
  if (Type.Kind == ir::TypeKind::Array && Type.Length < 0)
    write(Step.Args[0], Type.Element);
  // A library may take the pointers that it finds there.
  if (Step.Code == Op::Clobber)
    escapeContents(Step.Args[0]);
}

void EffectCollector::addAlgorithm(const ir::Instruction &Step) {
  using Kind = ir::AlgorithmKind;
  auto Which = Step.kind<Kind>();
  if (Which == Kind::Copy)
    write(Step.Args[2], Step.Type);
  else if (llvm::is_contained(
               {Kind::Sort, Kind::Reverse, Kind::Fill, Kind::Iota}, Which))
    write(Step.Args[0], Step.Type);
  bool GivesPointer = Step.Result != ir::None &&
                      Code.Types[Owner.Registers[Step.Result].Type].isPointer();
  for (const ir::Operand &Arg : Step.Args) {
    escapeContents(Arg);
    if (GivesPointer)
      escape(Arg);
  }
}

void EffectCollector::addInstruction(const ir::Instruction &Step) {
  switch (Step.Code) {
  case Op::Move:
  case Op::Offset:
  case Op::Access:
  case Op::Field:
  case Op::Elements:
    // Where a register has several origins, the pointer is no longer followed.
    if (Step.Result != ir::None && Origins[Step.Result].From != Base::Parameter)
      escape(Step.Args[0]);
    Found.MayThrow |=
        Step.Code == Op::Access &&
        Code.Accesses[Step.access()].Kind == ir::AccessKind::Checked;
    return;
  case Op::Load:
    if (!Code.Types[Step.Type].isInteger() &&
        Code.Types[Step.Type].Kind != ir::TypeKind::Float)
      escapeContents(Step.Args[0]);
    return;
  case Op::Store:
    write(Step.Args[0], Step.Type);
    return escape(Step.Args[1]);
  case Op::Copy:
    write(Step.Args[0], Step.Type);
    return escapeContents(Step.Args[1]);
  case Op::Zero:
  case Op::Clobber:
  case Op::Drain:
    return addOverwrite(Step);
  case Op::Splice:
  case Op::Resize:
    write(Step.Args[0], Step.Type);
    return escapeContents(Step.Args.back());
  case Op::Algorithm:
    return addAlgorithm(Step);
  case Op::Halt:
    (Step.kind<ir::HaltKind>() == ir::HaltKind::Exit ? Found.MayExit
                                                     : Found.MayThrow) = true;
    return;
  case Op::CallIndirect:
    return addUnseenCall(Step);
  case Op::Call:
  case Op::Size:
  case Op::Distance:
  case Op::Release:
    return;
  default:
    Found.IsUnmodelled |= Step.Code == Op::Unseen;
    if (!Step.isComparison())
      for (const ir::Operand &Arg : Step.Args)
        escape(Arg);
  }
}

void EffectCollector::addOwnInstructions() {
  for (const ir::Instruction &Step : Owner.Body)
    addInstruction(Step);
}

void EffectCollector::addUnseenCall(const ir::Instruction &Call) {
  Found.CallsUnseen = true;
  for (const ir::Operand &Arg : Call.Args)
    escape(Arg);
}

void EffectCollector::addCall(const ir::Instruction &Call,
                              const Effects &Callee) {
  Found.Writes |= Callee.Writes;
  Found.CallsUnseen |= Callee.CallsUnseen;
  Found.IsUnmodelled |= Callee.IsUnmodelled;
  Found.Resizes |= Callee.Resizes;
  Found.MayThrow |= Callee.MayThrow;
  Found.MayExit |= Callee.MayExit;
  for (auto [Position, Arg] : llvm::enumerate(Call.Args)) {
    if (Position >= Callee.Parameters.size()) {
      escape(Arg);
      continue;
    }
    // A copy, since the callee may be this very function.
    ParameterEffects Through = Callee.Parameters[Position];
    PointerOrigin Pointer = originOf(Arg);
    if (Through.Escapes)
      escape(Arg);
    if (Through.ContentsEscape)
      escapeContents(Arg);
    if (Pointer.From != Base::Local)
      writesBehind(Pointer) |= Through.Writes;
    for (AliasClass Class : Through.WholeWrites)
      writeCell(Pointer, Class);
  }
}

static Effects initialEffects(const ir::Function &Owner) {
  Effects Found{.CallsUnseen = !Owner.isDefined(),
                .IsUnmodelled = !Owner.Unmodelled.empty()};
  Found.Parameters.resize(Owner.Parameters.size(),
                          {.Escapes = Found.mayDoAnything()});
  return Found;
}

std::vector<Effects> inferEffects(const ir::Program &Code,
                                  const ir::CallGraph &Calls,
                                  const WriteKinds &Kinds, Visibility Sees) {
  std::vector<Effects> All;
  llvm::transform(Code.Functions, std::back_inserter(All), initialEffects);
  for (const std::vector<ir::FunctionId> &Cycle : Calls.components()) {
    std::vector<EffectCollector> Collectors;
    Collectors.reserve(Cycle.size());
    for (ir::FunctionId Id : Cycle)
      Collectors.emplace_back(Code, Kinds, Code.Functions[Id], All[Id])
          .addOwnInstructions();
    for (bool HasGrown = true; HasGrown;) {
      HasGrown = false;
      for (auto [Id, Collector] : llvm::zip_equal(Cycle, Collectors)) {
        const ir::Function &Owner = Code.Functions[Id];
        Effects Before = Calls.isRecursive(Id) ? All[Id] : Effects();
        for (const ir::Instruction &Step : Owner.Body) {
          if (Step.Code != Op::Call)
            continue;
          if (Sees == Visibility::OwnFile &&
              Code.Functions[Step.function()].Unit != Owner.Unit)
            Collector.addUnseenCall(Step);
          else
            Collector.addCall(Step, All[Step.function()]);
        }
        HasGrown |= Calls.isRecursive(Id) && Before != All[Id];
      }
    }
  }
  return All;
}

} // namespace vintv::analysis
