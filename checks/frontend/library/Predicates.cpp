#include "frontend/library/Predicates.h"

#include "frontend/library/Callback.h"
#include "frontend/library/Comparisons.h"

namespace vintv::frontend::library {

/// Emits a call with the objects at some addresses.
using PureCall = std::function<Object(Lowered, ArrayRef<Operand>)>;

/// For a function that is named, a lambda or a functor of the user's.
static std::pair<PureCall, QualType> findPureCall(Lowering &In,
                                                  const Expr *Whole,
                                                  PassedCode Passed,
                                                  ArrayRef<QualType> Given) {
  const FunctionDecl *Code = soleCodeIn(In, Passed.Written, Given);
  if (!Code || In.Unit.Purity.isImpure(Code) ||
      takesObject(Code) != Passed.Written->getType()->isRecordType())
    return {};
  const std::optional<Callback> Found = Callback::of(In, Code, Given);
  if (!Found)
    return {};
  return {[=, &In, Types = SmallVector<QualType, 2>(Given)](
              Lowered Args, ArrayRef<Operand> Places) {
            Callback Bound = *Found;
            if (takesObject(Code))
              Bound.bind(Args[Passed.Index]);
            SmallVector<Object, 2> Objects;
            for (const auto [Place, Type] : llvm::zip_equal(Places, Types))
              Objects.push_back({Place, Type});
            return Bound.invoke(In, Whole, Objects);
          },
          Found->resultType().getNonReferenceType()};
}

Predicate findPredicate(Lowering &In, const Expr *Whole, PassedCode Passed,
                        Op Default, ArrayRef<QualType> Given) {
  if (!Passed.Written || familyOf(Passed.Written->getType()) == Family::Other) {
    if (Given.size() != 2)
      return {};
    const Comparison Compare =
        Passed.Written ? findRelationOf(In, Whole, Passed.Written->getType(),
                                        Given[0], Given[1])
                       : findRelation(In, Whole, Default, Given[0], Given[1]);
    if (!Compare)
      return {};
    return [Compare](Lowered, ArrayRef<Operand> Places) {
      return Compare(Places[0], Places[1]);
    };
  }
  auto [Ask, Answer] = findPureCall(In, Whole, Passed, Given);
  if (!Ask || !Answer->isIntegerType())
    return {};
  return [&Out = In.Out, Ask = std::move(Ask),
          Type = In.Types.of(Answer)](Lowered Args, ArrayRef<Operand> Places) {
    return Out.isTrue(Out.load(Type, Ask(Args, Places).Place), Type);
  };
}

/// For `&Class::field` and `&Class::method`.
static Projection projectionOnMember(Lowering &In, const Expr *Whole,
                                     const Expr *Written, QualType Element) {
  const auto *Address =
      dyn_cast<UnaryOperator>(Written->IgnoreUnlessSpelledInSource());
  const ValueDecl *Member = Address && Address->getOpcode() == UO_AddrOf
                                ? holderOf(Address->getSubExpr())
                                : nullptr;
  const CXXRecordDecl *Class = Element->getAsCXXRecordDecl();
  if (!Member || !Class || !Member->getDeclContext()->Equals(Class) ||
      !TypeTable::hasLayout(Class))
    return {};
  if (const auto *Field = dyn_cast<FieldDecl>(Member)) {
    if (Field->isBitField())
      return {};
    return {Field->getType(),
            [&Out = In.Out, Record = In.Types.of(Element),
             Position = TypeTable::positionOf(Field)](Lowered, Operand Place) {
              return Out.field(Record, Place, Position);
            }};
  }
  const auto *Method = dyn_cast<CXXMethodDecl>(Member);
  const std::optional<Callback> Getter =
      Method && !In.Unit.Purity.isImpure(Method) ? Callback::of(In, Method, {})
                                                 : std::nullopt;
  if (!Getter)
    return {};
  return {Getter->resultType().getNonReferenceType(),
          [&In, Whole, Getter](Lowered, Operand Place) {
            Callback Bound = *Getter;
            Bound.bind(Place);
            return Bound.invoke(In, Whole, {}).Place;
          }};
}

Projection findProjection(Lowering &In, const Expr *Whole, PassedCode Passed,
                          QualType Element) {
  const QualType Type = Passed.Written ? Passed.Written->getType() : QualType();
  if (Type.isNull() ||
      (familyOf(Type) == Family::Other && classNameOf(Type) == "identity" &&
       isStandard(classIn(Type))))
    return {Element, [](Lowered, Operand Place) { return Place; }};
  if (Type->isMemberPointerType())
    return projectionOnMember(In, Whole, Passed.Written, Element);
  auto [Project, Key] = findPureCall(In, Whole, Passed, {Element});
  if (!Project || Key->isVoidType() || In.Unit.Traits.runsDestructor(Key))
    return {};
  return {Key, [Project = std::move(Project)](Lowered Args, Operand Place) {
            return Project(Args, {Place}).Place;
          }};
}

} // namespace vintv::frontend::library
