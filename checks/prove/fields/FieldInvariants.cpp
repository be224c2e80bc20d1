#include "prove/fields/FieldInvariants.h"

#include "prove/Abduction.h"
#include "prove/Budgets.h"
#include "prove/fields/FieldGuesses.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::Measure;
using ir::None;
using Way = ir::Step::Way;

static const ir::Place ThisObject{.Root = 0, .Steps = {{Way::Pointee}}};

std::optional<InvariantSubject>
FieldInvariants::classSubject(ir::TypeId Class) {
  const ir::Program &Code = Shared.Code;
  auto Declared = std::ranges::find(Code.Classes, Class, &ir::Class::Type);
  if (Declared == Code.Classes.end() ||
      Shared.addressUse().isSeenAsBytes(Class))
    return std::nullopt;
  std::vector<ir::Quantity> All;
  addQuantities(Code, ThisObject, Class, All);
  // A field that other code can reach is left out, and spoils no other.
  std::vector<ir::Quantity> Private;
  std::set<uint32_t> Fields;
  for (const ir::Quantity &Each : All)
    if (uint32_t Field = Each.Where.Steps.back().Field;
        Private.size() < budget::MostFields &&
        Search->ofFields(*Declared, {Field})) {
      Private.push_back(Each);
      Fields.insert(Field);
    }
  std::optional<analysis::Writers> Found = Search->ofFields(*Declared, Fields);
  if (!Found)
    return std::nullopt;
  return InvariantSubject{Class, std::move(*Found), guessesOver(Private)};
}

std::optional<InvariantSubject>
FieldInvariants::globalSubject(const ir::Form &Wanted) {
  const ir::Program &Code = Shared.Code;
  std::set<ir::GlobalId> Globals;
  for (const auto &Term : Wanted.Terms)
    Globals.insert(Term.first.Where.Root);
  std::optional<analysis::Writers> Found = Search->ofGlobals(Globals);
  if (!Found)
    return std::nullopt;
  std::vector<ir::Quantity> Parts;
  for (ir::GlobalId Id : Globals)
    addQuantities(Code, {.IsGlobal = true, .Root = Id}, Code.Globals[Id].Type,
                  Parts);
  // The writers' other counters, such as a capacity, may be part of it.
  std::set<ir::GlobalId> Others;
  for (ir::FunctionId Id :
       llvm::concat<const ir::FunctionId>(Found->Outer, Found->Inner))
    for (const ir::Instruction &Step : Code.Functions[Id].Body)
      if (Step.Code == ir::Op::GlobalAddress &&
          !Globals.contains(Step.global()) &&
          measureOf(Code, Code.Globals[Step.global()].Type) == Measure::Value)
        Others.insert(Step.global());
  for (ir::GlobalId Id : Others)
    if (Parts.size() < budget::MostFields && Search->ofGlobals({Id})) {
      Parts.push_back({{.IsGlobal = true, .Root = Id}, Measure::Value});
      Globals.insert(Id);
    }
  Found = Search->ofGlobals(Globals);
  // Before `main`, a global may not have its first value yet.
  if (llvm::any_of(Found->Outer, [&](ir::FunctionId Id) {
        return Shared.firstUninitialized(Id) != None;
      }))
    return std::nullopt;
  return InvariantSubject{None, std::move(*Found), guessesOver(Parts)};
}

std::optional<InvariantSubject>
FieldInvariants::subjectFor(ir::TypeId Class, const ir::Form &Wanted) {
  if (!Search)
    Search.emplace(Shared.Code, Shared.Judged.Calls,
                   Shared.allEffects(analysis::Visibility::WholeProgram));
  std::optional<InvariantSubject> Subject =
      Class == None ? globalSubject(Wanted) : classSubject(Class);
  if (!Subject || Subject->Writers.Outer.size() > budget::MostWriters)
    return std::nullopt;
  // Only the writers of what is guessed at have been looked for.
  auto IsTracked = [&](const auto &Term) {
    return llvm::any_of(Subject->Guesses, [&](const ir::Form &Each) {
      return Each.Terms.front().first == Term.first;
    });
  };
  if (!llvm::all_of(Wanted.Terms, IsTracked))
    return std::nullopt;
  if (!llvm::is_contained(Subject->Guesses, Wanted))
    Subject->Guesses.push_back(Wanted);
  return Subject;
}

const FieldInvariants::Entry &
FieldInvariants::entryFor(ir::TypeId Class, const ir::Form &Wanted) {
  for (const Entry &Each : Entries)
    if (Each.Class == Class &&
        (Each.Wanted == Wanted ||
         (Each.Found && Each.Found->Assumptions.empty() &&
          llvm::is_contained(Each.Found->Conditions, Wanted))))
      return Each;
  Entry &Made = Entries.emplace_back(Entry{Class, Wanted});
  std::optional<InvariantSubject> Subject = subjectFor(Class, Wanted);
  if (!Subject)
    return Made;
  Made.InnerWriters = Subject->Writers.Inner;
  for (bool MayAssume : {false, true}) {
    FieldInvariant Found =
        checkGuesses(Shared, *Subject, MayAssume, Certificates != nullptr);
    if (!llvm::is_contained(Found.Conditions, Wanted) ||
        Found.Assumptions.size() > budget::MostAssumptions)
      continue;
    if (Certificates)
      llvm::append_range(*Certificates, std::exchange(Found.Certificates, {}));
    Made.Found = std::move(Found);
    break;
  }
  return Made;
}

const FieldInvariant *FieldInvariants::grant(ir::FunctionId Id,
                                             const ir::Form &Condition) {
  const ir::Program &Code = Shared.Code;
  auto Around = [](ir::Place Where) {
    if (Where.Steps.empty() || Where.Steps.back().Kind != Way::Field)
      return ir::Place();
    Where.Steps.pop_back();
    return Where;
  };
  ir::Place Object = Around(Condition.Terms.front().first.Where);
  bool IsOfOneObject = Object.Root != None &&
                       llvm::all_of(Condition.Terms, [&](const auto &Term) {
                         return Around(Term.first.Where) == Object;
                       });
  ir::TypeId Class = IsOfOneObject ? ir::typeAt(Code, Id, Object) : None;
  ir::Form Wanted = Condition;
  if (Class != None && Code.Types[Class].Kind == ir::TypeKind::Class) {
    // A constructor starts with no object.
    if (Code.Functions[Id].Kind == ir::FunctionKind::Constructor &&
        !Object.IsGlobal && Object.Root == 0)
      return nullptr;
    if (Shared.mayMeetUnconstructed(Id, Class))
      return nullptr;
    Wanted = {.Constant = Condition.Constant};
    for (const auto &[Part, Factor] : Condition.Terms)
      Wanted = Wanted.plus(
          ir::Form::of({ThisObject.then(Part.Where.Steps.back()), Part.What}),
          Factor);
  } else if (llvm::all_of(Condition.Terms, [](const auto &Term) {
               return Term.first.Where.IsGlobal;
             })) {
    Class = None;
  } else {
    return nullptr;
  }
  if (Shared.firstUninitialized(Id) != None &&
      Condition.Terms.front().first.Where.IsGlobal)
    return nullptr;
  const Entry &Known = entryFor(Class, Wanted);
  return Known.Found && !Known.InnerWriters.contains(Id) ? &*Known.Found
                                                         : nullptr;
}

} // namespace vintv::prove
