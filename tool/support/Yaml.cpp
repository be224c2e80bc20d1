#include "support/Yaml.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/YAMLParser.h"

namespace yaml = llvm::yaml;

namespace vintv::tool {

static void readThrough(yaml::Node *Node, yaml::Stream &Stream) {
  if (auto *List = llvm::dyn_cast_if_present<yaml::SequenceNode>(Node))
    for (yaml::Node &Item : *List)
      readThrough(&Item, Stream);
  auto *Mapping = llvm::dyn_cast_if_present<yaml::MappingNode>(Node);
  if (!Mapping)
    return;
  llvm::StringSet<> Keys;
  for (yaml::KeyValueNode &Member : *Mapping) {
    if (auto *Key =
            llvm::dyn_cast_if_present<yaml::ScalarNode>(Member.getKey());
        Key && !Keys.insert(Key->getRawValue()).second)
      Stream.printError(Key, "the key " + Key->getRawValue() + " is repeated");
    readThrough(Member.getValue(), Stream);
  }
}

std::string findSyntaxError(llvm::StringRef Text) {
  std::string Problem;
  llvm::SourceMgr Sources;
  Sources.setDiagHandler(
      [](const llvm::SMDiagnostic &Found, void *First) {
        if (auto &Kept = *static_cast<std::string *>(First); Kept.empty())
          Kept = "line " + std::to_string(Found.getLineNo()) + ": " +
                 Found.getMessage().str();
      },
      &Problem);
  yaml::Stream Stream(Text, Sources);
  bool HasDocument = false;
  size_t EmptyDocuments = 0;
  for (yaml::Document &Document : Stream) {
    yaml::Node *Root = Document.getRoot();
    bool IsEmpty = !Root || llvm::isa<yaml::NullNode>(Root);
    if (!IsEmpty && std::exchange(HasDocument, true))
      Stream.printError(Root, "more follows the end of the document");
    readThrough(Root, Stream);
    // An empty document that is not marked as one consumes no input.
    if (IsEmpty && Root && Problem.empty() &&
        ++EmptyDocuments > Text.count('\n') + 1)
      Stream.printError(Root, "more follows the end of the document");
    if (!Problem.empty())
      break;
  }
  return Problem;
}

} // namespace vintv::tool
