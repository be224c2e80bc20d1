#include "frontend/Overloads.h"

#include "frontend/TypeTraits.h"

namespace vintv::frontend {

/// The enumerations that a type is, or that the library has made it of.
static void collectEnumerations(QualType Type,
                                SmallVectorImpl<const TagDecl *> &Found) {
  Type = Type.getNonReferenceType();
  if (Type->isEnumeralType())
    Found.push_back(Type->getAsTagDecl()->getCanonicalDecl());
  else if (Type->isPointerType() || Type->isArrayType())
    collectEnumerations(elementOf(Type), Found);
  else if (familyOf(Type) != Family::None)
    for (const QualType Part : typeArgumentsOf(Type))
      collectEnumerations(Part, Found);
}

bool isStreaming(const FunctionDecl *Operator) {
  return Operator->getOverloadedOperator() == OO_LessLess ||
         Operator->getOverloadedOperator() == OO_GreaterGreater;
}

bool isFoundByOperand(const FunctionDecl *Function) {
  return isOneOf(identifierOf(Function),
                 {"swap", "iter_swap", "iter_move", "begin", "end", "rbegin",
                  "rend", "size", "make_error_code", "make_error_condition"});
}

void OverloadIndex::noteFunction(const FunctionDecl *Function) {
  if (Function->doesThisDeclarationHaveABody() &&
      isInLibrary(Function->getFirstDecl()) &&
      !Function->getFirstDecl()->isImplicit())
    ForLibrary.push_back(Function);
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Function)) {
    if (identifierOf(Method->getParent()) != "formatter" ||
        identifierOf(Method) != "format")
      return;
  } else {
    if (Function->isOverloadedOperator())
      noteOperator(Function);
    if (isStreaming(Function))
      Streaming.push_back(Function);
    if (Function->isOverloadedOperator())
      return;
  }
  for (const ParmVarDecl *Parameter : Function->parameters())
    if (const TagDecl *Operand =
            Parameter->getType().getNonReferenceType()->getAsTagDecl())
      Overloads[Operand->getCanonicalDecl()].push_back(Function);
}

SmallVector<const FunctionDecl *, 2>
OverloadIndex::overloadsOn(QualType Type) const {
  const TagDecl *Operand = Type->getAsTagDecl();
  SmallVector<const FunctionDecl *, 2> Found =
      Overloads.lookup(Operand ? Operand->getCanonicalDecl() : nullptr);
  if (const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
      Class && Class->hasDefinition())
    for (const CXXBaseSpecifier &Base : Class->bases())
      Found.append(overloadsOn(Base.getType()));
  return Found;
}

void OverloadIndex::noteOperator(const FunctionDecl *Operator) {
  SmallVector<const TagDecl *, 2> Operands;
  for (const ParmVarDecl *Parameter : Operator->parameters()) {
    if (const auto *Class = classIn(Parameter->getType().getNonReferenceType()))
      Operands.push_back(Class);
    if (!isStreaming(Operator))
      collectEnumerations(Parameter->getType(), Operands);
  }
  for (const TagDecl *Each : Operands)
    Operators[Each].push_back(Operator);
}

SmallVector<const FunctionDecl *, 2>
OverloadIndex::operatorsOnEnumerationsIn(QualType Type) const {
  SmallVector<const TagDecl *, 2> Enumerations;
  if (!Operators.empty())
    collectEnumerations(Type, Enumerations);
  SmallVector<const FunctionDecl *, 2> Found;
  for (const TagDecl *Each : Enumerations)
    Found.append(Operators.lookup(Each));
  return Found;
}

} // namespace vintv::frontend
