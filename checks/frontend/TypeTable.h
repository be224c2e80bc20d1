// Gives each C and C++ type its type in the integer language.
#pragma once

#include "frontend/library/Library.h"
#include "ir/Program.h"

namespace vintv::frontend {

using ir::TypeId;

class TypeTable {
public:
  TypeTable(ASTContext &Context, ir::Program &Code);

  TypeId of(QualType Type);
  /// The reference is good until the next type is made.
  const ir::Type &operator[](TypeId Id) const { return Code.Types[Id]; }
  TypeId pointerTo(TypeId Element, ir::TypeKind Kind = ir::TypeKind::Pointer);
  /// With a length of -1, stands for all the elements around a pointer.
  TypeId arrayOf(TypeId Element, int64_t Length = -1);
  TypeId callable();
  /// A string of such characters, also in C.
  TypeId wordOf(TypeId Character);

  /// Whether values of the type live in memory, and never in a register.
  bool isAggregate(QualType Type);
  /// Whether the record's fields are those that its definition lists.
  bool hasLayout(const RecordDecl *Record);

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
  TypeId intern(ir::Type Made);

  ASTContext &Context;
  ir::Program &Code;
  PrintingPolicy Policy;
  std::unique_ptr<MangleContext> Mangler;
  llvm::DenseMap<const Type *, TypeId> Known;
  llvm::DenseMap<std::pair<TypeId, unsigned>, TypeId> Pointers;
  llvm::StringMap<TypeId> ByKey;
};

/// The virtual methods of a class that override none of the user's.
SmallVector<const CXXMethodDecl *, 4>
virtualSlotsOf(const CXXRecordDecl *Class);
/// The method whose slot a call of this virtual method goes through.
const CXXMethodDecl *slotOf(const CXXMethodDecl *Method);

} // namespace vintv::frontend
