// Gives each C and C++ type its type in the integer language.
#pragma once

#include "frontend/TypePool.h"
#include "frontend/library/Library.h"

namespace vintv::frontend {

class TypeTable : public TypePool {
public:
  TypeTable(ASTContext &Context, ir::Program &Code);

  TypeId of(QualType Type);
  /// Whether values of the type live in memory, and never in a register.
  bool isAggregate(QualType Type);
  /// Whether the record's fields are those that its definition lists.
  static bool hasLayout(const RecordDecl *Record);

  /// Whether it is a last field that stands for as many elements as were
  /// allocated. Before C99 such a field was given the length 0 or 1.
  static bool isFlexible(const FieldDecl *Field);
  /// In bytes, or 0 for a type that has no fixed size.
  int64_t sizeOf(QualType Type) const;
  /// False where a type of another size stands for it, as a plain pointer does
  /// for a `shared_ptr`.
  bool keepsSize(QualType Type);

  // Positions in a record. \pre hasLayout() of the class that holds the field.
  static uint32_t positionOf(const FieldDecl *Field);
  static uint32_t positionOfBase(const CXXRecordDecl *Derived, QualType Base);
  /// \pre Method is among virtualSlotsOf() its class.
  static uint32_t positionOfSlot(const CXXMethodDecl *Method);

  std::string spell(QualType Type) const;

private:
  TypeId make(QualType Type);
  TypeId makeInteger(QualType Type);
  TypeId makeRecord(QualType Type);
  TypeId makeLibraryClass(QualType Type, Family Kind);
  std::vector<ir::Field> fieldsOf(const RecordDecl *Record);
  TypeId typeOfField(const FieldDecl *Field);
  /// Enters a class before its parts, which may lead back to it.
  TypeId declare(QualType Type, ir::TypeKind Kind);
  std::string keyOf(QualType Record);

  ASTContext &Context;
  PrintingPolicy Policy;
  std::unique_ptr<MangleContext> Mangler;
  llvm::DenseMap<const Type *, TypeId> Known;
};

/// The virtual methods of a class that override none of the user's.
SmallVector<const CXXMethodDecl *, 4>
virtualSlotsOf(const CXXRecordDecl *Class);
/// The method whose slot a call of this virtual method goes through.
const CXXMethodDecl *slotOf(const CXXMethodDecl *Method);

/// Looks through references, pointers and sequences.
ir::Enumerators enumeratorsIn(QualType Type);

} // namespace vintv::frontend
