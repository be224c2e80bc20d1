#include "frontend/Assertions.h"

#include "frontend/Clang.h"

#include "clang/Lex/Preprocessor.h"
#include "llvm/Support/Path.h"

namespace vintv::frontend {
namespace {

class NdebugHider : public PPCallbacks {
public:
  NdebugHider(Preprocessor &Macros, NdebugHiding Where, bool &WasDefined)
      : Macros(Macros), Where(Where), WasDefined(WasDefined) {}

  void MacroDefined(const Token &Name, const MacroDirective *) override {
    if (!Name.getIdentifierInfo()->isStr("NDEBUG"))
      return;
    WasDefined = true;
    if (Where == NdebugHiding::Everywhere)
      undefine(Name.getLocation());
  }

  void FileChanged(SourceLocation Place, FileChangeReason Reason,
                   SrcMgr::CharacteristicKind, FileID Left) override {
    if (Where != NdebugHiding::FromAssertHeader)
      return;
    const SourceManager &Sources = Macros.getSourceManager();
    if (Hidden && Reason == ExitFile && Left == Header) {
      Macros.appendDefMacroDirective(name(), std::exchange(Hidden, nullptr),
                                     Place);
    } else if (!Hidden && Reason == EnterFile &&
               isOneOf(llvm::sys::path::filename(Sources.getFilename(Place)),
                       {"assert.h", "cassert"})) {
      Header = Sources.getFileID(Place);
      Hidden = Macros.getMacroInfo(name());
      if (Hidden)
        undefine(Place);
    }
  }

private:
  IdentifierInfo *name() const { return Macros.getIdentifierInfo("NDEBUG"); }

  void undefine(SourceLocation Place) {
    Macros.appendMacroDirective(name(), new (Macros.getPreprocessorAllocator())
                                            UndefMacroDirective(Place));
  }

  Preprocessor &Macros;
  NdebugHiding Where;
  bool &WasDefined;
  /// The definition to bring back at the end of `Header`.
  MacroInfo *Hidden = nullptr;
  FileID Header;
};

} // namespace

void hideNdebug(Preprocessor &Macros, NdebugHiding Where, bool &WasDefined) {
  Macros.addPPCallbacks(
      std::make_unique<NdebugHider>(Macros, Where, WasDefined));
}

} // namespace vintv::frontend
