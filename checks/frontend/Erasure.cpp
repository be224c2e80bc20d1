// A stream and a `std::function` hide the type of what they hold, so any class
// of the file that fits may be behind them.
#include "frontend/Purity.h"
#include "frontend/TypeTraits.h"

namespace vintv::frontend {

static bool isOrDerivesFrom(const CXXRecordDecl *Class,
                            std::initializer_list<StringRef> StandardNames) {
  return anyInHierarchy(Class, [&](const CXXRecordDecl *Each) {
    return isOneOf(identifierOf(Each), StandardNames) && isStandard(Each);
  });
}

bool isStreamLike(QualType Type) {
  return isOrDerivesFrom(Type->isPointerType() ? Type->getPointeeCXXRecordDecl()
                                               : Type->getAsCXXRecordDecl(),
                         {"ios_base", "basic_streambuf", "istream_iterator",
                          "ostream_iterator", "istreambuf_iterator",
                          "ostreambuf_iterator"});
}

/// The list of types also has closures, and classes local to a function.
static std::vector<const CXXRecordDecl *>
definedClasses(const ASTContext &Context) {
  std::vector<const CXXRecordDecl *> Classes;
  for (const Type *Each : Context.getTypes())
    if (const CXXRecordDecl *Class =
            isa<RecordType>(Each) ? Each->getAsCXXRecordDecl() : nullptr;
        Class && Class->hasDefinition() && !Class->isDependentContext())
      Classes.push_back(Class->getDefinition());
  return Classes;
}

bool TypeTraits::streamsRunUserCode(const ASTContext &Context) {
  if (!StreamsRunUserCode)
    StreamsRunUserCode =
        llvm::any_of(definedClasses(Context), [](const CXXRecordDecl *Class) {
          return !isInLibrary(Class) &&
                 isOrDerivesFrom(Class, {"basic_streambuf", "facet"});
        });
  return *StreamsRunUserCode;
}

/// The values that a `std::function` holds once it is given such an object.
static SmallVector<QualType, 4> valuesHeld(const CXXRecordDecl *Class) {
  const QualType Type = typeOfRecord(Class);
  if (!isInLibrary(Class) && hasOperator(Class, OO_Call))
    return {Type};
  SmallVector<QualType, 4> Bound;
  if (isOneOf(identifierOf(Class), {"_Bind", "__bind"}))
    for (const QualType Part : typeArgumentsOf(Type)) {
      if (const auto *Signature = Part->getAs<FunctionProtoType>())
        llvm::append_range(Bound, Signature->param_types());
      else
        Bound.push_back(Part.getNonReferenceType());
    }
  return Bound;
}

bool TypeTraits::functionsOwnUserCode(const ASTContext &Context) {
  if (FunctionsOwnUserCode)
    return *FunctionsOwnUserCode;
  FunctionsOwnUserCode = false;
  const size_t Before = Answers.size();
  const auto RunsCode = [&](QualType Held) {
    return runsDestructor(Held) ||
           (!isPlainCopy(Held) && !Purity->hasPureOperations(Held));
  };
  if (llvm::none_of(definedClasses(Context), [&](const CXXRecordDecl *Class) {
        return llvm::any_of(valuesHeld(Class), RunsCode);
      }))
    return false;
  // The cached answers assumed that no `std::function` owns such code.
  Answers.dropAfter(Before);
  FunctionsOwnUserCode = true;
  return true;
}

} // namespace vintv::frontend
