#include "prove/solver/Isl.h"

#include "prove/Budgets.h"
#include <isl/ctx.h>
#include <isl/mat.h>
#include <isl/options.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>

#include <map>
#include <memory>

namespace vintv::prove {

/// What one entry of isl's matrix costs, in the steps of Symbols::Work.
constexpr uint64_t WorkPerEntry = 8;
/// And one of its operations, where it has used them all up.
constexpr uint64_t WorkPerOperation = 32;

static isl_val *toValue(isl_ctx *Context, Int Value) {
  Int Size = magnitude(Value);
  uint64_t Chunks[] = {static_cast<uint64_t>(Size),
                       static_cast<uint64_t>(Size >> 64)};
  isl_val *Result =
      isl_val_int_from_chunks(Context, 2, sizeof(uint64_t), Chunks);
  return Value < 0 ? isl_val_neg(Result) : Result;
}

bool hasNoSolution(Symbols &Names, llvm::ArrayRef<Linear> Conditions) {
  std::vector<Linear> Rows(Conditions.begin(), Conditions.end());
  std::map<Symbol, int> Columns;
  for (const Linear &Each : Conditions)
    for (auto [Name, Factor] : Each.Terms)
      if (Columns.emplace(Name, Columns.size() + 1).second) {
        Rows.push_back(Linear::of(Name) - Names[Name].Values.Lower);
        Rows.push_back(-Linear::of(Name) + Names[Name].Values.Upper);
      }
  auto Width = static_cast<unsigned>(Columns.size() + 1);
  Names.Work += WorkPerEntry * Rows.size() * Width;

  std::unique_ptr<isl_ctx, decltype(&isl_ctx_free)> Owner(isl_ctx_alloc(),
                                                          isl_ctx_free);
  isl_ctx *Context = Owner.get();
  isl_options_set_on_error(Context, ISL_ON_ERROR_CONTINUE);
  isl_mat *Matrix = isl_mat_alloc(Context, Rows.size(), Width);
  for (int Row = 0; static_cast<size_t>(Row) < Rows.size(); ++Row) {
    Matrix = isl_mat_set_element_val(Matrix, Row, 0,
                                     toValue(Context, Rows[Row].Constant));
    for (auto [Name, Column] : Columns)
      Matrix = isl_mat_set_element_si(Matrix, Row, Column, 0);
    for (auto [Name, Factor] : Rows[Row].Terms)
      Matrix = isl_mat_set_element_val(Matrix, Row, Columns[Name],
                                       toValue(Context, Factor));
  }
  isl_ctx_reset_operations(Context);
  isl_ctx_set_max_operations(Context, budget::MostIslOperations);
  isl_basic_set *Points = isl_basic_set_from_constraint_matrices(
      isl_space_set_alloc(Context, 0, Width - 1),
      isl_mat_alloc(Context, 0, Width), Matrix, isl_dim_cst, isl_dim_set,
      isl_dim_param, isl_dim_div);
  isl_bool IsEmpty = isl_basic_set_is_empty(Points);
  isl_basic_set_free(Points);
  if (IsEmpty == isl_bool_error)
    Names.Work += WorkPerOperation * budget::MostIslOperations;
  return IsEmpty == isl_bool_true;
}

} // namespace vintv::prove
