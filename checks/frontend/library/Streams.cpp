// Standard input gives a run's free inputs; output changes nothing.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

using ir::InputKind;

bool isStandardInput(const Expr *Stream) {
  while (const auto *Read = dyn_cast<CallExpr>(Stream->IgnoreParenImpCasts())) {
    const FunctionDecl *Callee = Read->getDirectCallee();
    if (!Callee || isa<CXXMemberCallExpr>(Read) ||
        (Callee->getOverloadedOperator() != OO_GreaterGreater &&
         identifierOf(Callee) != "getline") ||
        !isInLibrary(Callee))
      return false;
    Stream = Read->getArg(0);
  }
  const auto *Name = dyn_cast<DeclRefExpr>(Stream->IgnoreParenImpCasts());
  return Name && isStandard(Name->getDecl()) &&
         identifierOf(Name->getDecl()) == "cin";
}

/// Whether the stream is one of the library's own, perhaps after some output.
static bool isStandardOutput(const Expr *Stream) {
  while (const auto *Written =
             dyn_cast<CXXOperatorCallExpr>(Stream->IgnoreParenImpCasts()))
    Stream = Written->getArg(0);
  const auto *Name = dyn_cast<DeclRefExpr>(Stream->IgnoreParenImpCasts());
  return Name && isStandard(Name->getDecl());
}

static bool isPrintable(QualType Type) {
  return Type->isScalarType() || Type->isFunctionType() ||
         Type->isArrayType() || familyOf(Type) == Family::String ||
         familyOf(Type) == Family::StringView ||
         (familyOf(Type) == Family::Other && typeArgumentsOf(Type).empty());
}

static void readInto(Lowering &In, const Expr *Target, Operand Place,
                     bool IsLine) {
  const TypeId Type = In.typeOf(Target);
  if (familyOf(Target->getType()) == Family::String) {
    In.Out.perform(Op::Zero, Type, {Place});
    return In.Out.resize(Type, Place,
                         In.Out.input(ir::SizeType, IsLine
                                                        ? InputKind::LineLength
                                                        : InputKind::Length),
                         ir::Filling::Input);
  }
  In.Out.store(Type, Place,
               In.Out.input(Type, Target->getType()->isAnyCharacterType()
                                      ? InputKind::Letter
                                      : InputKind::Number));
}

Result streamCall(Lowering &In, const CallParts &Call) {
  SmallVector<const Expr *, 4> Parts = Call.Args;
  if (Call.Object)
    Parts.insert(Parts.begin(), Call.Object);
  if (Parts.empty() || familyOf(Parts[0]->getType()) != Family::Stream ||
      isConstruction(Call))
    return std::nullopt;
  const Expr *Stream = Parts[0]->IgnoreParenImpCasts();
  const auto Evaluate = [&] {
    return Stream->isGLValue() ? In.address(Stream) : In.address(Parts[0]);
  };
  if (Call.op() == OO_LessLess && Parts.size() == 2 &&
      isPrintable(Parts[1]->getType())) {
    const auto *Manipulator =
        dyn_cast<DeclRefExpr>(Parts[1]->IgnoreParenImpCasts());
    const bool IsUsersCode =
        Parts[1]->getType()->isFunctionPointerType() &&
        !(Manipulator && isInLibrary(Manipulator->getDecl()));
    if (IsUsersCode)
      return std::nullopt;
    const Operand Same = Evaluate();
    In.discard(Parts[1]);
    // A stream throws if it has been told to, which is not assumed of `cout`.
    if (!isStandardOutput(Stream))
      In.Out.when(In.Out.maybe(), [&] { In.Out.halt(ir::HaltKind::Library); });
    return Same;
  }
  if (!isStandardInput(Stream))
    return std::nullopt;
  if ((Call.op() == OO_GreaterGreater || Call.name() == "getline") &&
      Parts.size() == 2 &&
      (Parts[1]->getType()->isArithmeticType() ||
       familyOf(Parts[1]->getType()) == Family::String)) {
    const Operand Same = Evaluate();
    const Operand Place = In.address(Parts[1]);
    In.Out.when(In.Out.input(ir::BoolType, InputKind::Attempt), [&] {
      readInto(In, Parts[1], Place, Call.name() == "getline");
    });
    return Same;
  }
  const bool AsksIfGood =
      isa<CXXConversionDecl>(Call.Callee) || Call.name() == "good";
  if (!AsksIfGood && Call.op() != OO_Exclaim &&
      !isOneOf(Call.name(), {"fail", "eof"}))
    return std::nullopt;
  // Input may end before the read that is tested, or else before the next one.
  const bool TestsRead = isa<CallExpr>(Stream);
  if (TestsRead)
    In.Out.input(ir::BoolType, InputKind::More);
  Evaluate();
  const Operand Good = In.Out.input(ir::BoolType, InputKind::Good);
  if (!TestsRead)
    In.Out.input(ir::BoolType, InputKind::More);
  return AsksIfGood ? Good
                    : In.Out.compare(Op::Equal, ir::BoolType, Good, number(0));
}

} // namespace vintv::frontend::library
