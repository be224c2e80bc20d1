// What the text of a `Catches` says, by which a concrete run follows an
// exception.
//
//   %1 = catches "std::exception"    Tests the exception in flight. If the
//                                    handler takes it, gives a handle to it.
//   catches "Error;std::exception"   With no result: puts one in flight that
//                                    handlers for these types take.
//   catches %1 ""                    Puts that one in flight again.
//   catches "-"                      A run follows none out of this function.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/StringRef.h"

namespace vintv::ir::exceptions {

constexpr char Separator = ';';
/// The handler `catch (...)`.
constexpr llvm::StringRef Any = "...";
/// A handler that a run must not enter, or a function that it must not leave.
constexpr llvm::StringRef Unfollowed = "-";
/// Starts the name of a pointer type, which may match by a conversion.
constexpr llvm::StringRef Pointer = "pointer ";

// What the library throws.
constexpr llvm::StringRef OutOfRange =
    "std::out_of_range;std::logic_error;std::exception";
constexpr llvm::StringRef InvalidArgument =
    "std::invalid_argument;std::logic_error;std::exception";

/// Replaces the last of those forms by a target on a `Return`, if there is one,
/// so that the analyses see no instruction more.
void moveMarkToReturn(const Program &Code, Function &Owner);
/// Whether the function has that mark, in either form.
bool stopsExceptions(const Program &Code, const Function &Owner);

} // namespace vintv::ir::exceptions
