#include "intervals/Containers.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using analysis::Projection;
using ir::Op;

static ir::TypeId classOf(const ir::Program &Code, const ir::Function &Method) {
  return Code.Types[Method.Registers[0].Type].Element;
}

static const ir::Instruction *lastField(const Projection &Steps) {
  for (const auto &[Step, Type] : llvm::reverse(Steps))
    if (Step.Code == Op::Field)
      return &Step;
  return nullptr;
}

/// By class, the integer field that its `size()` returns.
static std::map<ir::TypeId, Projection>
findSizeGetters(const ir::Program &Code) {
  std::map<ir::TypeId, Projection> Getters;
  for (auto [Id, Method] : llvm::enumerate(Code.Functions))
    if (Method.Name == "size")
      if (std::optional<Projection> Steps = analysis::projectionOf(Code, Id);
          Steps && lastField(*Steps) &&
          Code.Types[Steps->back().second].isInteger())
        Getters.emplace(classOf(Code, Method), std::move(*Steps));
  return Getters;
}

void findCounts(ir::Program &Code,
                std::map<ir::FunctionId, analysis::Accessor> &Accessors) {
  if (Accessors.empty())
    return;
  std::map<ir::TypeId, Projection> Getters = findSizeGetters(Code);
  for (auto &[Id, Method] : Accessors) {
    const ir::Function &Owner = Code.Functions[Id];
    if (auto Getter = Getters.find(classOf(Code, Owner));
        !Method.IsAsserted && Owner.Name == "operator[]" &&
        Getter != Getters.end())
      Method.Count = Getter->second;
    const ir::Instruction *Count = lastField(Method.Count);
    const ir::Instruction *Storage = lastField(Method.Storage);
    if (!Count || !Storage)
      continue;
    std::vector<ir::Field> &Fields = Code.Types[Count->Type].Fields;
    if (Storage->Type == Count->Type)
      Fields[Storage->field()].CountedBy = static_cast<int32_t>(Count->field());
    for (const Projection &Each : llvm::make_second_range(Getters))
      if (lastField(Each)->Type == Count->Type &&
          lastField(Each)->field() == Count->field())
        Fields[Count->field()].Getter = "size()";
  }
}

} // namespace vintv::intervals
